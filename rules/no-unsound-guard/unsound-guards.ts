import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { not, testsIn } from "../../src/semantics/dispatch/condition.js";
import { evaluate } from "../../src/semantics/dispatch/evaluate.js";
import { readCondition } from "../../src/semantics/dispatch/read-condition.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isUnresolved } from "../../src/semantics/hierarchy/unresolved.js";
import { membersOf, type Variant, variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { failureOf } from "../../src/semantics/overrides/failure.js";
import { isFunctionWithBody, soleResultOf } from "../../src/syntax/expressions.js";
import { findByText } from "../../src/syntax/tree.js";

/** A function declared `x is T` or `asserts x is T`, with the variants that surely pass it and are no `T`. */
export interface UnsoundGuard {
  readonly predicate: ts.TypePredicateNode;
  readonly promised: ts.TypeNode;
  /** What it returns, or the condition on which it throws. */
  readonly test: ts.Expression;
  readonly intruders: readonly Variant[];
}

export function unsoundGuardsIn(file: ts.SourceFile, hierarchy: Hierarchy): UnsoundGuard[] {
  return findByText(file, /\sis\s/g, ts.isTypePredicateNode).flatMap((predicate) => {
    const { parent: guard, type: promised, assertsModifier } = predicate;
    if (!promised || !isFunctionWithBody(guard)) return [];
    const test = assertsModifier ? failingConditionOf(guard, hierarchy) : soleResultOf(guard);
    const intruders = test ? intrudersOf(predicate, promised, test, hierarchy) : [];
    return test && intruders.length > 0 ? { predicate, promised, test, intruders } : [];
  });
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
  { parameterName, assertsModifier, parent: guard }: ts.TypePredicateNode,
  promised: ts.TypeNode,
  test: ts.Expression,
  hierarchy: Hierarchy,
): Variant[] {
  const { checker } = hierarchy;
  const read = readCondition(test, hierarchy, parameterName.getText());
  const tests = testsIn(read);
  const [first] = tests;
  if (!first || tests.some(({ isDeclaredOnly }) => isDeclaredOnly)) return [];
  const type = checker.getTypeFromTypeNode(promised);
  // What a type parameter stands for is the caller's to say.
  if (!ts.isFunctionLike(guard) || guard.typeParameters || isUnresolved(type, checker)) return [];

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
  const passes = assertsModifier ? not(read) : read;
  return [...new Set(sources.flatMap((source) => variantsOf(source, hierarchy)))].filter(
    (variant) => evaluate(passes, variant, hierarchy) === true && !isPromised(variant),
  );
}
