import ts from "../../compiler/typescript.cjs";
import type { NewError } from "../../core/change.js";

export interface CompileError extends NewError {
  /** The code that it underlines. */
  readonly text: string;
}

/** What `tsc` would report in one file. None if the program does not hold the file. */
export function compileErrorsIn(program: ts.Program, fileName: string): CompileError[] {
  const file = program.getSourceFile(fileName);
  if (!file) return [];
  const { declaration, composite } = program.getCompilerOptions();
  return [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...((declaration ?? composite) ? program.getDeclarationDiagnostics(file) : []),
  ]
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map((diagnostic) => toCompileError(file, diagnostic));
}

export function toCompileError(file: ts.SourceFile, diagnostic: ts.Diagnostic): CompileError {
  const { start = 0, length = 0, code, messageText } = diagnostic;
  return {
    fileName: file.fileName,
    start,
    line: file.getLineAndCharacterOfPosition(start).line + 1,
    code,
    message: typeof messageText === "string" ? messageText : messageText.messageText,
    text: file.text.slice(start, start + length),
  };
}
