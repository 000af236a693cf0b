import ts from "../compiler/typescript.cjs";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Variant } from "../hierarchy/variants.js";
import { isThis, linksOf, unwrap } from "../syntax/expressions.js";
import { contains } from "../syntax/tree.js";
import { functionBehind, mayThrow, ownMethodAbout, resultsOf } from "./callees.js";
import {
  extendsBeyond,
  hasOtherTag,
  names,
  permits,
  screensOut,
  screensOutByGuard,
} from "./checks.js";
import {
  additionsTo,
  collectionBehind,
  methodCallOf,
  type Selection,
  sourceOfElement,
  sourceOfElements,
} from "./collections.js";
import { exitsOf, stepBefore } from "./graph.js";
import { assertedBy, assertsCondition, isDeadEnd, isImpossible } from "./outcomes.js";
import { isNamedAsAssertion, isNamedAsGuard, isSignOf, readsSignOf } from "./signs.js";
import { hasOpenRoute, openIf, type Outcome, type Step, type Verdict } from "./step.js";
import { isReplacedBy, originOf, reassignmentsOf, type Subject, subjectOf } from "./subject.js";

/** Helpers may call helpers; this ends a recursive one. */
const MAX_CALL_DEPTH = 3;

/** The value itself, or each of its elements. */
export type Level = "value" | "elements";

/**
 * Whether an expression can give the variant with nothing on the way to stop it. Where `Proof` errs
 * towards knowing nothing, this gives the code the benefit of the doubt: a test outlasts calls, as
 * it does for the compiler, and one that cannot be followed is taken to work.
 */
export function mayGive(
  expression: ts.Expression,
  level: Level,
  variant: Variant,
  hierarchy: Hierarchy,
): boolean {
  return new Search(variant, hierarchy, 0).mayGive(expression, level);
}

class Search {
  readonly #seen = new Set<ts.Node>();

  constructor(
    private readonly variant: Variant,
    private readonly hierarchy: Hierarchy,
    private readonly depth: number,
  ) {}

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

    const selection = level === "value" ? sourceOfElement(node) : sourceOfElements(node);
    if (selection && !this.#maySelect(selection)) return false;
    const subject = subjectOf(node, hierarchy);
    if (!subject || linksOf(node).some(isConsuming)) return true;
    return this.#mayReach(stepBefore(subject.root), subject, level);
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

  #maySelect({ collection, predicate }: Selection): boolean {
    return (!predicate || this.#mayAnswer(predicate, true)) && this.mayGive(collection, "elements");
  }

  /** `isCalled`: the subject is a parameter, and is known to have been passed the variant. */
  #mayReach(from: Step | undefined, subject: Subject, level: Level, isCalled = false): boolean {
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
        return this.#isImpossible(step, subject, level) ? "closed" : undefined;
      case "action":
        return this.#isStoppedBy(step.node, subject, level) ? "closed" : undefined;
      case "iterated":
        return level === "elements" && this.#isStoppedInLoop(step.loop, step.bodyEnd, subject)
          ? "closed"
          : undefined;
      case "write":
        return this.#judgeWrite(step.target, step.value, subject, level);
      case "start":
        return openIf(this.#mayEnter(step.host, subject, level));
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
      const isNewList = level === "elements" && ts.isArrayLiteralExpression(unwrap(value));
      const additions = isNewList ? additionsTo(target, hierarchy) : [];
      return openIf(!additions || this.#mayBeAmong(additions) || this.#mayFlowFrom(value, level));
    }
    const declaration = subject.variable?.valueDeclaration;
    if (target.parent !== declaration) return "open";
    const isAlias = originOf(subject, hierarchy) !== subject.key;
    return isAlias ? undefined : openIf(this.#mayBeGiven(declaration, subject, level));
  }

  /** Whether the subject can be the variant when `host` starts to run. */
  #mayEnter(host: ts.Node, subject: Subject, level: Level): boolean {
    const declaration = subject.variable?.valueDeclaration;
    if (ts.isSourceFile(host) || (isThis(subject.root) && !ts.isArrowFunction(host))) return true;
    if (declaration && contains(host, declaration)) {
      return this.#mayBeGiven(declaration, subject, level);
    }
    const isReassigned = reassignmentsOf(subject, this.hierarchy).some(({ pos }) => pos > host.pos);
    return isReassigned || this.#mayReach(stepBefore(host), subject, level);
  }

  #mayBeGiven(declaration: ts.Node, { node, root }: Subject, level: Level): boolean {
    const isWhole = node === root && level === "value";
    const collection = isWhole ? collectionBehind(declaration) : undefined;
    return !collection || this.#mayFlowFrom(collection, "elements");
  }

  #isImpossible(outcome: Outcome, subject: Subject, level: Level): boolean {
    const { variant, hierarchy } = this;
    const judge = {
      isCurrent: (constant: ts.Node, use: ts.Node): boolean =>
        reassignmentsOf(subject, hierarchy).every(({ pos }) => pos < constant.pos || pos > use.pos),
      isImpossible: (test: Outcome): boolean =>
        level === "value"
          ? (screensOut(test, subject, variant, hierarchy) ?? this.#failsCall(test, subject))
          : this.#failsForEach(test, subject),
    };
    return isImpossible(outcome, judge, hierarchy);
  }

  /** `isRaster(layer)` and `layer.isRaster()`. */
  #failsCall({ node, holds, operand }: Outcome, subject: Subject): boolean {
    if (operand || !ts.isCallExpression(node)) return false;
    const index = node.arguments.findIndex((argument) => names(argument, subject, this.hierarchy));
    if (index >= 0) {
      const declared = screensOutByGuard(node, holds, this.variant, this.hierarchy);
      if (declared) return true;
      const mayReturn = this.#mayReturn(node.expression, index, holds);
      return mayReturn === undefined ? declared === undefined && isNamedAsGuard(node) : !mayReturn;
    }
    if (this.#failsOwnMethod(node, subject, holds)) return true;
    const receiver = methodCallOf(node)?.receiver;
    return !!receiver && names(receiver, subject, this.hierarchy) && isNamedAsGuard(node);
  }

