import ts from "../../compiler/typescript.cjs";
import { hasModifier, isCast, pathOf, unwrap } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { functionBehind, mayThrow, ownMethodAbout } from "./callees.js";
import { excludes, excludesByGuard, names } from "./checks.js";
import { methodCallOf } from "./collections.js";
import { exitsOf } from "./graph.js";
import { assertedBy, assertsCondition, isDeadEnd, isImpossible } from "./outcomes.js";
import type { Step, TestOutcome } from "./step.js";
import { type Level, reassignmentsOf, type Subject, subjectOf } from "./subject.js";
import {
  isLikelyTagPart,
  isStaticName,
  namesWanted,
  readsLikelyTagOf,
  type Stranger,
} from "./tag-heuristics.js";

/** A search for a way by which one variant gets to a place. */
export interface Inquiry {
  readonly guards: Guards;
  mayReach(from: Step | undefined, subject: Subject, level: Level, isCalled?: boolean): boolean;
}

/** The tests and calls that one variant does not get past. */
export class Guards {
  /** @param enter Starts a search inside a called function, unless the calls go too deep. */
  constructor(
    private readonly variant: Stranger,
    private readonly hierarchy: Hierarchy,
    private readonly enter: () => Inquiry | undefined,
  ) {}

  /** Whether a test cannot come out this way for the variant. */
  isImpossible(outcome: TestOutcome, subject: Subject, level: Level): boolean {
    const { variant, hierarchy } = this;
    const judge = {
      isCurrent: (constant: ts.Node, use: ts.Node): boolean =>
        reassignmentsOf(subject, hierarchy).every(({ pos }) => pos < constant.pos || pos > use.pos),
      isImpossible: (test: TestOutcome): boolean =>
        level === "value"
          ? (excludes(test, subject, variant, hierarchy) ?? this.#failsCall(test, subject))
          : this.#failsForEach(test, subject),
    };
    return isImpossible(outcome, judge, hierarchy);
  }

  /** `isRaster(layer)` and `layer.isRaster()`. */
  #failsCall({ node, holds, operand }: TestOutcome, subject: Subject): boolean {
    if (operand || !ts.isCallExpression(node)) return false;
    const index = node.arguments.findIndex((argument) => names(argument, subject, this.hierarchy));
    if (index >= 0) {
      const declared = excludesByGuard(node, holds, this.variant, this.hierarchy);
      if (declared) return true;
      const mayReturn = this.#mayReturn(node.expression, index, holds);
      return mayReturn === undefined
        ? declared === undefined && this.#namesWanted(node)
        : !mayReturn;
    }
    if (this.#failsOwnMethod(node, subject, holds)) return true;
    const receiver = methodCallOf(node)?.receiver;
    return !!receiver && names(receiver, subject, this.hierarchy) && this.#namesWanted(node);
  }

  /** `isText(node)` or `node.is(Text)`, where a `TextNode` is wanted. */
  #namesWanted(call: ts.CallExpression): boolean {
    const callee = unwrap(call.expression);
    const name =
      ts.isPropertyAccessExpression(callee) && !isStaticName(callee, this.hierarchy)
        ? callee.name
        : callee;
    const codes = call.arguments.filter(
      (node) => ts.isStringLiteralLike(node) || isStaticName(node, this.hierarchy),
    );
    return [name, ...codes].some((node) => namesWanted(node.getText(), this.variant));
  }

