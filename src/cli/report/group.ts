import type ts from "typescript";
import { remember } from "../../core/cached.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { entitiesToldApart } from "../../semantics/dispatch/named-variants.js";
import { dispatchesIn } from "../../semantics/dispatch/read-dispatch.js";
import { isOnUnion, isOnUnknown } from "../../semantics/dispatch/subject.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";

/**
 * The dispatches in the files, by hierarchy. One on a part of a hierarchy joins those on the whole,
 * but a common base that nothing dispatches on, such as `Disposable`, joins nothing.
 */
export function groupByRoot(
  files: readonly ts.SourceFile[],
  hierarchy: Hierarchy,
): Map<Entity, Dispatch[]> {
  const sites = files
    .flatMap((file) => dispatchesIn(file, hierarchy))
    .map((dispatch) => ({ dispatch, root: rootOf(dispatch) }));
  const roots = new Set(sites.map(({ root }) => root));
  const topOf = (root: Entity): Entity =>
    [...hierarchy.ancestorsOf(root)].find(
      (candidate) => roots.has(candidate) && isTop(candidate),
    ) ?? root;
  const isTop = (root: Entity): boolean =>
    [...hierarchy.ancestorsOf(root)].every((ancestor) => ancestor === root || !roots.has(ancestor));

  const groups = new Map<Entity, Dispatch[]>();
  for (const { dispatch, root } of sites) {
    if (root) remember(groups, topOf(root), () => []).push(dispatch);
  }
  return groups;
}

/** The type whose owned subtypes a dispatch tells apart. None for one that the report leaves out. */
function rootOf(dispatch: Dispatch): Entity | undefined {
  // Matching on a discriminated union is one of the fixes.
  const isMatch = dispatch.tests.every(({ kind }) => kind === "tag") && isOnUnion(dispatch);
  if (isMatch || isOnUnknown(dispatch)) return undefined;
  const named = entitiesToldApart(dispatch, ({ isOwned }) => isOwned);
  if (named.length < 2) return undefined;
  return dispatch.root ?? dispatch.hierarchy.commonAncestorOf(named);
}
