import type ts from "typescript";
import { remember } from "../../../core/cached.js";
import { testsIn } from "../../../semantics/dispatch/condition.js";
import { routeOf } from "../../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../../semantics/dispatch/dispatch.js";
import { failingFallbackOf } from "../../../semantics/dispatch/fallback.js";
import { isKeptAway, neighboursOf } from "../../../semantics/dispatch/neighbours.js";
import { dispatchesIn } from "../../../semantics/dispatch/read-dispatch.js";
import type { Hierarchy } from "../../../semantics/hierarchy/hierarchy.js";
import type { Variant } from "../../../semantics/hierarchy/variants.js";
import { oneLineOf } from "../../../syntax/tree.js";
import type { Revision } from "../../../workspace/revision.js";
import { FALLBACK_NAMES } from "../cells.js";
import { locate } from "../locate.js";
import type { Changes, NewVariant, UnawareSite } from "../model.js";
import { siteNameOf } from "../site-name.js";
import { History } from "./history.js";
import { type Newcomer, newcomersIn } from "./newcomers.js";

const WORST_FIRST: readonly UnawareSite["fallback"][] = ["throws", "none", "works"];

/** The variants that are new since a revision, each with the dispatches that have no branch for it. */
export function changesSince(
  revision: Revision,
  files: readonly ts.SourceFile[],
  hierarchy: Hierarchy,
): Changes {
  const byName = new Map<string, Newcomer[]>();
  for (const newcomer of newcomersIn(new History(revision, hierarchy.program), hierarchy)) {
    remember(byName, newcomer.name, () => []).push(newcomer);
  }
  const dispatches = byName.size > 0 ? files.flatMap((file) => dispatchesIn(file, hierarchy)) : [];
  const variants = [...byName.values()].flatMap((namesakes) => {
    // A class that joins a union and its hierarchy is one variant, and each site is listed once.
    const listed = new Set<Dispatch>();
    return namesakes.flatMap((newcomer, index): NewVariant | [] => {
      const unaware = dispatches.filter((dispatch) => {
        const variant = listed.has(dispatch) ? undefined : newcomer.variantAt(dispatch);
        return !!variant && lacksBranch(dispatch, variant);
      });
      for (const dispatch of unaware) listed.add(dispatch);
      if (index > 0 && unaware.length === 0) return [];
      const { name, node, family } = newcomer;
      const sites = unaware
        .map(describeUnaware)
        .sort((a, b) => WORST_FIRST.indexOf(a.fallback) - WORST_FIRST.indexOf(b.fallback));
      return { name, location: locate(node), family, sites };
    });
  });
  return { revision: revision.name, commit: revision.commit, variants };
}

function lacksBranch(dispatch: Dispatch, variant: Variant): boolean {
  const selects = (each: Dispatch): boolean =>
    routeOf(each, variant).some(
      ({ branch: { condition } }) => condition.kind !== "not" && testsIn(condition).length > 0,
    );
  return ![dispatch, ...neighboursOf(dispatch)].some(selects) && !isKeptAway(dispatch, variant);
}

function describeUnaware(dispatch: Dispatch): UnawareSite {
  const effect = failingFallbackOf(dispatch);
  return {
    name: siteNameOf(dispatch.anchor),
    location: locate(dispatch.anchor),
    subject: oneLineOf(dispatch.subject),
    fallback: effect ? FALLBACK_NAMES[effect] : "works",
  };
}
