import type ts from "typescript";
import { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import type { SelectedFile } from "./open.js";
import { displayPath } from "./paths.js";
import { UsageError } from "./usage-error.js";
import { toCompileError } from "./verify/compile-errors.js";
import type { Workspace } from "./workspace.js";

export interface LoadedFile {
  readonly file: ts.SourceFile;
  readonly hierarchy: Hierarchy;
}

/** A file to look for dispatches in. What follows a syntax error cannot be trusted, so it has none. */
export function loadFile(workspace: Workspace, { fileName, project }: SelectedFile): LoadedFile {
  const program = workspace.wholeProgramFor(project);
  const file = program.getSourceFile(fileName);
  const name = displayPath(fileName);
  if (!file) throw new UsageError(`cannot read ${name}.`);
  const fault = syntaxFaultOf(file, program);
  if (fault === undefined) return { file, hierarchy: Hierarchy.of(program) };

  const encoding = workspace.disk.savedFile(fileName)?.encoding ?? "UTF-8";
  const hint = encoding === "UTF-8" ? "" : ` The file is saved in ${encoding}; save it as UTF-8.`;
  throw new UsageError(`syntax error at ${fault}${hint}`);
}

/** The first syntax error of a file, as "file:line: message". */
export function syntaxFaultOf(file: ts.SourceFile, program: ts.Program): string | undefined {
  const [diagnostic] = program.getSyntacticDiagnostics(file);
  if (!diagnostic) return undefined;
  const { line, message } = toCompileError(file, diagnostic);
  return `${displayPath(file.fileName)}:${line}: ${message}`;
}
