import ts from "../compiler/typescript.cjs";
import type { TextEdit } from "../core/change.js";
import type { Cast } from "../semantics/casts/cast.js";
import { isAssignment } from "../syntax/expressions.js";
import { isTight } from "./code.js";
import { commentsIn } from "./comments.js";
import { replaceNode } from "./text-edit.js";

/** Leaves the operand alone in place of the cast. Undefined if a comment would go with it. */
export function dropCast({ node, operand }: Pick<Cast, "node" | "operand">): TextEdit | undefined {
  // Out of its parentheses, `a?.b` would take the next access into its chain.
  const isBare =
    isTight(operand) && !ts.isOptionalChain(operand) && !ts.isNewExpression(node.parent.parent);
  const whole = ts.isParenthesizedExpression(node.parent) && isBare ? node.parent : node;
  const start = whole.getStart();
  const comments = [
    ...commentsIn(whole, start, operand.getStart()),
    ...commentsIn(whole, operand.end, whole.end),
  ];
  if (comments.length > 0) return undefined;
  const followsWord = /\w/.test(node.getSourceFile().text.charAt(start - 1));
  const wasNonNull = ts.isNonNullExpression(operand.parent) ? "!" : "";
  const needsParentheses = !isTight(operand) && (!!wasNonNull || !takesAnyOperand(whole, operand));
  const text = needsParentheses ? `(${operand.getText()})` : operand.getText();
  return replaceNode(whole, (followsWord ? " " : "") + text + wasNonNull);
}

/** Whether the operand can do without the parentheses that it had inside the cast: `a ?? b` cannot beside `||`. */
function takesAnyOperand(place: ts.Node, operand: ts.Expression): boolean {
  const { parent } = place;
  if (ts.isParenthesizedExpression(parent) || !ts.isParenthesizedExpression(operand.parent))
    return true;
  const isSequence =
    ts.isBinaryExpression(operand) && operand.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return (
    !isSequence &&
    (!ts.isExpression(parent) ||
      ts.isCallExpression(parent) ||
      (isAssignment(parent) && parent.right === place))
  );
}
