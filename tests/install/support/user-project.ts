import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { ESLint } from "eslint";
import { inject } from "vitest";
import type { Files } from "../../support/project.js";
import { CHECKOUT, outputOf, shell } from "./shell.js";

export const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  skipLibCheck: true,
};

/** Packages at the versions in our lockfile, so that a new release does not change a test's result. */
export function locked(...names: string[]) {
  const { packages } = JSON.parse(readFileSync(path.join(CHECKOUT, "package-lock.json"), "utf8"));
  return names.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
}

export const TOOLS = locked("eslint", "typescript", "typescript-eslint");

/** A new TypeScript project outside the checkout. Its path has a space, as users' paths do. */
export class UserProject {
  readonly root = mkdtempSync(path.join(inject("scratch"), "my project "));

  constructor() {
    const compilerOptions = { ...COMPILER_OPTIONS, rootDir: "src", outDir: "out" };
    this.write({
      "package.json": JSON.stringify({ private: true, type: "module" }),
      "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    });
  }

  path(name: string) {
    return path.join(this.root, name);
  }

  read(name: string) {
    return readFileSync(this.path(name), "utf8");
  }

  write(files: Files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
    }
  }

  remove(...names: string[]) {
    for (const name of names) rmSync(this.path(name), { recursive: true, force: true });
  }

  /** Replaces all of src/. */
  setSources(files: Files) {
    this.remove("src", "out");
    this.write(files);
  }

  run(commands: string) {
    return shell(commands, this.root);
  }

  outputOf(commands: string) {
    return outputOf(commands, this.root);
  }

  install(...specs: string[]) {
    return this.outputOf(`npm install --save-dev ${specs.map((spec) => `"${spec}"`).join(" ")}`);
  }

  /** Compiles the project and returns what src/main.ts prints. */
  compileAndRun() {
    return this.outputOf("npx tsc && node out/main.js");
  }

  /** ESLint's messages, each with its file. */
  async lint(args = "src") {
    const { stdout, stderr } = await this.run(`npx eslint --format json ${args}`);
    if (stderr !== "") throw new Error(stderr);
    return (JSON.parse(stdout) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
      messages.map((message) => ({ ...message, file: path.relative(this.root, filePath) })),
    );
  }

  /** ESLint's messages as `file:line rule`. */
  async findings(args?: string) {
    const messages = await this.lint(args);
    return messages.map(
      ({ file, line, ruleId, message }) => `${file}:${line} ${ruleId ?? message}`,
    );
  }
}
