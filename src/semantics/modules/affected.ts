import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { isOwnedFile } from "../hierarchy/ownership.js";
import { filesImportedBy } from "./imports.js";

const graphOf = cached((program: ts.Program) => {
  const owned = program
    .getSourceFiles()
    .filter((file) => isOwnedFile(file, program) || isLocalDeclarationFile(file, program));
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  for (const file of owned) {
    for (const imported of filesImportedBy(file, program)) {
      remember(importers, imported, () => []).push(file);
    }
  }
  return { owned, importers };
});

/** The files whose errors may change with the edited ones: those, and all that can see their types. */
export function affectedFiles(program: ts.Program, edited: readonly string[]): Set<string> {
  const { owned, importers } = graphOf(program);
  const reached = new Set([
    ...edited.flatMap((fileName) => program.getSourceFile(fileName) ?? []),
    ...owned.filter(isCheckedJavaScript(program)),
  ]);
  for (const file of reached) {
    if (isSeenWithoutImport(file)) return new Set(owned.map(({ fileName }) => fileName));
    for (const importer of importers.get(file) ?? []) reached.add(importer);
  }
  return new Set([...reached].map(({ fileName }) => fileName));
}

function isLocalDeclarationFile(file: ts.SourceFile, program: ts.Program): boolean {
  return (
    file.isDeclarationFile &&
    !program.isSourceFileFromExternalLibrary(file) &&
    !program.isSourceFileDefaultLibrary(file)
  );
}

/** JavaScript also imports with `require` and in comments, so it always counts as affected. */
function isCheckedJavaScript(program: ts.Program): (file: ts.SourceFile) => boolean {
  const { checkJs = false } = program.getCompilerOptions();
  return ({ fileName, text }) =>
    /\.[cm]?jsx?$/.test(fileName) && (checkJs || text.includes("@ts-check"));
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
