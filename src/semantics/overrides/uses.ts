import ts from "../../compiler/typescript.cjs";
import { isThis, withWrappers } from "../../syntax/expressions.js";
import { thisScopeOf } from "../../syntax/tree.js";
import { mayGive } from "../flow/origins.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type Member, memberDeclaredBy, ownMembersOf } from "../hierarchy/members.js";
import { membersOf, variantOfEntity } from "../hierarchy/variants.js";
import { isTestFile } from "../modules/test-files.js";
import { memberSeenBy, ownerOf } from "./overrides.js";

/**
 * Every `x.name` in the project that may reach the member while `x` is typed as something above its
 * class: the uses that rely on the base's promise.
 */
export function accessesThroughBase(
  member: Member,
  hierarchy: Hierarchy,
): ts.PropertyAccessExpression[] {
  const owner = ownerOf(member, hierarchy);
  if (!owner) return [];
  const isAbove = (type: ts.Type): boolean =>
    hierarchy
      .entitiesOfType(type)
      .some((entity) => entity !== owner && hierarchy.isSubtypeOf(owner, entity));
  const variant = variantOfEntity(owner, hierarchy);
  return hierarchy.findNames(member.name).flatMap((name) => {
    const access = name.parent;
    if (!ts.isPropertyAccessExpression(access) || access.name !== name) return [];
    const receiver = access.expression;
    if (
      receiver.kind === ts.SyntaxKind.SuperKeyword ||
      isTestFile(name.getSourceFile(), hierarchy.program)
    )
      return [];
    const reaches =
      membersOf(hierarchy.checker.getTypeAtLocation(receiver), hierarchy).some(isAbove) &&
      !isInOverriddenCode(access, owner, hierarchy) &&
      mayGive(receiver, "value", variant, hierarchy);
    return reaches ? access : [];
  });
}

/** `this.name` in a method of the base that the class replaces too, so that it never runs there. */
function isInOverriddenCode(
  { expression }: ts.PropertyAccessExpression,
  owner: Entity,
  hierarchy: Hierarchy,
): boolean {
  const scope = isThis(expression) ? thisScopeOf(expression) : undefined;
  const caller = scope && ts.isClassElement(scope) ? memberDeclaredBy(scope) : undefined;
  const replacement = caller && memberSeenBy(owner, caller.name, hierarchy);
  return (
    !!replacement &&
    replacement !== caller &&
    !replacement.declarations.some((each) => each.getText().includes("super."))
  );
}

export function callOf(access: ts.PropertyAccessExpression): ts.CallExpression | undefined {
  const callee = withWrappers(access);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee
    ? callee.parent
    : undefined;
}

/** The overrides of a base's member in the project, in an order that does not depend on who asks. */
export function overridesOf(base: Member, hierarchy: Hierarchy): Member[] {
  const owner = ownerOf(base, hierarchy);
  const placeOf = ({ holder }: Member): string =>
    `${holder.getSourceFile().fileName}:${String(holder.pos).padStart(9)}`;
  return (owner?.isOwned ? hierarchy.descendantsOf(owner).slice(1) : [])
    .flatMap(({ declaration }) => ownMembersOf(declaration).get(base.name) ?? [])
    .filter(({ holder }) => !isTestFile(holder.getSourceFile(), hierarchy.program))
    .sort((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1));
}
