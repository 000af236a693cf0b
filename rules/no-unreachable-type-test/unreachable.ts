import type ts from "typescript";
import { cached, remember } from "../../src/core/cached.js";
import {
  type Condition,
  isTypeTest,
  type TypeTest,
} from "../../src/semantics/dispatch/condition.js";
import { readOutcome } from "../../src/semantics/flow/outcomes.js";
import { type KnownTest, Proof } from "../../src/semantics/flow/proof.js";
import { soughtBy } from "../../src/semantics/flow/sought.js";
import { subjectOf } from "../../src/semantics/flow/subject.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isInstantiated } from "../../src/semantics/hierarchy/mentions.js";
import { declaredTagValues } from "../../src/semantics/hierarchy/tags.js";
import {
  subclassesBelow,
  type Variant,
  variantOfEntity,
} from "../../src/semantics/hierarchy/variants.js";
import { isPublished } from "../../src/semantics/modules/published.js";
import { isInstanceTest } from "../../src/syntax/conditions.js";
import { type Group, type LaterSite, laterSitesIn } from "./later-sites.js";

/** A type test that no value can pass where it stands. */
export interface UnreachableTest {
  readonly test: TypeTest;
  /** What the test looks for. */
  readonly sought: readonly Variant[];
  /** The earlier tests that keep those values away. */
  readonly causes: readonly KnownTest[];
  /** It is written with `!==`, and so always holds. */
  readonly isNegated: boolean;
}

export function unreachableTestsIn(file: ts.SourceFile, hierarchy: Hierarchy): UnreachableTest[] {
  const found = new Map<ts.Node, UnreachableTest>();
  for (const site of laterSitesIn(file)) {
    const subject = subjectOf(site.subject, hierarchy);
    if (!subject) continue;
    const condition = readOutcome({ ...site, holds: true }, subject, hierarchy);
    const isNegated = condition.kind === "not";
    const tests = alternativesIn(isNegated ? condition.operand : condition);
    const [test] = tests;
    if (!test || isFresh(site, test, hierarchy)) continue;

    const proof = new Proof(subject, hierarchy, site.operand && site.node.parent);
    const causes = proof.againstAll(passing(tests, hierarchy));
    if (causes.length === 0 || causes.some((cause) => leavesSubclasses(cause, test, hierarchy)))
      continue;
    // All tests in a dead branch are dead, and the fault is the first of them.
    if (found.size > 0 && proof.isBehind(({ node }) => found.has(node))) continue;
    const sought = tests.flatMap((each) => soughtBy(each, hierarchy));
    found.set(test.node, { test, sought, causes, isNegated });
  }
  return [...found.values()];
}

/** Tests of which one must pass for the condition to hold; none if it can hold otherwise. */
function alternativesIn(condition: Condition): TypeTest[] {
  if (isTypeTest(condition)) return [condition];
  if (!("operands" in condition)) return [];
  const parts = condition.operands.map(alternativesIn);
  const isTested = (part: TypeTest[]): boolean => part.length > 0;
  if (condition.kind === "and") return parts.find(isTested) ?? [];
  return parts.every(isTested) ? parts.flat() : [];
}

/** Lazy, since the first variant nearly always settles it and the rest need the subclass index. */
function* passing(tests: readonly TypeTest[], hierarchy: Hierarchy): Generator<Variant> {
  for (const test of tests) {
    yield* soughtBy(test, hierarchy);
    if (test.kind !== "instanceof") continue;
    for (const entity of subclassesBelow(test.target, hierarchy)) {
      yield variantOfEntity(entity, hierarchy);
    }
  }
}

/** Where each class is first tested for, if the group holds nothing but `instanceof` tests. */
const firstTestsIn = cached((hierarchy: Hierarchy) =>
  cached(({ sites }: Group): Map<Entity | undefined, number> | undefined => {
    const positions = new Map<Entity | undefined, number>();
    for (const node of sites.keys()) {
      if (!isInstanceTest(node)) return undefined;
      remember(positions, hierarchy.entityOfConstructor(node.right), () => node.pos);
    }
    return positions;
  }),
);

/** The common case, in constant time: all before it are failed tests for unrelated classes. */
function isFresh(
  { node, group, mayBeGuarded }: LaterSite,
  test: TypeTest,
  hierarchy: Hierarchy,
): boolean {
  const positions = mayBeGuarded ? undefined : firstTestsIn(hierarchy)(group);
  return (
    !!positions &&
    test.kind === "instanceof" &&
    [...hierarchy.ancestorsOf(test.target)].every(
      (base) => (positions.get(base) ?? Infinity) >= node.pos,
    )
  );
}

/** Whether the earlier test lets through a subclass that the project does not declare, and this one takes it. */
function leavesSubclasses(
  { test: earlier, holds }: KnownTest,
  test: TypeTest,
  hierarchy: Hierarchy,
): boolean {
  // After `x.constructor === C` has failed, `x instanceof C` is there for subclasses yet to come.
  if (earlier.kind === "constructor" && !holds) return test.kind !== "constructor";
  if (test.kind !== "instanceof") return false;
  // A library's subclasses are in no index.
  if (earlier.kind !== "tag") return holds && hierarchy.isSubtypeOf(earlier.target, test.target);
  // A class that is there to be extended gives its tag only a default, unless the tag's type fixes it.
  const { target } = test;
  return (
    !declaredTagValues(hierarchy.instanceTypeOf(target), earlier.tag, hierarchy.checker)?.every(
      (value, _, all) => value === all[0],
    ) &&
    (isPublished(target, hierarchy) || (earlier.tag.isCalled && !isInstantiated(target, hierarchy)))
  );
}
