import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { isThis, linksOf, pathOf, unwrap } from "../../syntax/expressions.js";
import {
  type Condition,
  isTypeTest,
  mapLeaves,
  testsIn,
  type TypeTest,
} from "../dispatch/condition.js";
import { evaluate, matches } from "../dispatch/evaluate.js";
import { type Entity, extendsClauseOf } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Variant } from "../hierarchy/variants.js";
import { stepBefore } from "./graph.js";
import { assertedBy, isDeadEnd, isImpossible, type OutcomeJudge, readOutcome } from "./outcomes.js";
import { swapsPrototypes } from "./reflection.js";
import { hasOpenRoute, type Step, type TestOutcome, type Verdict } from "./step.js";
import { isReplacedBy, isStable, reassignmentsOf, type Subject } from "./subject.js";

/** A type test with the way it came out. */
export interface KnownTest {
  readonly test: TypeTest;
  readonly holds: boolean;
}

const readings = cached((_: Hierarchy) =>
  cached((_node: ts.Node) => new Map<string, Condition | undefined>()),
);

/** By subject. A later search ends at any of them, so a long chain is not walked once per branch. */
const placesReachedBy = cached((_variant: Variant) => new Map<string, Set<Step>>());

/**
 * What the tests on the way to a place prove about a subject. It errs on the side of knowing
 * nothing: whatever could have replaced the value, a call included, ends what was known.
 */
export class Proof {
  readonly #subject: Subject;
  readonly #place: Step | undefined;
  readonly #hierarchy: Hierarchy;
  #stable: boolean | undefined;

  /** `place` is where the subject stands, unless that is the operand of a `switch`. */
  constructor(subject: Subject, hierarchy: Hierarchy, place: ts.Node = subject.root) {
    const isRepeatable = !linksOf(subject.node).some(ts.isCallExpression);
    this.#subject = subject;
    this.#place = isRepeatable ? stepBefore(place) : undefined;
    this.#hierarchy = hierarchy;
  }

  /** The tests that keep the variant from getting here, nearest first; none if it can get here. */
  against(variant: Variant): KnownTest[] {
    const reached = remember(placesReachedBy(variant), this.#subject.key, () => new Set());
    const tests = this.#closing((condition, holds) => {
      const trusted = mapLeaves(condition, (leaf) =>
        !isTypeTest(leaf) || this.#isReliable(leaf, variant)
          ? leaf
          : { kind: "other", node: leaf.node },
      );
      return evaluate(trusted, variant, this.#hierarchy) === !holds;
    }, reached);
    if (tests.length === 0 && this.#place) reached.add(this.#place);
    return tests;
  }

  /** The tests that keep all these variants from getting here; none if one of them can. */
  againstAll(variants: Iterable<Variant>): KnownTest[] {
    const known = new Map<ts.Node, KnownTest>();
    for (const variant of variants) {
      const tests = this.against(variant);
      if (tests.length === 0) return [];
      for (const found of tests) known.set(found.test.node, found);
    }
    return [...known.values()];
  }

  /** Whether every way here leads past a test of the subject's type. If not, nothing is proved. */
  isBehindTest(): boolean {
    return this.#closing(() => true).length > 0;
  }

  /** Whether the way here always leads through a successful test of the given kind. */
  isBehind(isWanted: (test: TypeTest) => boolean): boolean {
    return (
      this.#closing(
        (condition, holds) =>
          holds !== (condition.kind === "not") && testsIn(condition).every(isWanted),
      ).length > 0
    );
  }

