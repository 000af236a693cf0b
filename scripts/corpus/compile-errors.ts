import path from "node:path";
import ts from "typescript";
import { loadProgram } from "./program.js";

export interface CompileError {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

/** What `tsc` reports for the project in a folder. It shares no code with the command's own check. */
export function compileErrors(folder: string): CompileError[] {
  return ts
    .getPreEmitDiagnostics(loadProgram(folder))
    .map(({ file, start = 0, code, messageText }) => ({
      file: file ? path.relative(folder, file.fileName) : "tsconfig.json",
      line: (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1,
      text: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, " ").replaceAll(folder, ".")}`,
    }));
}

/** Lines shift in a rewrite, so errors are paired by file and text, one to one. */
export function newErrors(
  before: readonly CompileError[],
  after: readonly CompileError[],
): CompileError[] {
  const unpaired = [...before];
  return after.filter(({ file, text }) => {
    const index = unpaired.findIndex((old) => old.file === file && old.text === text);
    if (index >= 0) unpaired.splice(index, 1);
    return index < 0;
  });
}
