import ts from "../../compiler/typescript.cjs";
import { equalityOf, isNegation, junctionOf } from "../../syntax/conditions.js";
import { pathOf, skipParentheses, unwrap } from "../../syntax/expressions.js";
import { mayBeConstant } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type MemberRead, readAccess, readMember } from "./read-comparison.js";

/** A part of a condition that has the shape of a type test. Finding these asks for no type. */
export interface CandidateTest {
  readonly node: ts.Expression;
  readonly subject: ts.Expression;
  /** What it reads of the subject; nothing for `instanceof` or a call of a function. */
  readonly member?: MemberRead["member"];
  /** What it compares that with. */
  readonly value?: ts.Expression;
}

export function candidateTestsIn(condition: ts.Expression, hierarchy: Hierarchy): CandidateTest[] {
  return operandsOf(condition).flatMap((node): CandidateTest[] => {
    if (ts.isCallExpression(node) && node.arguments[0]) {
      return node.arguments.length === 1 ? [{ node, subject: node.arguments[0] }] : [];
    }
    if (!ts.isBinaryExpression(node)) {
      const read = readAccess(unwrap(node));
      return read ? [{ ...read, node }] : [];
    }
    const { left, right, operatorToken } = node;
    if (operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) return [{ node, subject: left }];
    return equalityOf(node)
      ? [
          ...comparisonCandidates(left, right, hierarchy),
          ...comparisonCandidates(right, left, hierarchy),
        ]
      : [];
  });
}

export function comparisonCandidates(
  operand: ts.Expression,
  value: ts.Expression,
  hierarchy: Hierarchy,
): CandidateTest[] {
  const read = mayBeConstant(unwrap(value)) ? readMember(operand, hierarchy) : undefined;
  return read ? [{ ...read, node: operand, value }] : [];
}

/** The paths whose type a condition might test. */
export function candidatePathsIn(condition: ts.Expression, hierarchy: Hierarchy): string[] {
  return candidateTestsIn(condition, hierarchy).flatMap(({ subject }) => pathOf(subject) ?? []);
}

/** `x`, `!x` or `x === undefined`, alone or in a larger condition. */
export function testsPresence(condition: ts.Expression, path: string): boolean {
  return operandsOf(condition)
    .flatMap((node) =>
      ts.isBinaryExpression(node) && equalityOf(node) ? [node.left, node.right] : node,
    )
    .some((node) => pathOf(node) === path);
}

/** What `!`, `&&` and `||` combine. */
function operandsOf(condition: ts.Expression): ts.Expression[] {
  const node = skipParentheses(condition);
  if (isNegation(node)) return operandsOf(node.operand);
  return junctionOf(node)?.operands.flatMap(operandsOf) ?? [node];
}
