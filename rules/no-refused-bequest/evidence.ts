import ts from "../../src/compiler/typescript.cjs";
import { remember } from "../../src/core/cached.js";
import { MIN_SHARED_CAUSE } from "../../src/core/evidence.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  implementationsOf,
  type Member,
  type MemberHolder,
  ownMembersOf,
} from "../../src/semantics/hierarchy/members.js";
import { documentsThrows } from "../../src/semantics/overrides/failure.js";
import { ownerOf } from "../../src/semantics/overrides/overrides.js";
import { isReachedBy } from "../../src/semantics/overrides/receivers.js";
import { accessesThroughBase, callOf, overridesOf } from "../../src/semantics/overrides/uses.js";
import { hasModifier, isWritten } from "../../src/syntax/expressions.js";
import { failingOverrideOf, type RefusedBequest } from "./bequests.js";

/** The members that one class refuses although they are used through its base. */
export interface UsedBequests {
  readonly bequests: readonly [RefusedBequest, ...RefusedBequest[]];
  /** A use of the first one; or its own name, if it is a stub that an editor wrote. */
  readonly use: ts.Node;
}

export function usedBequestsOf(
  bequests: readonly RefusedBequest[],
  hierarchy: Hierarchy,
): UsedBequests[] {
  const byClass = new Map<MemberHolder, RefusedBequest[]>();
  for (const bequest of bequests) remember(byClass, bequest.member.holder, () => []).push(bequest);
  return [...byClass].flatMap(([holder, refused]) => {
    if (isStandIn(holder, refused.length)) return [];
    const [first, ...rest] = refused.flatMap((bequest) => {
      const isKnown = documentsThrows(bequest.member) || isOptionalByCustom(bequest, hierarchy);
      // What a library's interface demands beyond the part in use stays a stub on purpose.
      const stub =
        isEditorStub(bequest.name.parent) && hierarchy.isOwned(bequest.base.holder)
          ? bequest.name
          : undefined;
      const use = isKnown ? undefined : (useThroughBase(bequest, hierarchy) ?? stub);
      return use ? { bequest, use } : [];
    });
    return first
      ? { bequests: [first.bequest, ...rest.map(({ bequest }) => bequest)], use: first.use }
      : [];
  });
}

/** A class with no state, most of whose members refuse: failing is its job. */
function isStandIn(holder: MemberHolder, refusals: number): boolean {
  const members = [...ownMembersOf(holder).values()];
  const working = members.filter((member) => implementationsOf(member).length > 0);
  const isConstant = ({ declarations: [first] }: Member): boolean =>
    ts.isPropertyDeclaration(first) &&
    hasModifier(first, ts.ModifierFlags.Readonly) &&
    !!first.initializer &&
    !ts.isArrayLiteralExpression(first.initializer) &&
    !ts.isNewExpression(first.initializer);
  return (
    refusals > 1 &&
    refusals * 2 > working.length &&
    members.every((member) => working.includes(member) || isConstant(member))
  );
}

/** Where several classes refuse a member, callers already know it as something that not all can do. */
function isOptionalByCustom({ base }: RefusedBequest, hierarchy: Hierarchy): boolean {
  return (
    overridesOf(base, hierarchy).filter((other) => failingOverrideOf(other, hierarchy)).length >=
    MIN_SHARED_CAUSE
  );
}

function useThroughBase(
  { member, base, name }: RefusedBequest,
  hierarchy: Hierarchy,
): ts.Node | undefined {
  const isSetter = ts.isSetAccessor(name.parent);
  const owner = ownerOf(member, hierarchy);
  const isOnBase = ({ expression }: ts.PropertyAccessExpression): boolean => {
    const receiver = hierarchy.entityOfType(
      hierarchy.checker.getTypeAtLocation(expression).getNonNullableType(),
    );
    const declarer = ownerOf(base, hierarchy);
    return !!receiver && !!declarer && hierarchy.isSubtypeOf(receiver, declarer);
  };
  return accessesThroughBase(member, hierarchy).find(
    (access) =>
      (ts.isAccessor(name.parent) ? isWritten(access) === isSetter : callOf(access)) &&
      !isCaught(access) &&
      ((isUnfinished(name.parent) && isOnBase(access)) ||
        (!!owner && isReachedBy(owner, access, hierarchy))),
  );
}

/** An editor's stub, or a note to come back: nobody decided that it should fail. */
function isUnfinished(declaration: ts.Node): boolean {
  return isEditorStub(declaration) || /\bTODO\b/.test(declaration.getText());
}

/** What TypeScript's own quick fix writes for a missing member. */
function isEditorStub(declaration: ts.Node): boolean {
  return /\(["']Method not implemented\.?["']\)/.test(declaration.getText());
}

function isCaught(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (part) => {
    if (ts.isFunctionLike(part) || ts.isSourceFile(part)) return "quit";
    return (
      ts.isTryStatement(part.parent) && part.parent.tryBlock === part && !!part.parent.catchClause
    );
  });
}
