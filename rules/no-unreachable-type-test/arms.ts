import ts from "../../src/compiler/typescript.cjs";
import { conditionOf, junctionOf } from "../../src/syntax/conditions.js";
import { withParentheses } from "../../src/syntax/expressions.js";

/** A branch with a condition or a label of its own. */
export type TestArm = ts.IfStatement | ts.ConditionalExpression | ts.CaseClause;

/** The `&&` or `||` that the expression is an operand of. */
export function junctionAround(
  node: ts.Expression,
  kind: "and" | "or",
): ts.BinaryExpression | undefined {
  const { parent } = withParentheses(node);
  return ts.isBinaryExpression(parent) && junctionOf(parent)?.kind === kind ? parent : undefined;
}

/** The branch whose condition is the test, alone or joined to others by one of these operators. */
export function armOf(test: ts.Expression, kinds: readonly ("and" | "or")[]): TestArm | undefined {
  const junction = kinds.map((kind) => junctionAround(test, kind)).find(Boolean);
  if (junction) return armOf(junction, kinds);
  const condition = withParentheses(test);
  const { parent } = condition;
  const isArm =
    ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isCaseClause(parent);
  return isArm && conditionOf(parent) === condition ? parent : undefined;
}

/** The `else`, or what follows the colon. */
export function alternativeOf(node: ts.Node): ts.Node | undefined {
  if (ts.isIfStatement(node)) return node.elseStatement;
  return ts.isConditionalExpression(node) ? node.whenFalse : undefined;
}

/** The end of what runs when the condition holds. */
export function endOfBody(arm: TestArm): number {
  if (ts.isCaseClause(arm)) return arm.end;
  return (ts.isIfStatement(arm) ? arm.thenStatement : arm.whenTrue).end;
}
