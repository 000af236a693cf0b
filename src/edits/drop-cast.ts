import ts from "../compiler/typescript.cjs";
import type { TextEdit } from "../core/change.js";
import type { Cast } from "../semantics/casts/cast.js";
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
  return replaceNode(whole, (followsWord ? " " : "") + operand.getText() + wasNonNull);
}
