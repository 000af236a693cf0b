import path from "node:path";
import parser from "@typescript-eslint/parser";
import ts from "typescript";
import { afterAll, expect, test, vi } from "vitest";
import { NativeSignature, NativeSymbol, NativeType } from "../../src/compiler/native/objects.js";
import { NativeProgram } from "../../src/compiler/native/program.js";
import { Server } from "../../src/compiler/native/server.js";
import { completeProgram } from "../../src/compiler/parser-program.js";
import { findAll, lineOf } from "../../src/syntax/tree.js";
import { inputsOf, ROOT } from "../support/project.js";
import { NATIVE_COMPILER } from "./compiler.js";
import { onTsgoBackend } from "./tsgo-backend.js";

const root = path.join(import.meta.dirname, "../..");
const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
const config = ts.getParsedCommandLineOfConfigFile(`${root}/tsconfig.json`, undefined, host);
const program = ts.createProgram(config?.fileNames ?? [], config?.options ?? {});
const checker = program.getTypeChecker();
const sources = program
  .getRootFileNames()
  .filter((name) => !name.includes("/src/compiler/"))
  .flatMap((name) => program.getSourceFile(name) ?? []);

afterAll(() => {
  vi.unstubAllEnvs();
  parser.clearCaches();
});

/** Each member of an interface of the compiler's that the sources read, with a place that does. */
const used = findAll(
  sources,
  (node) => ts.isPropertyAccessExpression(node) || ts.isBindingElement(node),
).flatMap((node) => {
  const symbol = ts.isBindingElement(node)
    ? checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText())
    : checker.getSymbolAtLocation(node);
  const owner = symbol?.declarations?.[0]?.parent;
  const isCompilers = owner?.getSourceFile().fileName.endsWith("/typescript.d.ts");
  return symbol && owner && isCompilers && ts.isInterfaceDeclaration(owner)
    ? { owner: owner.name.text, name: symbol.name, place: placeOf(node) }
    : [];
});

function placeOf(node: ts.Node) {
  return `${path.relative(root, node.getSourceFile().fileName)}:${lineOf(node)}`;
}

function missingFrom(object: object, owners: RegExp) {
  const members = used.filter(({ owner }) => owners.test(owner));
  expect(members).not.toEqual([]);
  const has = (name: string) => {
    try {
      // The backend has a getter that throws for each member that it lacks.
      Reflect.get(object, name);
      return name in object;
    } catch {
      return false;
    }
  };
  return members.filter(({ name }) => !has(name)).map(({ name, place }) => `${name} at ${place}`);
}

const PROGRAM = /^(?:Program|ScriptReferenceHost)$/;

test("src/compiler/native/ supplies all that the sources use of a program and its checker", () => {
  vi.stubEnv("POLYMORPH_COMPILER", NATIVE_COMPILER);
  const native = NativeProgram.create(Server.for(ROOT) as Server, inputsOf("let a = (b) => b", {}));
  const own = native.getTypeChecker();
  const [name] = findAll([native.getSourceFile(`${ROOT}/main.ts`) as ts.Node], ts.isIdentifier);
  const type = own.getTypeAtLocation(name as ts.Node);
  const [symbol, [signature]] = [
    own.getSymbolAtLocation(name as ts.Node),
    type.getCallSignatures(),
  ];
  expect([type, symbol, signature]).toEqual(
    [NativeType, NativeSymbol, NativeSignature].map((each) => expect.any(each)),
  );
  expect([
    ...missingFrom(native, PROGRAM),
    ...missingFrom(own, /^TypeChecker$/),
    ...missingFrom(type, /Type$|^Type(?:Reference|Parameter)$/),
    ...missingFrom(symbol as object, /^Symbol$/),
    ...missingFrom(signature as object, /^Signature$/),
  ]).toEqual([]);
});

test("so does typescript-eslint's tsgo backend, with src/compiler/parser-program.ts", () => {
  const missing = onTsgoBackend({ "main.ts": "" }, {}, (folder, options) => {
    const filePath = `${folder}/main.ts`;
    const { services } = parser.parseForESLint("", {
      ...options,
      filePath,
      tsconfigRootDir: folder,
    });
    const whole = completeProgram(services.program as ts.Program);
    return [
      ...missingFrom(whole, PROGRAM),
      ...missingFrom(whole.getTypeChecker(), /^TypeChecker$/),
    ];
  });
  expect(missing).toEqual([]);
});

test("`in` alone never tells nodes apart, since a node of that backend has every property", () => {
  const isNode = (node: ts.Node) => !!checker.getTypeAtLocation(node).getProperty("getSourceFile");
  const faults = findAll(sources, ts.isBinaryExpression).filter(
    (node) =>
      node.operatorToken.kind === ts.SyntaxKind.InKeyword &&
      isNode(node.right) &&
      !readsAfter(node, node.left.getText().slice(1, -1)),
  );
  // The command parses that file itself.
  expect(faults.map(placeOf).filter((place) => !place.includes("writing/parameters.ts"))).toEqual(
    [],
  );
});

/** As in `"body" in node && node.body`. */
function readsAfter(test: ts.Node, name: string) {
  const whole = ts.findAncestor(test, ({ parent }) => !ts.isBinaryExpression(parent)) ?? test;
  return whole.getText().includes(`.${name}`);
}
