import ts from "../../src/compiler/typescript.cjs";
import { covers } from "../../src/semantics/casts/target.js";
import { conditionsAround } from "../../src/semantics/dispatch/branchings.js";
import { testsIn, type TypeTest } from "../../src/semantics/dispatch/condition.js";
import { readOutcome } from "../../src/semantics/flow/outcomes.js";
import { soughtBy } from "../../src/semantics/flow/sought.js";
import {
  isReplacedBy,
  reassignmentsOf,
  type Subject,
  subjectOf,
} from "../../src/semantics/flow/subject.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { equalityOf, isInstanceTest } from "../../src/syntax/conditions.js";
import { isAssignment } from "../../src/syntax/expressions.js";
import { contains, enclosingFunction, findAll } from "../../src/syntax/tree.js";
import type { UncheckedDowncast } from "./unchecked.js";

/** A test for the target that the cast does not stand behind: the function itself expects other classes. */
export function otherTestForTarget(
  { cast }: UncheckedDowncast,
  hierarchy: Hierarchy,
): ts.Node | undefined {
  const { operand, target } = cast;
  const subject = subjectOf(operand, hierarchy);
  const scope = enclosingFunction(operand);
  if (!subject || !scope || reassignmentsOf(subject, hierarchy).length > 0) return undefined;
  const isForTarget = (test: TypeTest): boolean => {
    const sought = soughtBy(test, hierarchy);
    return sought.length > 0 && sought.every((variant) => covers(target, variant, hierarchy));
  };
  const isCandidate = (node: ts.Node): node is ts.Expression =>
    isInstanceTest(node) ||
    !!equalityOf(node) ||
    (ts.isCallExpression(node) && node.arguments.length <= 1);
  const tests = findAll([scope], isCandidate).filter(
    (node) =>
      node.end <= operand.pos &&
      enclosingFunction(node) === scope &&
      testsIn(readOutcome({ node, holds: true }, subject, hierarchy)).some(isForTarget),
  );
  const isExcused =
    tests.length > 0 &&
    (assignsBetween(subject, scope, hierarchy) ||
      // A condition that takes more than the test does is its author's idea of the target.
      conditionsAround(operand).some((condition) =>
        tests.some((test) => contains(condition, test)),
      ) ||
      tests.some((test) => isTiedToTest(operand, test, hierarchy)));
  return isExcused ? undefined : tests[0];
}

/** `if (!(this.body instanceof Raster)) this.body = …` makes the value what it tested for. */
function assignsBetween(subject: Subject, scope: ts.Node, hierarchy: Hierarchy): boolean {
  return findAll([scope], isAssignment).some(({ left }) => isReplacedBy(subject, left, hierarchy));
}

/**
 * Whether a condition around the cast reads a variable that the test's statement reads or sets too.
 * The variable may then carry the test's answer to the cast.
 */
function isTiedToTest(operand: ts.Expression, test: ts.Node, hierarchy: Hierarchy): boolean {
  const variablesIn = (nodes: readonly ts.Node[]): ts.Symbol[] =>
    findAll(nodes, ts.isIdentifier)
      .flatMap((name) => hierarchy.symbolAt(name) ?? [])
      .filter(({ flags }) => flags & ts.SymbolFlags.Variable);
  const statement = ts.findAncestor(test, ({ parent }) => contains(parent, operand));
  const own = variablesIn([operand]);
  const flags = variablesIn(conditionsAround(operand)).filter((each) => !own.includes(each));
  return !!statement && variablesIn([statement]).some((each) => flags.includes(each));
}
