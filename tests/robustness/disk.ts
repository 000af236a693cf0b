import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint, type Linter } from "eslint";
import { expect, onTestFinished } from "vitest";
import { type Files, IS_NATIVE } from "../support/project.js";
import { marked, reported, STRICT } from "./findings.js";

export function tsconfig(config: object = {}, compilerOptions: object = {}) {
  const shared = { strict: true, target: "es2022", lib: ["es2022"], module: "preserve", types: [] };
  return JSON.stringify({ ...config, compilerOptions: { ...shared, ...compilerOptions } });
}

/** Writes a project that is removed when the test ends. Its path has a space and is not ASCII. */
export function writeProject(files: Files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "polymorph é ")));
  onTestFinished(() => {
    // The parser keeps the programs of every project it has seen.
    parser.clearCaches();
    fs.rmSync(root, { recursive: true, force: true });
  });
  for (const [name, text] of Object.entries({ "tsconfig.json": tsconfig(), ...files })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

const TYPING = {
  projectService: { projectService: true },
  project: { project: true },
  tsgo: { projectService: { EXPERIMENTAL_backend: "tsgo" } },
};

/** The ways in which typescript-eslint finds a file's program. */
export const MODES: (keyof typeof TYPING)[] = IS_NATIVE ? ["tsgo"] : ["projectService", "project"];

/** An ESLint that lives on between files, as an editor's does. */
export function createESLint(
  root: string,
  mode: (typeof MODES)[number],
  ...configs: Linter.Config[]
) {
  const parserOptions = {
    ...TYPING[mode],
    tsconfigRootDir: root,
    // With CI set, the parser would assume that no file is ever linted twice.
    disallowAutomaticSingleRunInference: true,
  };
  return new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [STRICT, { languageOptions: { parser, parserOptions } }, ...configs],
  });
}

export async function lintFile(eslint: ESLint, file: string, text?: string) {
  const results = await (text === undefined
    ? eslint.lintFiles(file)
    : eslint.lintText(text, { filePath: file }));
  return results.flatMap(({ messages }) => messages);
}

/** Lints the files one by one, and asserts the marked reports and no others. */
export async function expectMarkedOnDisk(eslint: ESLint, files: Files) {
  const messages: Record<string, Linter.LintMessage[]> = {};
  for (const [file, text] of Object.entries(files)) {
    messages[file] = await lintFile(eslint, file);
    expect(reported(messages[file]), file).toEqual(marked(text));
  }
  return messages;
}
