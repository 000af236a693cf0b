// Rewrites the two `instanceof` chains of a real library, and checks the result with its own tests.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import ts from "typescript";
import plugin from "../src/eslint/plugin.js";
import { packageRoot } from "../src/core/package.js";
import type { Target } from "../src/refactorings/targets.js";
import { findAll, lineOf } from "../src/syntax/tree.js";
import { BENCHMARK_PACKAGES } from "./corpus/packages.js";
import { layOut, withScratchFolder } from "./corpus/project.js";

const FILE = "src/v3/types.ts";
const FUNCTIONS = ["deepPartialify", "getDiscriminator"];
const TEST_COUNT = 545;

const BIN = fileURLToPath(new URL("src/cli/bin.ts", packageRoot));
const POLYMORPH = ["--import", import.meta.resolve("tsx"), BIN];
const TSC = fileURLToPath(import.meta.resolve("typescript/lib/tsc.js"));
const VITEST_CONFIG = `import { fileURLToPath } from "node:url";

export default {
  resolve: { alias: { "zod/v3": fileURLToPath(new URL("src/v3/index.ts", import.meta.url)) } },
  test: { include: ["src/v3/tests/**/*.test.ts"], cache: false },
};
`;

function createProject(folder: string): void {
  const zod = BENCHMARK_PACKAGES.find(({ name }) => name === "zod");
  assert.ok(zod);
  layOut({ ...zod, folders: { "src/v3": "zod/src/v3" } }, folder);
  fs.writeFileSync(path.join(folder, "vitest.config.js"), VITEST_CONFIG);
}

function node(folder: string, ...args: string[]): void {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
  });
  assert.ok(status === 0, `${args.join(" ")} failed:\n${stdout}${stderr}`);
}

/** The line on which the rule reports a chain in the function, if it does. */
function reportedLine(folder: string, functionName: string): number | undefined {
  const text = fs.readFileSync(path.join(folder, FILE), "utf8");
  const file = ts.createSourceFile(FILE, text, ts.ScriptTarget.Latest, true);
  const [declaration] = findAll(
    [file],
    (node) =>
      (ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)) &&
      node.name?.getText() === functionName,
  );
  if (!declaration) return undefined;
  const lastLine = file.getLineAndCharacterOfPosition(declaration.end).line + 1;
  return lint(folder, text).find(({ line }) => lineOf(declaration) <= line && line <= lastLine)
    ?.line;
}

function lint(folder: string, text: string): Linter.LintMessage[] {
  const programs = [parser.createProgram("tsconfig.json", folder)];
  const config: Linter.Config = {
    files: ["**/*.ts"],
    languageOptions: { parser, parserOptions: { programs, tsconfigRootDir: folder } },
    plugins: { polymorph: plugin },
    rules: { "polymorph/no-instanceof-chain": "error" },
  };
  return new Linter({ cwd: folder })
    .verify(text, config, path.join(folder, FILE))
    .filter(({ ruleId }) => ruleId === "polymorph/no-instanceof-chain");
}

function passingTests(folder: string): number {
  const report = path.join(folder, "tests.json");
  const reporters = ["--reporter=dot", "--reporter=json", `--outputFile.json=${report}`];
  node(folder, "node_modules/vitest/vitest.mjs", "run", ...reporters);
  return (JSON.parse(fs.readFileSync(report, "utf8")) as { numPassedTests: number }).numPassedTests;
}

function check(folder: string, target: Target): void {
  createProject(folder);
  for (const name of FUNCTIONS) {
    const line = reportedLine(folder, name);
    assert.ok(line, `no-instanceof-chain does not report the chain in ${name}`);
    node(folder, ...POLYMORPH, "refactor", `${FILE}:${line}`, "--to", target, "--write");
    assert.ok(!reportedLine(folder, name), `${name} still has its chain`);
    console.log(`${target}: ${name} reported at ${FILE}:${line} and rewritten`);
  }
  node(folder, TSC, "--strict");
  console.log(`${target}: tsc --strict is clean`);
  const passed = passingTests(folder);
  assert.equal(passed, TEST_COUNT);
  console.log(`${target}: ${passed} tests pass`);
}

for (const target of ["method", "visitor"] as const) {
  try {
    withScratchFolder((folder) => {
      check(folder, target);
    });
  } catch (error) {
    if (!(error instanceof assert.AssertionError)) throw error;
    console.error(`${target}: ${error.message}`);
    process.exitCode = 1;
  }
}
