import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { isBranching } from "../../src/semantics/dispatch/branchings.js";
import { not, testsIn, type TypeTest } from "../../src/semantics/dispatch/condition.js";
import { routeOf } from "../../src/semantics/dispatch/coverage.js";
import { evaluate } from "../../src/semantics/dispatch/evaluate.js";
import { readCondition } from "../../src/semantics/dispatch/read-condition.js";
import { dispatchesBelow } from "../../src/semantics/dispatch/read-dispatch.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isUnresolved } from "../../src/semantics/hierarchy/unresolved.js";
import { membersOf, type Variant, variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { failureOf } from "../../src/semantics/overrides/failure.js";
import { isFunctionWithBody, pathOf, soleResultOf } from "../../src/syntax/expressions.js";
import { findByText } from "../../src/syntax/tree.js";

/** A function declared `x is T` or `asserts x is T`, with the variants that surely pass it and are no `T`. */
export interface UnsoundGuard {
  readonly predicate: ts.TypePredicateNode;
  readonly promised: ts.TypeNode;
  /** What it returns, or the condition on which it throws, if its body is no more than that. */
  readonly test: ts.Expression | undefined;
  readonly intruders: readonly Variant[];
}

export function unsoundGuardsIn(file: ts.SourceFile, hierarchy: Hierarchy): UnsoundGuard[] {
  return findByText(file, /\sis\s/g, ts.isTypePredicateNode).flatMap((predicate) => {
    const { parent: guard, type: promised, assertsModifier } = predicate;
    if (!promised || !isFunctionWithBody(guard)) return [];
    const test = assertsModifier ? failingConditionOf(guard, hierarchy) : soleResultOf(guard);
    const gate = test
      ? gateOfTest(test, predicate, hierarchy)
      : gateOfDispatch(guard, predicate, hierarchy);
    const intruders = gate ? intrudersOf(predicate, promised, gate, hierarchy) : [];
    return intruders.length > 0 ? { predicate, promised, test, intruders } : [];
  });
}

/** What a guard's body asks. */
interface Gate {
  readonly tests: readonly TypeTest[];
  readonly surelyPasses: (variant: Variant) => boolean;
}

function gateOfTest(
  test: ts.Expression,
  { parameterName, assertsModifier }: ts.TypePredicateNode,
  hierarchy: Hierarchy,
): Gate {
  const read = readCondition(test, hierarchy, parameterName.getText());
  const passes = assertsModifier ? not(read) : read;
  return {
    tests: testsIn(read),
    surelyPasses: (variant) => evaluate(passes, variant, hierarchy) === true,
  };
}

/** A body that opens with a `switch` or a chain on the parameter, some of whose branches are `return true`. */
function gateOfDispatch(
  { body }: ts.FunctionLikeDeclaration,
  { parameterName }: ts.TypePredicateNode,
  hierarchy: Hierarchy,
): Gate | undefined {
  const [first] =
    body && ts.isBlock(body) && body.getText().includes("true") ? body.statements : [];
  const [dispatch] = first && isBranching(first) ? dispatchesBelow(first, hierarchy) : [];
  if (
    !dispatch ||
    dispatch.nodes[0] !== first ||
    pathOf(dispatch.subject) !== parameterName.getText()
  )
    return undefined;
  const surelyPasses = (variant: Variant): boolean => {
    const [step] = routeOf(dispatch, variant);
    const [result] = (step ? step.branch.body : dispatch.fallback)?.nodes ?? [];
    return (
      !step?.guard &&
      !!result &&
      ts.isReturnStatement(result) &&
      result.expression?.kind === ts.SyntaxKind.TrueKeyword
    );
  };
  return { tests: dispatch.tests, surelyPasses };
}

/** The condition of a body that is one `if (…) throw`. */
function failingConditionOf(
  { body }: ts.FunctionLikeDeclaration,
  hierarchy: Hierarchy,
): ts.Expression | undefined {
  const [only, another] = body && ts.isBlock(body) ? body.statements : [];
  if (!only || another || !ts.isIfStatement(only) || only.elseStatement) return undefined;
  const { thenStatement: branch } = only;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  return last && failureOf(last, hierarchy) ? only.expression : undefined;
}

function intrudersOf(
  { parameterName, parent: guard }: ts.TypePredicateNode,
  promised: ts.TypeNode,
  { tests, surelyPasses }: Gate,
  hierarchy: Hierarchy,
): Variant[] {
  const { checker } = hierarchy;
  const [first] = tests;
  if (!first || tests.some(({ isDeclaredOnly }) => isDeclaredOnly)) return [];
  const type = checker.getTypeFromTypeNode(promised);
  if (!ts.isFunctionLike(guard) || isUnresolved(type, checker)) return [];
  // What a type parameter stands for is the caller's to say, but a class is one whatever its arguments.
  const isClass = (part: ts.Type): boolean =>
    tsutils.isObjectType(part) && !!hierarchy.entityOfType(part)?.isClass;
  if (guard.typeParameters && !tsutils.unionConstituents(type).every(isClass)) return [];

  const parameter = guard.parameters.find(({ name }) => name.getText() === parameterName.getText());
  const declared = checker.getTypeAtLocation(parameter ?? guard.parent);
  const isOpen = tsutils.isTypeFlagSet(declared, ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  const sources = isOpen
    ? tests.flatMap((each) => (each.kind === "tag" ? [] : hierarchy.instanceTypeOf(each.target)))
    : [declared];
  const targets = membersOf(type, hierarchy).flatMap((member) => hierarchy.entitiesOfType(member));
  const isPromised = ({ entity, type: own }: Variant): boolean =>
    targets.some((target) => entity && hierarchy.isSubtypeOf(entity, target)) ||
    isAssignable(checker, own, type) !== false;
  return [...new Set(sources.flatMap((source) => variantsOf(source, hierarchy)))].filter(
    (variant) => surelyPasses(variant) && !isPromised(variant),
  );
}
