import ts from "../compiler/typescript.cjs";
import { walk } from "../syntax/tree.js";
import { asCode, type Code } from "./code.js";
import { indentationAt } from "./style.js";

export interface Comment extends ts.TextRange {
  readonly code: Code;
}

/** The comments between two offsets, both at token boundaries within `scope`. */
export function commentsIn(scope: ts.Node, start: number, end: number): Comment[] {
  const file = scope.getSourceFile();
  const text = file.text.slice(start, end);
  if (!/\/[/*]/.test(text)) return [];
  // Outside literals, a slash before a slash or a star always opens a comment.
  const literalEnds = new Map<number, number>();
  walk(scope, (node) => {
    if (node.end <= start || node.pos >= end) return false;
    if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node)) {
      literalEnds.set(ts.isJsxText(node) ? node.pos : node.getStart(), node.end);
    }
    return true;
  });
  const comments: Comment[] = [];
  const pattern = /\/\/[^\r\n]*|\/\*[^]*?\*\//y;
  for (let pos = start; pos < end;) {
    pattern.lastIndex = pos;
    const literalEnd = literalEnds.get(pos);
    const found = literalEnd === undefined ? pattern.exec(file.text)?.[0] : undefined;
    if (found) {
      const code = asCode(found, indentationAt(file.text, pos), file);
      comments.push({ pos, end: pos + found.length, code });
    }
    pos = Math.max(literalEnd ?? 0, pos + (found?.length ?? 1));
  }
  return comments;
}

/** The end of a node and of the comments that follow it on its line. */
export function endWithComments(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}
