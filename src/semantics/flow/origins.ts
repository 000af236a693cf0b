import ts from "../../compiler/typescript.cjs";
import { alternativesOf } from "../../syntax/conditions.js";
import { isThis, linksOf, unwrap } from "../../syntax/expressions.js";
import { contains } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { resultsOf } from "./callees.js";
import { extendsBeyond, hasOtherTag, names, permits } from "./checks.js";
import {
  additionsTo,
  collectionBehind,
  type ElementSource,
  methodCallOf,
  sourceOfElement,
  sourceOfElements,
} from "./collections.js";
import { convertsFrom } from "./conversions.js";
import { stepBefore } from "./graph.js";
import { Guards, type Inquiry } from "./guards.js";
import { hasOpenRoute, openIf, type Step, type Verdict } from "./step.js";
import {
  isReplacedBy,
  type Level,
  originOf,
  reassignmentsOf,
  type Subject,
  subjectOf,
} from "./subject.js";
import type { Stranger } from "./tag-heuristics.js";

/** Helpers may call helpers; this ends a recursive one. */
const MAX_CALL_DEPTH = 3;

/**
 * Whether an expression can give the variant with nothing on the way to stop it. Where `Proof` errs
 * towards knowing nothing, this gives the code the benefit of the doubt: a test outlasts calls, as
 * it does for the compiler, and one that cannot be followed is taken to work.
 */
export function mayGive(
  expression: ts.Expression,
  level: Level,
  variant: Stranger,
  hierarchy: Hierarchy,
): boolean {
  return new Search(variant, hierarchy, 0).mayGive(expression, level);
}

class Search implements Inquiry {
  readonly guards: Guards;
  readonly #seen = new Set<ts.Node>();

  constructor(
    private readonly variant: Stranger,
    private readonly hierarchy: Hierarchy,
    private readonly depth: number,
  ) {
    this.guards = new Guards(variant, hierarchy, () =>
      depth < MAX_CALL_DEPTH ? this.#nested() : undefined,
    );
  }