  /** The tests at which every route here is closed, or none if one is open. */
  #closing(
    closes: (condition: Condition, holds: boolean) => boolean,
    reached?: ReadonlySet<Step>,
  ): KnownTest[] {
    const known: KnownTest[] = [];
    const judge: OutcomeJudge = {
      isCurrent: (constant) => this.#isFixedAfter(constant),
      isImpossible: (outcome) => {
        const condition = this.#read(outcome);
        const [test] = condition && closes(condition, outcome.holds) ? testsIn(condition) : [];
        if (test) known.push({ test, holds: outcome.holds !== (condition?.kind === "not") });
        return !!test;
      },
    };
    return this.#isOpen(this.#place, judge, reached) ? [] : known;
  }

  #isOpen(from: Step | undefined, judge: OutcomeJudge, reached?: ReadonlySet<Step>): boolean {
    return (
      !from ||
      hasOpenRoute(from, (step) => (reached?.has(step) ? "open" : this.#judge(step, judge)))
    );
  }

  #judge(step: Step, judge: OutcomeJudge): Verdict {
    const hierarchy = this.#hierarchy;
    switch (step.kind) {
      case "test":
        return isImpossible(step, judge, hierarchy) ? "closed" : undefined;
      case "write":
        return this.#isChangedBy(step.target) ? "open" : undefined;
      case "action": {
        const node = assertedBy(step.node, this.#subject, hierarchy);
        if (node && isImpossible({ node, holds: true }, judge, hierarchy)) return "closed";
        if (isDeadEnd(step.node, hierarchy)) return "closed";
        if (this.#mayChangeClass(step.node)) return "open";
        return this.#isStable() || this.#isGuardCall(step.node) ? undefined : "open";
      }
      case "start":
        return this.#carriesInto(step.container) && !this.#isOpen(stepBefore(step.container), judge)
          ? "closed"
          : "open";
      case "join":
      case "iterated":
        return undefined;
    }
  }

  #read(outcome: TestOutcome): Condition | undefined {
    const subject = this.#subject;
    return remember(readings(this.#hierarchy)(outcome.node), subject.key, () => {
      const condition = readOutcome(outcome, subject, this.#hierarchy);
      const tests = testsIn(condition);
      // `const { kind } = this.shape` says nothing once `this.shape` may be another value.
      const isStale = tests.some(
        ({ via, node }) => via && !ts.isCallExpression(node) && !this.#isFixedAfter(via),
      );
      return tests.length > 0 && !isStale ? condition : undefined;
    });
  }

  #isStable(): boolean {
    return (this.#stable ??= isStable(this.#subject, this.#hierarchy));
  }

  #isFixedAfter(node: ts.Node): boolean {
    return (
      this.#isStable() &&
      reassignmentsOf(this.#subject, this.#hierarchy).every(({ pos }) => pos < node.pos)
    );
  }

  #isChangedBy(target: ts.Expression): boolean {
    if (isReplacedBy(this.#subject, target, this.#hierarchy)) return true;
    const written = unwrap(target);
    if (!ts.isPropertyAccessExpression(written) && !ts.isElementAccessExpression(written)) {
      return false;
    }
    // It may be the subject under another name, or the subject's tag.
    return !this.#isStable() || pathOf(written.expression) === this.#subject.path;
  }

  /** A project that swaps prototypes may do so in any call that it hands the value to. */
  #mayChangeClass(node: ts.Node): boolean {
    return (
      ts.isCallExpression(node) &&
      node.arguments.some((argument) => pathOf(argument) === this.#subject.path) &&
      swapsPrototypes(this.#hierarchy) &&
      !this.#isGuardCall(node)
    );
  }

  #isGuardCall(node: ts.Node): boolean {
    return ts.isCallExpression(node) && !!this.#read({ node, holds: true });
  }

  /** Whether what was known where a function was written still holds when it runs. */
  #carriesInto(container: ts.Node): boolean {
    const { root, variable } = this.#subject;
    const isInherited = isThis(root)
      ? ts.isArrowFunction(container)
      : (ts.isArrowFunction(container) || ts.isFunctionExpression(container)) &&
        (variable?.valueDeclaration?.pos ?? Infinity) < container.pos;
    return isInherited && this.#isStable();
  }

  /** That a value fails a class test is certain only if all that it extends can be seen. */
  #isReliable(test: TypeTest, variant: Variant): boolean {
    const hierarchy = this.#hierarchy;
    if (test.kind === "tag" || matches(test, variant, hierarchy)) return true;
    return (
      !!variant.entity &&
      isOrdinaryClass(test.target, hierarchy) &&
      hasVisibleLineage(variant.entity, hierarchy)
    );
  }
}

/** A library may redefine `instanceof` without declaring it, and no class names `Object` as its base. */
function isOrdinaryClass({ isOwned, declaration, name }: Entity, hierarchy: Hierarchy): boolean {
  if (isOwned) return true;
  const isBuiltIn = hierarchy.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  return isBuiltIn && name !== "Object" && name !== "Function";
}

const visibleLineages = new WeakMap<Entity, boolean>();

function hasVisibleLineage(entity: Entity, hierarchy: Hierarchy): boolean {
  return remember(visibleLineages, entity, () =>
    [...hierarchy.lineageOf(entity)].every((link) => {
      if (!ts.isClassLike(link.declaration))
        return !link.isOwned && isOrdinaryClass(link, hierarchy);
      const base = extendsClauseOf(link.declaration);
      const superclass = base && hierarchy.entityOfConstructor(base.expression);
      return !base || (!!superclass && hierarchy.inheritsFrom(link, superclass));
    }),
  );
}
