import ts from "../../compiler/typescript.cjs";
import { siblingsOf } from "../../syntax/completion.js";
import { pathOf, skipParentheses, withParentheses } from "../../syntax/expressions.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Dispatch } from "./dispatch.js";
import { readChain } from "./read-chain.js";
import { dispatchesBelow, dispatchesIn, type Prefilter } from "./read-dispatch.js";

/**
 * The ternary in which a dispatch of statements goes on: `return x instanceof C ? … : …`. Rewrites
 * take it for the fallback, but to a reader its tests belong to the chain.
 */
export function tailOf({ fallback, subject, hierarchy }: Dispatch): Dispatch | undefined {
  const [only, another] = fallback?.nodes ?? [];
  const result = only && !another && ts.isReturnStatement(only) ? only.expression : undefined;
  const ternary = result && skipParentheses(result);
  if (!ternary || !ts.isConditionalExpression(ternary)) return undefined;
  return dispatchesBelow(ternary, hierarchy).find(
    (tail) => tail.nodes[0] === ternary && pathOf(tail.subject) === pathOf(subject),
  );
}

/** The dispatches of a file, and each lone `if` that goes on in one of them. */
export function chainsIn(
  file: ts.SourceFile,
  hierarchy: Hierarchy,
  prefilter?: Prefilter,
): Dispatch[] {
  const all = dispatchesIn(file, hierarchy, prefilter);
  const taken = new Set(all.flatMap(({ branches }) => branches.map(({ node }) => node)));
  return all.flatMap((dispatch) => {
    const [first] = dispatch.nodes;
    const statement = ts.isExpression(first) ? withParentheses(first).parent : undefined;
    const siblings = statement && ts.isReturnStatement(statement) ? siblingsOf(statement) : [];
    const before = siblings[siblings.findIndex((each) => each === statement) - 1];
    const isLone = before && ts.isIfStatement(before) && !taken.has(before);
    const head = isLone ? readChain(before, 1, hierarchy) : undefined;
    return head && tailOf(head)?.anchor === dispatch.anchor ? [head, dispatch] : dispatch;
  });
}
