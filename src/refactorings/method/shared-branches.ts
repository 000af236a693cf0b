import ts from "../../compiler/typescript.cjs";
import { reachesFallback, type Route } from "../../semantics/dispatch/coverage.js";
import { isPublished } from "../../semantics/modules/published.js";
import { findAll } from "../../syntax/tree.js";
import type { FamilyMember } from "../analysis/family.js";
import { keyOf, partsOn } from "../analysis/routes.js";
import { isSubject } from "../analysis/subject.js";
import type { Draft } from "../writing/draft.js";

/** Gives an abstract class the branch that all its subclasses share, so that it is written once. */
export function withSharedBranchesAbove(
  members: readonly FamilyMember[],
  draft: Draft,
): FamilyMember[] {
  const routes = new Map(members.map((member) => [member, member.route]));
  for (const member of members.toReversed()) {
    const [first, ...others] = members
      .filter(({ parent }) => parent === member)
      .map((each) => routes.get(each));
    const isShared =
      first && others.length > 0 && others.every((each) => each && keyOf(each) === keyOf(first));
    if (isShared && !reachesFallback(first) && canHold(member, first, draft))
      routes.set(member, first);
  }
  const moved = new Map<FamilyMember | undefined, FamilyMember>();
  for (const [member, route] of routes)
    moved.set(member, { entity: member.entity, parent: moved.get(member.parent), route });
  return [...moved.values()];
}

/** No instance may gain the branch by the move, and the branch may use only what the class declares. */
function canHold(
  { entity, parent }: FamilyMember,
  route: Route,
  { dispatch, hierarchy }: Draft,
): boolean {
  if (!parent || entity.isConcrete || isPublished(entity, hierarchy)) return false;
  const type = hierarchy.instanceTypeOf(entity);
  const isDeclared = ({ parent: access }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(access) &&
    type.getProperty(access.name.text)?.valueDeclaration ===
      (hierarchy.symbolAt(access)?.valueDeclaration ?? null);
  return findAll(partsOn([route], dispatch).nodes, (node) => isSubject(node, dispatch)).every(
    isDeclared,
  );
}
