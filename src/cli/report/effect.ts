import ts from "typescript";
import type { Body } from "../../dispatch/dispatch.js";
import type { Hierarchy } from "../../hierarchy/hierarchy.js";
import { neverReturnsIn } from "../../hierarchy/never.js";
import { isJump, jumpsIn, leaves } from "../../syntax/completion.js";
import { unwrap } from "../../syntax/expressions.js";
import type { Site } from "./model.js";

/** Whether a fallback does something useful, always throws, or does nothing. */
export function effectOf(body: Body | undefined, hierarchy: Hierarchy): Site["fallback"] {
  const nodes = body?.nodes ?? [];
  if (nodes.every((node) => isJump(node) && !resultOf(node))) return "none";
  const neverReturns = neverReturnsIn(hierarchy);
  const fails = (node: ts.Node): boolean => {
    const result = resultOf(node);
    return !!result && ts.isCallExpression(result) && neverReturns(result);
  };
  const ends = nodes.some(fails) || leaves(nodes.filter(ts.isStatement), neverReturns);
  return ends && jumpsIn(nodes).every(fails) ? "throws" : "works";
}

function resultOf(node: ts.Node): ts.Expression | undefined {
  const result = ts.isReturnStatement(node) ? node.expression : node;
  return result && ts.isExpression(result) ? unwrap(result) : undefined;
}
