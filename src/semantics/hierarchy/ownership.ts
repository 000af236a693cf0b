import ts from "../../compiler/typescript.cjs";
import { hasModifier } from "../../syntax/expressions.js";

/** Front ends load a workspace's packages from their sources, so a declaration file is a library's. */
export function isOwnedFile(file: ts.SourceFile, program: ts.Program): boolean {
  if (file.isDeclarationFile) return false;
  // A linked package counts as external too, but its real path is outside node_modules.
  return (
    !file.fileName.includes("/node_modules/") || !program.isSourceFileFromExternalLibrary(file)
  );
}

export function isOwnedNode(node: ts.Node, program: ts.Program): boolean {
  return isOwnedFile(node.getSourceFile(), program) && !isAmbient(node);
}

/** Inside a `declare`: a description of code that lives elsewhere. */
function isAmbient(node: ts.Node): boolean {
  return !!ts.findAncestor(
    node,
    (ancestor) =>
      (ts.isClassDeclaration(ancestor) ||
        ts.isModuleDeclaration(ancestor) ||
        ts.isFunctionDeclaration(ancestor)) &&
      hasModifier(ancestor, ts.ModifierFlags.Ambient),
  );
}
