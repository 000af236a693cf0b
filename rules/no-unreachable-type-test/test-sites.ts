import ts from "../../src/compiler/typescript.cjs";
import { readAccess } from "../../src/semantics/dispatch/read-comparison.js";
import type { TestOutcome } from "../../src/semantics/flow/step.js";
import { isPresenceChecked } from "../../src/semantics/flow/tag-heuristics.js";
import { mayBeConstant } from "../../src/semantics/hierarchy/constants.js";
import { equalityOf, isInstanceTest, isNegation } from "../../src/syntax/conditions.js";
import { pathOf, unwrap } from "../../src/syntax/expressions.js";

/** Syntax that looks like a type test. */
export interface TestSite extends Pick<TestOutcome, "node" | "operand"> {
  readonly subject: ts.Expression;
  /** For a field compared with a constant, the two together. */
  readonly comparison?: string;
}

export function siteAt(node: ts.Node): TestSite | undefined {
  if (ts.isCaseClause(node)) {
    const operand = node.parent.parent.expression;
    const site = comparisonSite(node.expression, operand, node.expression);
    return site && { ...site, operand };
  }
  if (ts.isCallExpression(node)) {
    if (node.arguments.length > 1 || !(isPresenceChecked(node) || isResultTested(node)))
      return undefined;
    // Looking up a method takes the type of its receiver, which is too dear for every call.
    if (!ts.isIdentifier(node.expression) && !mayBeGuard(node)) return undefined;
    const subject = node.arguments[0] ?? readAccess(node)?.subject;
    return subject && { node, subject };
  }
  if (isInstanceTest(node)) return { node, subject: node.left };
  if (!ts.isBinaryExpression(node)) return undefined;
  const { left, right } = node;
  return (
    equalityOf(node) && (comparisonSite(node, left, right) ?? comparisonSite(node, right, left))
  );
}

function comparisonSite(
  node: ts.Expression,
  operand: ts.Expression,
  value: ts.Expression,
): TestSite | undefined {
  const read = mayBeConstant(unwrap(value)) ? readAccess(unwrap(operand)) : undefined;
  if (!read) return undefined;
  const { subject, member } = read;
  const isField = typeof member !== "string" && !member.isCalled;
  return { node, subject, comparison: isField ? `${member.name}=${value.getText()}` : undefined };
}

/** `case isRaster(layer):`, `assert(isRaster(layer))` or `const flat = isRaster(layer)`. */
function isResultTested(call: ts.CallExpression): boolean {
  return ts.isCaseClause(call.parent) || (isKept(call) && mayBeGuard(call));
}

/** A test whose result goes into a variable or an assertion, and so counts further on. */
export function isKept(node: ts.Node): boolean {
  const { parent } = node;
  const isPart =
    ts.isParenthesizedExpression(parent) || ts.isBinaryExpression(parent) || isNegation(parent);
  return isPart ? isKept(parent) : ts.isVariableDeclaration(parent) || ts.isCallExpression(parent);
}

/** A guess that only saves time: the call is then read from its declaration. */
function mayBeGuard({ expression }: ts.CallExpression): boolean {
  return /(?:^|\.)_*is(?![a-z])[\w$]*$/.test(pathOf(expression) ?? "");
}
