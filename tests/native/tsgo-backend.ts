import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import parser from "@typescript-eslint/parser";
import ts from "typescript";
import { type Files, inputsOf, ROOT } from "../support/project.js";

const ENUMS: Record<string, Record<number, string>> = {
  module: ts.ModuleKind,
  moduleDetection: ts.ModuleDetectionKind,
  moduleResolution: ts.ModuleResolutionKind,
  target: { ...ts.ScriptTarget, [ts.ScriptTarget.ESNext]: "esnext" },
  jsx: { ...ts.JsxEmit, [ts.JsxEmit.ReactJSX]: "react-jsx" },
};

/** The backend keeps every project open until its caches are cleared, which ends its process. */
const PROJECTS_PER_PROCESS = 20;
let opened = 0;

/** Writes an in-memory project to disk, and gives the parser options that read it with typescript-eslint's tsgo backend. */
export function onTsgoBackend<Result>(
  files: Files,
  compilerOptions: ts.CompilerOptions = {},
  lint: (root: string, parserOptions: object) => Result,
) {
  const { rootNames, options, editedNames, scriptOf } = inputsOf(files, compilerOptions);
  const spelled = Object.entries(options).map(([name, value]) => [
    name,
    ENUMS[name]?.[value as number] ?? value,
  ]);
  const lib = options.lib?.map((name) => name.replace(/^lib\.(.*)\.d\.ts$/, "$1"));
  const tsconfig = {
    compilerOptions: { ...Object.fromEntries(spelled), lib },
    files: rootNames.map((name) => path.relative(ROOT, name)),
  };
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "polymorph-tsgo-")));
  try {
    for (const name of editedNames) {
      const file = path.join(root, path.relative(ROOT, name));
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, scriptOf(name)?.text ?? "");
    }
    fs.writeFileSync(path.join(root, "tsconfig.json"), JSON.stringify(tsconfig));
    return lint(root, { projectService: { EXPERIMENTAL_backend: "tsgo" } });
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
    if (++opened % PROJECTS_PER_PROCESS === 0) parser.clearCaches();
  }
}
