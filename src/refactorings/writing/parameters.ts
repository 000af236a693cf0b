import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { type Code, layOut } from "../../edits/code.js";
import { namesDeclaredBy } from "../../syntax/references.js";

const PLAIN_STYLE = { eol: "\n", indent: " ", quote: '"', end: ";" };

/** Marks a parameter that the body does not use, as compilers and linters expect. */
export function parameterName(name: string, body: Code): string {
  return name.startsWith("_") || usesOfParameter(name, body).length > 0 ? name : `_${name}`;
}

/** Where a function's body would mention a parameter of this name. */
export function usesOfParameter(name: string, body: Code): ts.Identifier[] {
  if (!body.includes(name)) return [];
  const text = `async function f(${name}) {\n${layOut(body, PLAIN_STYLE)}\n}`;
  // JSX and `<T>x` casts each garble the other's parse, and a garbled parse only loses mentions.
  const uses = usesIn(text, name, "body.ts");
  return uses.length > 0 || !text.includes("<") ? uses : usesIn(text, name, "body.tsx");
}

function usesIn(text: string, name: string, fileName: string): ts.Identifier[] {
  const file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  restoreKeywordKinds(file);
  const [wrapper] = file.statements.filter(ts.isFunctionDeclaration);
  const parameter = wrapper?.parameters[0]?.name;
  const isHidden = namesDeclaredBy(wrapper?.body?.statements ?? []).some(
    (each) => each.text === name,
  );
  const usage =
    parameter && ts.isIdentifier(parameter) && !isHidden
      ? tsutils.collectVariableUsage(file).get(parameter)
      : undefined;
  return usage?.uses.map(({ location }) => location) ?? [];
}

/** `collectVariableUsage` reads this property where it exists, and in TypeScript 5.4 that throws. */
function restoreKeywordKinds(node: ts.Node): void {
  if (ts.isIdentifier(node) && "originalKeywordKind" in node) {
    Object.defineProperty(node, "originalKeywordKind", { value: ts.identifierToKeywordKind(node) });
  }
  node.forEachChild(restoreKeywordKinds);
}