  /** `this.isPainting()` and `this.checkLayer()`, which look at the subject `this.layer` themselves. */
  #failsOwnMethod(call: ts.CallExpression, subject: Subject, holds?: boolean): boolean {
    const own = ownMethodAbout(call, subject, this.hierarchy);
    if (!own || (holds === undefined && !mayThrow(own.method, this.hierarchy))) return false;
    return this.#mayExit(own.method, own.subject, holds) === false;
  }

  /** `layers.every(…)` that held, `layers.some(…)` that did not, and `areRasters(layers)`. */
  #failsForEach({ node, holds }: TestOutcome, subject: Subject): boolean {
    const { hierarchy } = this;
    const call = methodCallOf(node);
    if (call?.argument && names(call.receiver, subject, hierarchy)) {
      return call.name === (holds ? "every" : "some") && !this.mayAnswer(call.argument, holds);
    }
    return (
      ts.isCallExpression(node) &&
      node.arguments.some((argument) => names(argument, subject, hierarchy))
    );
  }

  /** Whether a call does not return once it is given the variant. */
  isStoppedBy(node: ts.Node, subject: Subject, level: Level): boolean {
    const { variant, hierarchy } = this;
    if (!ts.isCallExpression(node)) return false;
    if (isDeadEnd(node, hierarchy)) return true;
    const asserted = assertedBy(node, subject, hierarchy);
    if (asserted) return this.isImpossible({ node: asserted, holds: true }, subject, level);

    const index = node.arguments.findIndex((argument) => names(argument, subject, hierarchy));
    if (level === "elements") {
      const call = methodCallOf(node);
      return call?.name === "forEach" && call.argument && names(call.receiver, subject, hierarchy)
        ? this.#mayThrow(call.argument) && this.#mayReturn(call.argument, 0) === false
        : index >= 0 && this.#mayThrow(node.expression) && this.#namesWanted(node);
    }
    if (index === 0 && pathOf(node.expression) === "Object.setPrototypeOf") return true;
    if (index >= 0) {
      const isStatement = ts.isExpressionStatement(withChainedCalls(node).parent);
      if (!isStatement && !functionBehind(node.expression, hierarchy)) return false;
      if (assertsCondition(node, hierarchy) || !this.#mayThrow(node.expression)) return false;
      const mayReturn = this.#mayReturn(node.expression, index);
      return mayReturn === undefined
        ? (excludesByGuard(node, true, variant, hierarchy) ??
            [node, withChainedCalls(node)].some((call) => this.#namesWanted(call)))
        : !mayReturn;
    }
    if (this.#failsOwnMethod(node, subject)) return true;
    // `invariant(layer instanceof Raster)`, `expect(layer.kind).toBe("raster")`.
    const comparesTwo = withChainedCalls(node) !== node || node.arguments.length > 1;
    const isTest = (argument: ts.Expression): boolean =>
      findAll([argument], isCast).length === 0 &&
      (ts.isPropertyAccessExpression(argument)
        ? comparesTwo && readsLikelyTagOf(argument, subject, variant, hierarchy)
        : this.isImpossible({ node: argument, holds: true }, subject, level));
    return (
      ts.isExpressionStatement(withChainedCalls(node).parent) &&
      node.arguments.some((argument) => argument.getText().includes(subject.root.getText())) &&
      this.#mayThrow(node.expression) &&
      (comparesTwo || !this.#isMerelyDeclared(node.expression)) &&
      node.arguments.some(isTest)
    );
  }

  /** Whether a callback can give this answer for the variant. */
  mayAnswer(callback: ts.Expression, holds: boolean): boolean {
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
      return !name.elements.some((part) => isLikelyTagPart(part, this.variant, this.hierarchy));
    }
    const parameter = name && ts.isIdentifier(name) && subjectOf(name, this.hierarchy);
    return helper && parameter ? this.#mayExit(helper, parameter, holds) : undefined;
  }

  #mayExit(
    helper: ts.FunctionLikeDeclaration,
    subject: Subject,
    holds?: boolean,
  ): boolean | undefined {
    const search = this.enter();
    if (!search) return undefined;
    return exitsOf(helper).some(({ step, result }) => {
      const isOtherAnswer =
        holds !== undefined &&
        (result ? search.guards.isImpossible({ node: result, holds }, subject, "value") : holds);
      return !isOtherAnswer && search.mayReach(step, subject, "value", true);
    });
  }

  /** `declare function log(value: unknown): void`: the project would have said `asserts` if it did. */
  #isMerelyDeclared(callee: ts.Expression): boolean {
    const declaration = this.hierarchy.symbolAt(unwrap(callee))?.valueDeclaration;
    return (
      !!declaration &&
      !declaration.getSourceFile().isDeclarationFile &&
      hasModifier(declaration, ts.ModifierFlags.Ambient)
    );
  }

  /** A function that is out of sight may, unless it comes with the language. */
  #mayThrow(callee: ts.Expression): boolean {
    const { hierarchy } = this;
    const helper = functionBehind(callee, hierarchy);
    if (helper) return mayThrow(helper, hierarchy);
    const file = hierarchy.symbolAt(unwrap(callee))?.valueDeclaration?.getSourceFile();
    return (
      pathOf(callee)?.startsWith("console.") !== true &&
      !(file && hierarchy.program.isSourceFileDefaultLibrary(file))
    );
  }
}

/** The whole of `expect(x).toBe(y)`, from its first call. */
function withChainedCalls(call: ts.CallExpression): ts.CallExpression {
  let node: ts.Node = call;
  while (ts.isPropertyAccessExpression(node.parent)) node = node.parent;
  const { parent } = node;
  return node !== call && ts.isCallExpression(parent) && parent.expression === node
    ? withChainedCalls(parent)
    : call;
}