  mayGive(expression: ts.Expression, level: Level): boolean {
    const { variant, hierarchy } = this;
    const node = unwrap(expression);
    if (this.#seen.has(node)) return false;
    this.#seen.add(node);

    const alternatives = alternativesOf(node);
    if (alternatives) return alternatives.some((part) => this.#mayFlowFrom(part, level));
    if (level === "elements" && ts.isArrayLiteralExpression(node)) {
      return this.#mayBeAmong(node.elements);
    }
    const created = ts.isNewExpression(node) && hierarchy.entityOfConstructor(node.expression);
    if (created && level === "value") return created === variant.entity;

    if (ts.isObjectLiteralExpression(node)) return !hasOtherTag(node, variant, hierarchy);
    if (ts.isCallExpression(node) && !this.#mayResultFrom(node, level)) return false;

    const selection =
      level === "value" ? sourceOfElement(node, hierarchy) : sourceOfElements(node, hierarchy);
    if (selection && !this.#maySelect(selection)) return false;
    const subject = subjectOf(node, hierarchy);
    if (!subject || linksOf(node).some(isConsuming)) return true;
    return this.mayReach(stepBefore(subject.root), subject, level);
  }

  /** `mayGive` for an expression whose own type may already rule the variant out. */
  #mayFlowFrom(expression: ts.Expression, level: Level): boolean {
    const { hierarchy } = this;
    const whole = hierarchy.checker.getTypeAtLocation(expression);
    const type = level === "value" ? whole : whole.getNumberIndexType();
    return (!type || permits(type, this.variant, hierarchy)) && this.mayGive(expression, level);
  }

  #mayBeAmong(elements: readonly ts.Expression[]): boolean {
    return elements.some((element) =>
      ts.isSpreadElement(element)
        ? this.#mayFlowFrom(element.expression, "elements")
        : this.#mayFlowFrom(element, "value"),
    );
  }

  /** A factory that is declared to return the base may well make only one variant. */
  #mayResultFrom(call: ts.CallExpression, level: Level): boolean {
    const results = this.depth < MAX_CALL_DEPTH ? resultsOf(call, this.hierarchy) : undefined;
    const search = this.#nested();
    return !results || results.some((result) => search.#mayFlowFrom(result, level));
  }

  #maySelect({ collection, predicate }: ElementSource): boolean {
    return (
      (!predicate || this.guards.mayAnswer(predicate, true)) && this.mayGive(collection, "elements")
    );
  }

  /** `isCalled`: the subject is a parameter, and is known to have been passed the variant. */
  mayReach(from: Step | undefined, subject: Subject, level: Level, isCalled = false): boolean {
    const closing = new Set<ts.Node>();
    const judge = (step: Step): Verdict => {
      if (step.kind === "start" && isCalled) return "open";
      const verdict = this.#judge(step, subject, level);
      if (step.kind !== "test" || verdict !== "closed") return verdict;
      // A test that leads here whichever way it comes out guards nothing.
      if (closing.has(step.node)) return undefined;
      closing.add(step.node);
      return verdict;
    };
    return !from || hasOpenRoute(from, judge);
  }

  #judge(step: Step, subject: Subject, level: Level): Verdict {
    switch (step.kind) {
      case "test":
        return this.guards.isImpossible(step, subject, level) ? "closed" : undefined;
      case "action":
        return this.guards.isStoppedBy(step.node, subject, level) ? "closed" : undefined;
      case "iterated":
        return level === "elements" && this.#isStoppedInLoop(step.loop, step.bodyEnd, subject)
          ? "closed"
          : undefined;
      case "write":
        return this.#judgeWrite(step.target, step.value, subject, level);
      case "start":
        return openIf(this.#mayEnter(step.container, subject, level));
      case "join":
        return undefined;
    }
  }

  #judgeWrite(
    target: ts.Expression,
    value: ts.Expression | undefined,
    subject: Subject,
    level: Level,
  ): Verdict {
    const { hierarchy } = this;
    if (extendsBeyond(target, subject, this.variant, hierarchy)) return "closed";
    if (!isReplacedBy(subject, target, hierarchy)) return undefined;
    if (value && subjectOf(target, hierarchy)?.key === subject.key) {
      if (convertsFrom(value, subject, this.variant, hierarchy)) return "closed";
      const isNewList = level === "elements" && ts.isArrayLiteralExpression(unwrap(value));
      const additions = isNewList ? additionsTo(target, hierarchy) : [];
      return openIf(!additions || this.#mayBeAmong(additions) || this.#mayFlowFrom(value, level));
    }
    const declaration = subject.variable?.valueDeclaration;
    if (target.parent !== declaration) return "open";
    const isAlias = originOf(subject, hierarchy) !== subject.key;
    return isAlias ? undefined : openIf(this.#mayBeGiven(declaration, subject, level));
  }

  /** Whether the subject can be the variant when `container` starts to run. */
  #mayEnter(container: ts.Node, subject: Subject, level: Level): boolean {
    const declaration = subject.variable?.valueDeclaration;
    if (ts.isSourceFile(container) || (isThis(subject.root) && !ts.isArrowFunction(container)))
      return true;
    if (declaration && contains(container, declaration)) {
      return this.#mayBeGiven(declaration, subject, level);
    }
    const isReassigned = reassignmentsOf(subject, this.hierarchy).some(
      ({ pos }) => pos > container.pos,
    );
    return isReassigned || this.mayReach(stepBefore(container), subject, level);
  }

  #mayBeGiven(declaration: ts.Node, { node, root }: Subject, level: Level): boolean {
    const isWhole = node === root && level === "value";
    const collection = isWhole ? collectionBehind(declaration) : undefined;
    return !collection || this.#mayFlowFrom(collection, "elements");
  }

  /** A loop over the subject that leaves at the first element of this variant. */
  #isStoppedInLoop(loop: ts.ForOfStatement, bodyEnd: Step, subject: Subject): boolean {
    const { initializer, expression } = loop;
    const name = ts.isVariableDeclarationList(initializer) && initializer.declarations[0]?.name;
    const element = name && ts.isIdentifier(name) && subjectOf(name, this.hierarchy);
    if (!element || !names(expression, subject, this.hierarchy)) return false;
    return this.depth < MAX_CALL_DEPTH && !this.#nested().mayReach(bodyEnd, element, "value");
  }

  #nested(): Search {
    return new Search(this.variant, this.hierarchy, this.depth + 1);
  }
}

/** A call that gives another value each time, so that a test of one says nothing of the next. */
function isConsuming(link: ts.Expression): boolean {
  return /^(?:pop|shift|next|dequeue)$/.test(methodCallOf(link)?.name ?? "");
}
