import { isJavaScriptName } from "../../compiler/file-names.js";
import ts from "../../compiler/typescript.cjs";
import { ModuleGraph } from "./graph.js";

/** The files whose errors may change with the edited ones: those, and all that can see their types. */
export function affectedFiles(program: ts.Program, edited: readonly string[]): Set<string> {
  const graph = ModuleGraph.of(program);
  const reached = [
    ...graph.withImporters([
      ...edited.flatMap((fileName) => program.getSourceFile(fileName) ?? []),
      ...graph.files.filter(isCheckedJavaScript(program)),
    ]),
  ];
  const files = reached.some(isSeenWithoutImport) ? graph.files : reached;
  return new Set(files.map(({ fileName }) => fileName));
}

/** JavaScript also imports with `require` and in comments, so it always counts as affected. */
function isCheckedJavaScript(program: ts.Program): (file: ts.SourceFile) => boolean {
  const { checkJs = false } = program.getCompilerOptions();
  return ({ fileName, text }) =>
    isJavaScriptName(fileName) && (checkJs || text.includes("@ts-check"));
}

/** A script, or a module with `declare global` or `declare module "name"`. */
function isSeenWithoutImport(file: ts.SourceFile): boolean {
  return (
    !ts.isExternalModule(file) ||
    file.statements.some(
      (statement) =>
        ts.isModuleDeclaration(statement) &&
        (ts.isStringLiteral(statement.name) ||
          (statement.flags & ts.NodeFlags.GlobalAugmentation) !== 0),
    )
  );
}
