import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import vm from "node:vm";
import { buildSync } from "esbuild";
import ts from "typescript";
import { onTestFinished, vi } from "vitest";
import { main } from "../../src/cli/main.js";

export type Tree = Record<string, string | Buffer>;

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
};

export function tsconfig(compilerOptions: object = {}, rest: object = { include: ["src"] }) {
  return JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, ...rest });
}

/** Writes the files to a new folder, which is the current one until the test ends. */
export function enterFolder(files: Tree) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "polymorph-")));
  const previous = process.cwd();
  onTestFinished(() => {
    process.chdir(previous);
    fs.rmSync(folder, { recursive: true, force: true });
  });
  process.chdir(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(name), { recursive: true });
    fs.writeFileSync(name, content);
  }
  return folder;
}

/** The same, with a strict tsconfig.json over `src` unless the files bring their own. */
export function enterProject(files: Tree) {
  return enterFolder({ "tsconfig.json": tsconfig(), ...files });
}

export function link(target: string, name: string) {
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.symlinkSync(path.resolve(target), name);
}

export function read(name: string) {
  return fs.readFileSync(name, "utf8");
}

/** Every file below a folder, with its bytes as Latin-1 so that equal text means equal bytes. */
export function snapshot(folder = ".") {
  const entries = fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((name) => [path.relative(folder, name), fs.readFileSync(name, "latin1")]);
  return Object.fromEntries(entries) as Record<string, string>;
}

/** The errors of a real `tsc --build`. */
export function buildErrors(folder = ".") {
  const errors: string[] = [];
  const system = { ...ts.sys, getCurrentDirectory: () => process.cwd() };
  const host = ts.createSolutionBuilderHost(system, undefined, ({ messageText }) => {
    errors.push(ts.flattenDiagnosticMessageText(messageText, "\n"));
  });
  ts.createSolutionBuilder(host, [path.resolve(folder)], { force: true }).build();
  return errors;
}

/** What a module prints, with all that it imports. */
export function run(entry: string) {
  const { outputFiles } = buildSync({
    entryPoints: [path.resolve(entry)],
    bundle: true,
    write: false,
  });
  const lines: string[] = [];
  const log = (...values: unknown[]) => lines.push(values.join(" "));
  vm.runInNewContext(outputFiles[0]?.text ?? "", { console: { log } });
  return lines.join("\n");
}

/** Runs the command in this process, with its output going to pipes unless `isTerminal`. */
export async function runCommand(args: string[], isTerminal = false) {
  const output = { stdout: "", stderr: "" };
  const restorers = (["stdout", "stderr"] as const).map((name) => {
    const stream = process[name];
    const { isTTY } = stream;
    stream.isTTY = isTerminal && name === "stderr";
    const spy = vi.spyOn(stream, "write").mockImplementation((text) => {
      output[name] += String(text);
      return true;
    });
    return () => {
      spy.mockRestore();
      stream.isTTY = isTTY;
    };
  });
  try {
    await main(args);
    return { status: process.exitCode ?? 0, ...output };
  } finally {
    process.exitCode = undefined;
    for (const restore of restorers) restore();
  }
}

export function polymorph(...args: string[]) {
  return runCommand(args);
}
