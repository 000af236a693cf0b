import ts from "../compiler/typescript.cjs";
import { cached, remember } from "../core/cached.js";
import { isFunctionWithBody } from "./expressions.js";

/**
 * Visits a node and all below it in source order; `visit` returns false to skip a node's children.
 * It keeps its own stack, because a long `else if` chain is as deep as it is long.
 */
export function walk(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** The nodes at or below `roots` that pass the test, in source order. */
export function findAll<Found extends ts.Node>(
  roots: readonly ts.Node[],
  test: (node: ts.Node) => node is Found,
): Found[];
export function findAll(roots: readonly ts.Node[], test: (node: ts.Node) => boolean): ts.Node[];
export function findAll(roots: readonly ts.Node[], test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  for (const root of roots) {
    walk(root, (node) => {
      if (test(node)) found.push(node);
    });
  }
  return found;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return (
    outer.pos <= inner.pos &&
    inner.end <= outer.end &&
    outer.getSourceFile() === inner.getSourceFile()
  );
}

export function enclosingFunction(node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  return ts.findAncestor(node.parent, isFunctionWithBody);
}

export function functionOrFileOf(node: ts.Node): ts.FunctionLikeDeclaration | ts.SourceFile {
  return enclosingFunction(node) ?? node.getSourceFile();
}

/** The outermost function around a node, or else its file. */
export function outermostFunctionOf(node: ts.Node): ts.Node {
  let outermost: ts.Node | undefined;
  let ancestor = node;
  for (; !ts.isSourceFile(ancestor); ancestor = ancestor.parent) {
    if (ts.isFunctionLike(ancestor)) outermost = ancestor;
  }
  return outermost ?? ancestor;
}

/** The function, class member or file that gives `this` its meaning at a node. */
export function thisScopeOf(node: ts.Node): ts.Node {
  const scope = ts.findAncestor(
    node.parent,
    (ancestor) =>
      (ts.isFunctionLike(ancestor) && !ts.isArrowFunction(ancestor)) ||
      ts.isPropertyDeclaration(ancestor) ||
      ts.isClassStaticBlockDeclaration(ancestor),
  );
  return scope ?? node.getSourceFile();
}

/** A node's text with its line breaks and indentation as single spaces. */
export function oneLineOf(node: ts.Node): string {
  return node.getText().replaceAll(/\s+/g, " ");
}

/** The one-based line on which a node starts. */
export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** The one-based column at which a node starts. */
export function columnOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).character + 1;
}

/**
 * The nodes that pass the test and span a match of `pattern` (a global expression). Scanning text
 * is far cheaper than walking a tree, so only the paths down to the matches are walked.
 */
export function findByText<Found extends ts.Node>(
  file: ts.SourceFile,
  pattern: RegExp,
  test: (node: ts.Node) => node is Found,
): Found[] {
  const offsets = Array.from(file.text.matchAll(pattern), (match) => match.index);
  const found: Found[] = [];
  if (offsets.length === 0) return found;
  let next = 0;
  walk(file, (node) => {
    while ((offsets[next] ?? Infinity) < node.pos) next++;
    if ((offsets[next] ?? Infinity) >= node.end) return false;
    if (test(node)) found.push(node);
    return true;
  });
  return found;
}

/** All identifiers and private names of a file, by their spelling. */
export const namesIn = cached(
  (file: ts.SourceFile): ReadonlyMap<string, readonly ts.MemberName[]> => {
    const names = new Map<string, ts.MemberName[]>();
    for (const node of findAll([file], ts.isMemberName)) {
      remember(names, node.text, () => []).push(node);
    }
    return names;
  },
);

/** About as many searches of a file as cost one walk of its whole tree. */
const MAX_SEARCHES = 8;

const searchesIn = cached((_file: ts.SourceFile) => ({
  count: 0,
  results: new Map<string, readonly ts.MemberName[]>(),
}));

/** Every identifier or private name in the file that is spelled `name`. */
export function findNames(file: ts.SourceFile, name: string): readonly ts.MemberName[] {
  const searches = searchesIn(file);
  if (searches.count >= MAX_SEARCHES) return namesIn(file).get(name) ?? [];
  return remember(searches.results, name, () => {
    if (!file.text.includes(name)) return [];
    searches.count++;
    const pattern = new RegExp(`${name.replaceAll(/[^\p{L}\p{N}_]/gu, ".")}(?!\\w)`, "gu");
    return findByText(file, pattern, ts.isMemberName).filter((node) => node.text === name);
  });
}

/** Those of some nodes, given in source order and none inside another, that lie within `scope`. */
export function within<Found extends ts.Node>(nodes: readonly Found[], scope: ts.Node): Found[] {
  return nodes.slice(countEndingBy(nodes, scope.pos), countEndingBy(nodes, scope.end));
}

/** How many of the nodes end at or before an offset. It is a binary search. */
export function countEndingBy(nodes: readonly ts.Node[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((nodes[middle]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether the node is in a file where no types can be written. */
export function isJavaScript({ flags }: ts.Node): boolean {
  return (flags & ts.NodeFlags.JavaScriptFile) !== 0;
}
