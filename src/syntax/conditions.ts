import ts from "../compiler/typescript.cjs";
import { skipParentheses } from "./expressions.js";

export function isNegation(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
}

export function junctionOf(
  node: ts.Expression,
): { kind: "and" | "or"; operands: ts.Expression[] } | undefined {
  if (!ts.isBinaryExpression(node)) return undefined;
  const operands = [node.left, node.right];
  if (node.operatorToken.kind === ts.SyntaxKind.BarBarToken) return { kind: "or", operands };
  const isAnd = node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return isAnd ? { kind: "and", operands } : undefined;
}

export function equalityOf(node: ts.Node): { isEqual: boolean; isStrict: boolean } | undefined {
  return ts.isBinaryExpression(node) ? EQUALITIES.get(node.operatorToken.kind) : undefined;
}

const EQUALITIES = new Map([
  [ts.SyntaxKind.EqualsEqualsEqualsToken, { isEqual: true, isStrict: true }],
  [ts.SyntaxKind.EqualsEqualsToken, { isEqual: true, isStrict: false }],
  [ts.SyntaxKind.ExclamationEqualsEqualsToken, { isEqual: false, isStrict: true }],
  [ts.SyntaxKind.ExclamationEqualsToken, { isEqual: false, isStrict: false }],
]);

export function isInstanceTest(node: ts.Node): node is ts.InstanceofExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}

export function nullishOf(node: ts.Expression): "null" | "undefined" | undefined {
  if (node.kind === ts.SyntaxKind.NullKeyword) return "null";
  const isUndefined = ts.isIdentifier(node) ? node.text === "undefined" : ts.isVoidExpression(node);
  return isUndefined ? "undefined" : undefined;
}

export function conditionOf(
  arm: ts.IfStatement | ts.ConditionalExpression | ts.CaseClause,
): ts.Expression {
  return ts.isConditionalExpression(arm) ? arm.condition : arm.expression;
}

/** `switch (true)`, whose labels are conditions. */
export function isSwitchOnTrue({ expression }: ts.SwitchStatement): boolean {
  return skipParentheses(expression).kind === ts.SyntaxKind.TrueKeyword;
}

/** The operands of `?:`, `??`, `||` and `&&` that can be the result. */
export function alternativesOf(node: ts.Expression): ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return [node.right];
  const isChoice =
    kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.QuestionQuestionToken;
  return isChoice ? [node.left, node.right] : undefined;
}
