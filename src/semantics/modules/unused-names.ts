import ts from "../../compiler/typescript.cjs";
import { hasModifier } from "../../syntax/expressions.js";
import { contains, findAll, findNames } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";

/** Whether `noUnusedLocals` would fail the file once these nodes are gone, with the last use of a name. */
export function orphansAName(removed: readonly ts.Node[], hierarchy: Hierarchy): boolean {
  if (!hierarchy.program.getCompilerOptions().noUnusedLocals) return false;
  const isRemoved = (node: ts.Node): boolean => removed.some((root) => contains(root, node));
  return findAll(removed, ts.isIdentifier).some((name) => {
    const file = name.getSourceFile();
    const symbol = hierarchy.checker.getSymbolAtLocation(name);
    const declaration = symbol?.declarations?.find((each) => each.getSourceFile() === file);
    if (!declaration || isRemoved(declaration) || ts.isParameter(declaration)) return false;
    const isChecked = ts.isClassElement(declaration)
      ? hasModifier(declaration, ts.ModifierFlags.Private)
      : !hasModifier(declaration, ts.ModifierFlags.Export);
    return (
      isChecked &&
      findNames(file, name.text).every((use) => isRemoved(use) || contains(declaration, use))
    );
  });
}
