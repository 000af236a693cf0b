import ts from "../../compiler/typescript.cjs";
import { junctionOf } from "../../dispatch/read-condition.js";

/** A branch with a condition or a label of its own. */
export type Arm = ts.IfStatement | ts.ConditionalExpression | ts.CaseClause;

/** The expression with the parentheses around it. */
export function withParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node.parent) ? withParentheses(node.parent) : node;
}

/** The `&&` or `||` that the expression is an operand of. */
export function junctionAround(
  node: ts.Expression,
  kind: "and" | "or",
): ts.BinaryExpression | undefined {
  const { parent } = withParentheses(node);
  return ts.isBinaryExpression(parent) && junctionOf(parent)?.kind === kind ? parent : undefined;
}

/** The branch whose condition is the test, alone or joined to others by one of these operators. */
export function armOf(test: ts.Expression, kinds: readonly ("and" | "or")[]): Arm | undefined {
  const junction = kinds.map((kind) => junctionAround(test, kind)).find(Boolean);
  if (junction) return armOf(junction, kinds);
  const condition = withParentheses(test);
  const { parent } = condition;
  const isArm =
    ts.isIfStatement(parent) || ts.isConditionalExpression(parent) || ts.isCaseClause(parent);
  return isArm && conditionOf(parent) === condition ? parent : undefined;
}

export function conditionOf(arm: Arm): ts.Expression {
  return ts.isConditionalExpression(arm) ? arm.condition : arm.expression;
}

/** The `else`, or what follows the colon. */
export function alternativeOf(node: ts.Node): ts.Node | undefined {
  if (ts.isIfStatement(node)) return node.elseStatement;
  return ts.isConditionalExpression(node) ? node.whenFalse : undefined;
}

/** The end of what runs when the condition holds. */
export function endOfBody(arm: Arm): number {
  if (ts.isCaseClause(arm)) return arm.end;
  return (ts.isIfStatement(arm) ? arm.thenStatement : arm.whenTrue).end;
}
