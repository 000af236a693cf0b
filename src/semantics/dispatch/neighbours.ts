import type ts from "typescript";
import { cached, remember } from "../../core/cached.js";
import { pathOf } from "../../syntax/expressions.js";
import { contains, functionOrFileOf } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Variant } from "../hierarchy/variants.js";
import { reachesFallback, routeOf } from "./coverage.js";
import type { Body, Dispatch } from "./dispatch.js";
import { dispatchesBelow } from "./read-dispatch.js";

const dispatchesByFunction = cached((_: Hierarchy) => new Map<ts.Node, readonly Dispatch[]>());

/** The other tests of the same subject in the function around a dispatch. */
export const neighboursOf = cached(({ anchor, subject, hierarchy }: Dispatch): Dispatch[] => {
  const enclosing = functionOrFileOf(anchor);
  return remember(dispatchesByFunction(hierarchy), enclosing, () =>
    dispatchesBelow(enclosing, hierarchy),
  ).filter((other) => other.anchor !== anchor && pathOf(other.subject) === pathOf(subject));
});

/** Whether an enclosing test or an earlier exit keeps the variant from reaching the dispatch. */
export function isKeptAway(dispatch: Dispatch, variant: Variant): boolean {
  const holds = (body: Body | undefined): boolean =>
    !!body?.nodes.some((node) => contains(node, dispatch.anchor));
  return neighboursOf(dispatch).some((other) => {
    const route = routeOf(other, variant);
    if (holds(other.fallback)) return !reachesFallback(route);
    return (
      other.branches.some(({ body }) => holds(body)) &&
      !route.some(({ branch }) => holds(branch.body))
    );
  });
}
