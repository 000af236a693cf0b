import ts from "../../compiler/typescript.cjs";
import { isValueHolder } from "../../syntax/expressions.js";
import { oneLineOf } from "../../syntax/tree.js";

/** What to call the code around a node: `area`, `Canvas.draw`. A callback goes by what holds it. */
export function siteNameOf(node: ts.Node): string {
  const holders: ts.Node[] = [];
  ts.findAncestor(node, (ancestor) => {
    if (nameOf(ancestor) !== undefined) holders.push(ancestor);
    return false;
  });
  // `const area = a ? b : c` inside a function names a value, not the code.
  const holder = holders.find(isCode) ?? holders.at(-1);
  if (!holder) return "(top level)";
  const owner = ts.isClassLike(holder.parent) ? holder.parent.name?.text : undefined;
  return [owner, nameOf(holder)].filter(Boolean).join(".");
}

function nameOf(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return "constructor";
  const isNamed = ts.isFunctionLike(node) || ts.isClassLike(node) || isValueHolder(node);
  return isNamed && node.name ? oneLineOf(node.name) : undefined;
}

function isCode(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isClassElement(node) || holdsFunction(node);
}

function holdsFunction(node: ts.Node): boolean {
  return isValueHolder(node) && ts.isFunctionLike(node.initializer);
}
