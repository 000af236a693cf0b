// Read from the text, because a parser may be told to skip documentation, and is much faster then.

import ts from "../compiler/typescript.cjs";

/** The documentation comments in front of a declaration. */
function documentationOf(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  // Those on the line of the token before count as its trailing comments.
  return [
    ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ].filter(({ pos }) => text.startsWith("/**", pos));
}

/** Whether a declaration's documentation has one of these tags, given without the `@`. */
export function hasDocTag(node: ts.Node, ...tags: readonly string[]): boolean {
  const { text } = node.getSourceFile();
  return documentationOf(node).some(({ pos, end }) =>
    [...text.slice(pos, end).matchAll(/[\s*]@(\w+)/g)].some(([, tag = ""]) => tags.includes(tag)),
  );
}

/** Where a declaration starts, with its documentation. */
export function startWithDocumentation(node: ts.Node): number {
  return documentationOf(node)[0]?.pos ?? node.getStart();
}
