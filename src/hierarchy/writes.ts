import ts from "typescript";
import { cached, remember } from "../cached.js";
import { isThis, isWritten } from "../syntax/expressions.js";
import { enclosingFunction, findNames } from "../syntax/tree.js";
import type { Hierarchy } from "./hierarchy.js";

const writesByName = cached(
  (_hierarchy: Hierarchy) => new Map<string, readonly ts.PropertyAccessExpression[]>(),
);

/** Every `x.name = …` in the project, whatever `x` is. */
export function propertyWritesNamed(
  name: string,
  hierarchy: Hierarchy,
): readonly ts.PropertyAccessExpression[] {
  return remember(writesByName(hierarchy), name, () =>
    hierarchy.findNames(name).flatMap((node) => {
      const access = node.parent;
      const isWrite =
        ts.isPropertyAccessExpression(access) && access.name === node && isWritten(access);
      return isWrite ? [access] : [];
    }),
  );
}

/** `this.name = …` directly in a constructor. */
export function isInitialization(write: ts.PropertyAccessExpression): boolean {
  const host = enclosingFunction(write);
  return isThis(write.expression) && !!host && ts.isConstructorDeclaration(host);
}

/** The places that can assign a property of a value of this type once it is constructed. */
export function laterWritesTo(
  owner: ts.Type,
  name: string,
  hierarchy: Hierarchy,
): ts.PropertyAccessExpression[] {
  const entity = hierarchy.entityOfType(owner);
  return propertyWritesNamed(name, hierarchy).filter((write) => {
    if (isInitialization(write)) return false;
    const written = hierarchy.entityOfType(hierarchy.checker.getTypeAtLocation(write.expression));
    return (
      !entity ||
      !written ||
      hierarchy.isSubtypeOf(entity, written) ||
      hierarchy.isSubtypeOf(written, entity)
    );
  });
}

/** Every mention of a variable, function or class in the file that declares it, bar the declaration. */
export function referencesInFile(symbol: ts.Symbol, hierarchy: Hierarchy): ts.Identifier[] {
  const declaration = symbol.valueDeclaration;
  const name = declaration && ts.getNameOfDeclaration(declaration);
  if (!name || !ts.isIdentifier(name)) return [];
  return findNames(name.getSourceFile(), name.text)
    .filter(ts.isIdentifier)
    .filter((node) => node !== name && hierarchy.symbolAt(node) === symbol);
}

/** The places that assign a variable or parameter after its declaration. */
export function writesToVariable(symbol: ts.Symbol, hierarchy: Hierarchy): ts.Identifier[] {
  const declaration = symbol.valueDeclaration;
  if (!declaration) return [];
  return findNames(declaration.getSourceFile(), symbol.name)
    .filter(ts.isIdentifier)
    .filter((node) => isWritten(node) && hierarchy.symbolAt(node) === symbol);
}
