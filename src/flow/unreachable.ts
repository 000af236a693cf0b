import type ts from "typescript";
import { type Condition, isTypeTest, type TypeTest } from "../dispatch/condition.js";
import { matches } from "../dispatch/evaluate.js";
import { declaredTypeOf } from "../dispatch/read-comparison.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type Variant, variantOfEntity, variantsOf } from "../hierarchy/variants.js";
import { readOutcome } from "./outcomes.js";
import { type KnownTest, Proof } from "./proof.js";
import { subjectOf } from "./subject.js";
import { laterTestSitesIn } from "./test-sites.js";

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
  for (const site of laterTestSitesIn(file)) {
    const subject = subjectOf(site.subject, hierarchy);
    if (!subject) continue;
    const condition = readOutcome({ ...site, holds: true }, subject, hierarchy);
    const isNegated = condition.kind === "not";
    const tests = alternativesIn(isNegated ? condition.operand : condition);
    const [test] = tests;
    if (!test) continue;

    const proof = new Proof(subject, hierarchy, site.operand && site.node.parent);
    const causes = proof.againstAll(passing(tests, hierarchy));
    if (causes.length === 0 || causes.some((cause) => leavesSubclasses(cause, test))) continue;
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
    for (const entity of hierarchy.descendantsOf(test.target).slice(1)) {
      if (hierarchy.inheritsFrom(entity, test.target)) yield variantOfEntity(entity, hierarchy);
    }
  }
}

function soughtBy(test: TypeTest, hierarchy: Hierarchy): Variant[] {
  if (test.kind === "tag") {
    return variantsOf(declaredTypeOf(test.subject, hierarchy), hierarchy).filter(
      (variant) => matches(test, variant, hierarchy) !== false,
    );
  }
  const isCustom = test.kind === "instanceof" && hierarchy.hasCustomInstanceTest(test.target);
  return isCustom ? [] : [variantOfEntity(test.target, hierarchy)];
}

/** After `x.constructor === C` has failed, `x instanceof C` is there for subclasses yet to come. */
function leavesSubclasses({ test: earlier, holds }: KnownTest, test: TypeTest): boolean {
  return earlier.kind === "constructor" && !holds && test.kind !== "constructor";
}
