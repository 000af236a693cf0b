import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { isWrapper, pathOf } from "../../syntax/expressions.js";
import { isPropertyKey } from "../../syntax/references.js";
import { findAll } from "../../syntax/tree.js";
import { membersOf } from "../hierarchy/variants.js";
import type { Dispatch } from "./dispatch.js";
import { declaredTypeOf } from "./read-comparison.js";

/** Whether the subject is declared as a union, and the dispatch still has several members to sort. */
export function isOnUnion({ subject, subjectType, tests, hierarchy }: Dispatch): boolean {
  const declared = membersOf(declaredTypeOf(subject, hierarchy), hierarchy);
  if (declared.length < 2) return false;
  if (membersOf(subjectType, hierarchy).length > 1) return true;
  // Narrowing is structural, so it can merge members that the tests tell apart.
  const members = new Set(declared.map((member) => hierarchy.entityOfType(member)));
  return tests.every((test) => test.kind !== "tag" && members.has(test.target));
}

/** Whether nothing is known of the subject: `unknown`, `any` or a type parameter without a bound. */
export function isOnUnknown({ subject, subjectType, root, hierarchy }: Dispatch): boolean {
  const isUnknown = (type: ts.Type): boolean =>
    tsutils.isTypeFlagSet(
      hierarchy.constraintOf(type),
      ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter,
    );
  // `typeof x === "object"` narrows `unknown`, but tells no more about its class.
  return !root && (isUnknown(subjectType) || isUnknown(declaredTypeOf(subject, hierarchy)));
}

/** The places in these nodes that spell the dispatch's subject, without the wrappers around them. */
export function mentionsOfSubject(
  { subject }: Dispatch,
  nodes: readonly ts.Node[],
): ts.Expression[] {
  const path = pathOf(subject);
  return findAll(nodes, ts.isExpression).filter(
    (node) => !isWrapper(node) && !isPropertyKey(node) && pathOf(node) === path,
  );
}
