import ts from "../../compiler/typescript.cjs";
import { isWrapper, unwrap } from "../../syntax/expressions.js";
import type { Body } from "./dispatch.js";

/** The expressions that stand at one place in each of several bodies, with their casts. */
export type Column = readonly ts.Expression[];

/** The columns of bodies that are the same code but for casts, parentheses, comments and layout. */
export function align(bodies: readonly Body[]): Column[] | undefined {
  const lists = bodies.map(({ nodes }) => nodes);
  // Nearly all bodies differ in their nodes, and tokens have to be scanned anew.
  return alignBy(lists, childrenOf) && alignBy(lists, tokensOf);
}

function alignBy(
  lists: readonly (readonly ts.Node[])[],
  partsOf: (node: ts.Node) => readonly ts.Node[],
): Column[] | undefined {
  const columns: Column[] = [];
  const pending = [lists];
  for (let rows = pending.pop(); rows; rows = pending.pop()) {
    const length = rows[0]?.length ?? 0;
    if (rows.some((row) => row.length !== length)) return undefined;
    for (let index = 0; index < length; index++) {
      const outer = rows.flatMap((row) => row[index] ?? []);
      const inner = outer.map((node) => (isWrapper(node) ? unwrap(node) : node));
      if (new Set(inner.map(spellingOf)).size > 1) return undefined;
      if (outer.every(ts.isExpression)) columns.push(outer);
      pending.push(inner.map(partsOf));
    }
  }
  return columns;
}

function spellingOf(node: ts.Node): string {
  const hasText =
    ts.isMemberName(node) ||
    ts.isStringLiteral(node) ||
    ts.isNumericLiteral(node) ||
    ts.isJsxText(node);
  if (hasText) return `${node.kind} ${node.text}`;
  const isRaw = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node);
  return `${node.kind} ${isRaw ? node.getText() : ts.isOptionalChain(node)}`;
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function tokensOf(node: ts.Node): ts.Node[] {
  const parts = node.getChildren().filter((child) => !ts.isJSDoc(child));
  const last = parts.at(-1)?.kind;
  const isOptional = last === ts.SyntaxKind.SemicolonToken || last === ts.SyntaxKind.CommaToken;
  return isOptional ? parts.slice(0, -1) : parts;
}
