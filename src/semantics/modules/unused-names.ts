import ts from "../../compiler/typescript.cjs";
import { hasModifier, isPrivateMember, isWritten } from "../../syntax/expressions.js";
import { localSymbolAt } from "../../syntax/references.js";
import { contains, enclosingFunction, findAll, findNames } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";

/** Tells whether an edit takes a node away. */
type IsRemoved = (node: ts.Node) => boolean;

/** Whether its own file still reads a declaration once some code is gone. */
export function isStillUsed(
  declaration: ts.Declaration,
  isRemoved: IsRemoved,
  hierarchy: Hierarchy,
): boolean {
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !ts.isMemberName(name)) return true;
  return findNames(name.getSourceFile(), name.text).some(
    (use) =>
      !isRemoved(use) &&
      !contains(declaration, use) &&
      !isWritten(
        ts.isPropertyAccessExpression(use.parent) && use.parent.name === use ? use.parent : use,
      ) &&
      (ts.isExportSpecifier(use.parent) || declarationsOf(use, hierarchy).includes(declaration)),
  );
}

/** Whether `noUnusedLocals` or `noUnusedParameters` makes it an error not to read a declaration. */
export function mustBeUsed(declaration: ts.Declaration, { program }: Hierarchy): boolean {
  const { noUnusedLocals = false, noUnusedParameters = false } = program.getCompilerOptions();
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (ts.isParameter(root) && !ts.isParameterPropertyDeclaration(root, root.parent)) {
    return noUnusedParameters && !ts.getNameOfDeclaration(declaration)?.getText().startsWith("_");
  }
  return noUnusedLocals && isLocalToFile(declaration);
}

/** A private member, or a name that is neither exported nor global. */
export function isLocalToFile(declaration: ts.Declaration): boolean {
  if (ts.isClassElement(declaration) || ts.isParameter(declaration)) {
    return isPrivateMember(declaration);
  }
  const isMember =
    ts.isTypeElement(declaration) ||
    ts.isObjectLiteralElement(declaration) ||
    ts.isEnumMember(declaration);
  return (
    !isMember &&
    !hasModifier(declaration, ts.ModifierFlags.Export) &&
    (ts.isExternalModule(declaration.getSourceFile()) || !!enclosingFunction(declaration))
  );
}

/**
 * The declarations, imports included, that lose their last use with the removed parts of `roots`,
 * where the project's compiler options make that an error.
 */
export function declarationsLeftUnused(
  roots: readonly ts.Node[],
  hierarchy: Hierarchy,
  isRemoved: IsRemoved = (node) => roots.some((root) => contains(root, node)),
): ts.Declaration[] {
  const { noUnusedLocals, noUnusedParameters } = hierarchy.program.getCompilerOptions();
  if (!noUnusedLocals && !noUnusedParameters) return [];
  const declarations = findAll(roots, ts.isMemberName)
    .filter(isRemoved)
    .flatMap((name) =>
      declarationsOf(name, hierarchy).filter(
        (each) => each.getSourceFile() === name.getSourceFile(),
      ),
    );
  return [...new Set(declarations)].filter(
    (declaration) =>
      !isRemoved(declaration) &&
      mustBeUsed(declaration, hierarchy) &&
      !isStillUsed(declaration, isRemoved, hierarchy),
  );
}

function declarationsOf(name: ts.MemberName, { checker }: Hierarchy): readonly ts.Declaration[] {
  const symbol = localSymbolAt(name, checker);
  return (symbol && checker.getExportSymbolOfSymbol(symbol).declarations) ?? [];
}
