import type * as ast from "@typescript/native/ast";
import ts from "../typescript.cjs";

/** The native parser copies the types of JSDoc into a JavaScript file's tree, under this flag. */
const REPARSED = 1 << 3;

/**
 * Pairs the nodes of a classic tree, which the checks read, with those of the native compiler's tree
 * of the same text. Nodes pair by their places, since the two differ in a few kinds. Only the paths
 * to the nodes that are asked about are paired.
 */
export class Links {
  readonly #remotes = new Map<ts.Node, ast.Node>();
  readonly #locals = new Map<ast.Node, ts.Node>();
  readonly #opened = new Set<ts.Node>();

  constructor(
    readonly file: ts.SourceFile,
    readonly remoteFile: ast.SourceFile,
  ) {
    this.link(file, remoteFile);
  }

  link(local: ts.Node, remote: ast.Node): void {
    this.#remotes.set(local, remote);
    this.#locals.set(remote, local);
  }

  /** Undefined for a token that is no child of its parent, or in syntax that only one parser knows. */
  remoteOf(node: ts.Node): ast.Node | undefined {
    const known = this.#remotes.get(node);
    if (known) return known;
    const path: ts.Node[] = [];
    for (let step = node; !this.#remotes.has(step); step = step.parent) path.push(step.parent);
    for (const ancestor of path.reverse()) this.#open(ancestor);
    return this.#remotes.get(node);
  }

  /** Undefined for a node within JSDoc. */
  localOf(node: ast.Node): ts.Node | undefined {
    const known = this.#locals.get(node);
    if (known) return known;
    const path: ast.Node[] = [];
    for (let step = node; !this.#locals.has(step); step = step.parent) path.push(step.parent);
    for (const ancestor of path.reverse()) {
      const local = this.#locals.get(ancestor);
      if (local) this.#open(local);
    }
    return this.#locals.get(node);
  }

  has(node: ast.Node): boolean {
    return this.#locals.has(node);
  }

  #open(parent: ts.Node): void {
    const remoteParent = this.#remotes.get(parent);
    if (!remoteParent || this.#opened.has(parent)) return;
    this.#opened.add(parent);
    const remotes = writtenChildrenOf(remoteParent);
    let next = 0;
    ts.forEachChild(parent, (child) => {
      while ((remotes[next]?.end ?? Infinity) < child.end) next++;
      const remote = remotes[next];
      if (remote?.end !== child.end || remote.pos !== child.pos) return;
      this.link(child, remote);
      next++;
    });
  }
}

function writtenChildrenOf(parent: ast.Node): ast.Node[] {
  const children: ast.Node[] = [];
  parent.forEachChild((child) => {
    if (!(child.flags & REPARSED)) children.push(child);
  });
  return children;
}