  /** `this.isPainting()` and `this.checkLayer()`, which look at the subject `this.layer` themselves. */
  #failsOwnMethod(call: ts.CallExpression, subject: Subject, holds?: boolean): boolean {
    const own = ownMethodAbout(call, subject, this.hierarchy);
    if (!own || (holds === undefined && !mayThrow(own.method))) return false;
    return this.#mayExit(own.method, own.subject, holds) === false;
  }

  /** `layers.every(…)` that held, `layers.some(…)` that did not, and `areRasters(layers)`. */
  #failsForEach({ node, holds }: Outcome, subject: Subject): boolean {
    const { hierarchy } = this;
    const call = methodCallOf(node);
    if (call?.argument && names(call.receiver, subject, hierarchy)) {
      return call.name === (holds ? "every" : "some") && !this.#mayAnswer(call.argument, holds);
    }
    return (
      ts.isCallExpression(node) &&
      node.arguments.some((argument) => names(argument, subject, hierarchy))
    );
  }

  /** Whether a call does not return once it is given the variant. */
  #isStoppedBy(node: ts.Node, subject: Subject, level: Level): boolean {
    const { variant, hierarchy } = this;
    if (!ts.isCallExpression(node)) return false;
    if (isDeadEnd(node, hierarchy)) return true;
    const isAssertion = isNamedAsAssertion(node);
    const asserted = assertedBy(node, subject, hierarchy);
    if (asserted) return this.#isImpossible({ node: asserted, holds: true }, subject, level);

    const index = node.arguments.findIndex((argument) => names(argument, subject, hierarchy));
    if (level === "elements") {
      const call = methodCallOf(node);
      return call?.name === "forEach" && call.argument && names(call.receiver, subject, hierarchy)
        ? this.#mayThrow(call.argument) && this.#mayReturn(call.argument, 0) === false
        : isAssertion && index >= 0;
    }
    if (index >= 0) {
      const isCheck = isAssertion
        ? !assertsCondition(node, hierarchy)
        : this.#mayThrow(node.expression);
      return isCheck && !this.#mayReturn(node.expression, index);
    }
    if (this.#failsOwnMethod(node, subject)) return true;
    return (
      isAssertion &&
      node.arguments.some(
        (argument) =>
          this.#isImpossible({ node: argument, holds: true }, subject, level) ||
          readsSignOf(argument, subject, variant, hierarchy),
      )
    );
  }

  /** A loop over the subject that leaves at the first element of this variant. */
  #isStoppedInLoop(loop: ts.ForOfStatement, bodyEnd: Step, subject: Subject): boolean {
    const { initializer, expression } = loop;
    const name = ts.isVariableDeclarationList(initializer) && initializer.declarations[0]?.name;
    const element = name && ts.isIdentifier(name) && subjectOf(name, this.hierarchy);
    if (!element || !names(expression, subject, this.hierarchy)) return false;
    return !this.#nested().#mayReach(bodyEnd, element, "value");
  }

  /** Whether a callback can give this answer for the variant. */
  #mayAnswer(callback: ts.Expression, holds: boolean): boolean {
    const isTruthiness = ts.isIdentifier(callback) && callback.text === "Boolean";
    return isTruthiness ? holds : !!this.#mayReturn(callback, 0, holds);
  }

  /**
   * Whether a function that is passed the variant can return, and with this answer if one is given.
   * Undefined if its body is out of sight.
   */
  #mayReturn(callee: ts.Expression, index: number, holds?: boolean): boolean | undefined {
    const helper = functionBehind(callee, this.hierarchy);
    const name = helper?.parameters[index]?.name;
    if (name && ts.isObjectBindingPattern(name)) {
      return !name.elements.some((part) =>
        isSignOf((part.propertyName ?? part.name).getText(), this.variant, this.hierarchy),
      );
    }
    const parameter = name && ts.isIdentifier(name) && subjectOf(name, this.hierarchy);
    return helper && parameter ? this.#mayExit(helper, parameter, holds) : undefined;
  }

  #mayExit(
    helper: ts.FunctionLikeDeclaration,
    subject: Subject,
    holds?: boolean,
  ): boolean | undefined {
    if (this.depth >= MAX_CALL_DEPTH) return undefined;
    const search = this.#nested();
    return exitsOf(helper).some(({ step, result }) => {
      const isOtherAnswer =
        holds !== undefined &&
        (result ? search.#isImpossible({ node: result, holds }, subject, "value") : holds);
      return !isOtherAnswer && search.#mayReach(step, subject, "value", true);
    });
  }

  #mayThrow(callee: ts.Expression): boolean {
    const helper = functionBehind(callee, this.hierarchy);
    return !!helper && mayThrow(helper);
  }

  #nested(): Search {
    return new Search(this.variant, this.hierarchy, this.depth + 1);
  }
}

/** The operands of `?:`, `??`, `||` and `&&` that can be the result. */
function alternativesOf(node: ts.Expression): ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return [node.right];
  const isChoice =
    kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.QuestionQuestionToken;
  return isChoice ? [node.left, node.right] : undefined;
}

/** A call that gives another value each time, so that a test of one says nothing of the next. */
function isConsuming(link: ts.Expression): boolean {
  return /^(?:pop|shift|next|dequeue)$/.test(methodCallOf(link)?.name ?? "");
}
