import ts from "../../compiler/typescript.cjs";
import { isThis } from "../../syntax/expressions.js";
import { thisScopeOf } from "../../syntax/tree.js";
import { isGivenFromOutside, originsOf } from "../flow/sources.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type Member, memberDeclaredBy } from "../hierarchy/members.js";
import { isTestFile } from "../modules/test-files.js";

/** Through how many inherited methods a call on `this` is followed back. */
const MAX_DEPTH = 2;

/**
 * Whether an instance of the class is seen to get to a use of a member, or callers outside the project
 * may send one. That its type fits is not enough: a registry hands each use the class that suits it.
 */
export function isReachedBy(
  owner: Entity,
  { expression }: ts.PropertyAccessExpression,
  hierarchy: Hierarchy,
  depth: number = MAX_DEPTH,
): boolean {
  const isInstance = (value: ts.Expression): boolean => {
    const entity = hierarchy.entityOfType(hierarchy.checker.getTypeAtLocation(value));
    return !!entity && hierarchy.isSubtypeOf(entity, owner);
  };
  if (!isThis(expression)) {
    return (
      isGivenFromOutside(expression, hierarchy) ||
      originsOf(expression, hierarchy).some((origin) => !isThis(origin) && isInstance(origin))
    );
  }
  if (isInstance(expression)) return true;
  const scope = thisScopeOf(expression);
  const caller = ts.isClassElement(scope) ? memberDeclaredBy(scope) : undefined;
  // What is no method runs while each instance is made.
  if (!caller) return true;
  return (
    depth > 0 &&
    directUsesOf(caller, hierarchy).some((use) => isReachedBy(owner, use, hierarchy, depth - 1))
  );
}

/** Every `x.name` outside tests that resolves to this very member, or to nothing. */
export function directUsesOf(
  { name, declarations }: Member,
  hierarchy: Hierarchy,
): ts.PropertyAccessExpression[] {
  return accessesMentioning(name, hierarchy).filter(
    (access) =>
      !isTestFile(access.getSourceFile(), hierarchy.program) &&
      (hierarchy.symbolAt(access)?.declarations?.includes(declarations[0]) ?? true),
  );
}

/** The project's property accesses that spell a name, apart from those on `super`. */
export function accessesMentioning(
  name: string,
  hierarchy: Hierarchy,
): ts.PropertyAccessExpression[] {
  return hierarchy
    .findNames(name)
    .map(({ parent }) => parent)
    .filter(ts.isPropertyAccessExpression)
    .filter(({ expression }) => expression.kind !== ts.SyntaxKind.SuperKeyword);
}
