import type ts from "typescript";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { entitiesNamedIn } from "../../semantics/dispatch/named-variants.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { oneLineOf } from "../../syntax/tree.js";
import { cellOf, cellOfNewSubclass, fallbackOf } from "./cells.js";
import { groupByRoot } from "./group.js";
import { locate } from "./locate.js";
import type { Advice, HierarchyReport, Report, ReportedSite } from "./model.js";
import { siteNameOf } from "./site-name.js";
import { locateEntity, treeOf } from "./tree.js";

export type Advise = (dispatch: Dispatch) => Advice;

export function buildReport(
  files: readonly ts.SourceFile[],
  hierarchy: Hierarchy,
  advise: Advise,
): Report {
  const hierarchies = [...groupByRoot(files, hierarchy)]
    .map(([root, dispatches]) => describeHierarchy(root, dispatches, hierarchy, advise))
    .sort((a, b) => b.typeTests - a.typeTests || b.sites.length - a.sites.length);
  return { version: 1, files: files.length, hierarchies };
}

function describeHierarchy(
  root: Entity,
  dispatches: readonly Dispatch[],
  hierarchy: Hierarchy,
  advise: Advise,
): HierarchyReport {
  const named = dispatches.flatMap(entitiesNamedIn).filter(({ isOwned }) => isOwned);
  const tree = treeOf(root, named, hierarchy);
  const variants = [...tree].filter(([, { isVariant }]) => isVariant);
  const sites = dispatches
    .toSorted((a, b) => b.tests.length - a.tests.length)
    .map((dispatch): ReportedSite => ({
      name: siteNameOf(dispatch.anchor),
      location: locate(dispatch.anchor),
      subject: oneLineOf(dispatch.subject),
      typeTests: dispatch.tests.length,
      fallback: fallbackOf(dispatch, root),
      cells: Object.fromEntries(variants.map(([entity, { id }]) => [id, cellOf(dispatch, entity)])),
      newSubclass: cellOfNewSubclass(dispatch, root),
      ...advise(dispatch),
    }));
  return {
    name: root.name,
    location: locateEntity(root),
    typeTests: sites.reduce((sum, { typeTests }) => sum + typeTests, 0),
    types: [...tree.values()],
    sites,
  };
}
