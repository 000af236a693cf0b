import ts from "../../compiler/typescript.cjs";
import { pathOf, skipParentheses } from "../../syntax/expressions.js";
import type { Dispatch } from "./dispatch.js";
import { dispatchesBelow } from "./read-dispatch.js";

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
