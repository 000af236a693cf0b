import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import type { Files } from "../support/project.js";
import {
  createESLint,
  expectMarkedOnDisk,
  lintFile,
  MODES,
  tsconfig,
  writeProject,
} from "./disk.js";
import { importOf, SAMPLES } from "./samples.js";

// The hierarchies are in the package `core`, and the code that uses them is in `app`.
const NAMES = ["parcels", "tokens", "events", "lamps"] as const;
const MODEL = NAMES.map((name) => SAMPLES[name].model).join("");
const APP = {
  "app/src/main.ts":
    importOf(MODEL, "@shop/core") + NAMES.map((name) => SAMPLES[name].uses).join(""),
};
const COMPOSITE = { composite: true, rootDir: "src", outDir: "dist" };
const PATHS = { paths: { "@shop/core": ["../core/src/index.ts"] } };
const REFERENCES = { references: [{ path: "../core" }] };

function writeWorkspace(appConfig: string, files: Files = {}) {
  return writeProject({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "core" }, { path: "app" }] }),
    "core/tsconfig.json": tsconfig({ include: ["src"] }, COMPOSITE),
    "core/package.json": JSON.stringify({ name: "@shop/core", types: "dist/index.d.ts" }),
    "core/src/index.ts": 'export * from "./model.js";\n',
    "core/src/model.ts": MODEL,
    "app/tsconfig.json": appConfig,
    ...APP,
    ...files,
  });
}

function buildCore(root: string) {
  const builder = ts.createSolutionBuilder(ts.createSolutionBuilderHost(), [`${root}/core`], {});
  expect(builder.build()).toBe(ts.ExitStatus.Success);
}

/** Puts `core` where a package manager would. */
function packagePath(root: string) {
  fs.mkdirSync(path.join(root, "node_modules/@shop"), { recursive: true });
  return path.join(root, "node_modules/@shop/core");
}

function link(root: string) {
  fs.symlinkSync(path.join(root, "core"), packagePath(root), "junction");
}

describe.each(MODES)("with %s", (mode) => {
  const expectFindings = (root: string) => expectMarkedOnDisk(createESLint(root, mode), APP);
  const sourcePackage = { "core/package.json": JSON.stringify({ types: "src/index.ts" }) };

  test("`paths` alone", async () => {
    await expectFindings(writeWorkspace(tsconfig({}, PATHS)));
  });

  test("a built reference with `paths`", async () => {
    const root = writeWorkspace(tsconfig(REFERENCES, PATHS));
    buildCore(root);
    await expectFindings(root);
  });

  test("a built reference to a linked package", async () => {
    const root = writeWorkspace(tsconfig(REFERENCES));
    link(root);
    buildCore(root);
    await expectFindings(root);
  });

  test("a built sibling of a monorepo, with no reference", async () => {
    const root = writeWorkspace(tsconfig(), {
      "package.json": '{ "workspaces": ["core", "app"] }',
    });
    link(root);
    buildCore(root);
    await expectFindings(root);
  });

  test("a built reference is judged by its bodies", async () => {
    const core = `export class Store { save(): void { throw new Error("abstract"); } load(): number { return 1; } }`;
    const app = `import { Store } from "@shop/core";
export class Empty extends Store {
  override save(): void { throw new Error("read-only"); }
  override load(): number { throw new Error("empty"); } // report: no-refused-bequest
}`;
    const root = writeWorkspace(tsconfig(REFERENCES), {
      "core/src/index.ts": core,
      "app/src/main.ts": app,
    });
    link(root);
    buildCore(root);
    await expectMarkedOnDisk(createESLint(root, mode), { "app/src/main.ts": app });
  });

  test("a linked package that exports its sources", async () => {
    const root = writeWorkspace(tsconfig(), sourcePackage);
    link(root);
    await expectFindings(root);
  });

  test("the same package installed as a copy is a library", async () => {
    const root = writeWorkspace(tsconfig(), sourcePackage);
    fs.cpSync(path.join(root, "core"), packagePath(root), { recursive: true });
    const messages = await lintFile(createESLint(root, mode), "app/src/main.ts");
    const rules = messages.map(({ ruleId }) => ruleId);
    expect(rules).not.toContain(null);
    expect(rules).not.toContain("polymorph/no-instanceof-chain");
    expect(rules).not.toContain("polymorph/no-type-tag-switch");
    expect(rules).not.toContain("polymorph/no-unchecked-downcast");
  });
});

// With `project`, the compiler itself cannot see a reference until it is built.
describe("an unbuilt reference, with projectService", () => {
  test("with `paths`", async () => {
    const root = writeWorkspace(tsconfig(REFERENCES, PATHS));
    await expectMarkedOnDisk(createESLint(root, "projectService"), APP);
  });

  test("to a linked package", async () => {
    const root = writeWorkspace(tsconfig(REFERENCES));
    link(root);
    await expectMarkedOnDisk(createESLint(root, "projectService"), APP);
  });
});

test("a class from a package that is installed twice makes `instanceof` unreliable", async () => {
  const main = `import { Token } from "lexer";
import { read } from "parser";
export const isToken = read() instanceof Token; // report: no-unreliable-instanceof`;
  const root = writeProject({
    "main.ts": main,
    "node_modules/lexer/index.d.ts": "export declare class Token { text: string }",
    "node_modules/parser/index.d.ts":
      'import { Token } from "lexer"; export declare function read(): Token;',
    "node_modules/parser/node_modules/lexer/index.d.ts":
      "export declare class Token { text: string }",
  });
  await expectMarkedOnDisk(createESLint(root, "projectService"), { "main.ts": main });
});
