import type ts from "typescript";
import { remember } from "../../../core/cached.js";
import { castTargetOf } from "../../../semantics/casts/target.js";
import { testsIn } from "../../../semantics/dispatch/condition.js";
import { routeOf } from "../../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../../semantics/dispatch/dispatch.js";
import { failingFallbackOf } from "../../../semantics/dispatch/fallback.js";
import { isKeptAway, neighboursOf } from "../../../semantics/dispatch/neighbours.js";
import { dispatchesBelow } from "../../../semantics/dispatch/read-dispatch.js";
import { mentionsOfSubject } from "../../../semantics/dispatch/subject.js";
import type { Hierarchy } from "../../../semantics/hierarchy/hierarchy.js";
import { type Variant, variantsOf } from "../../../semantics/hierarchy/variants.js";
import { isCast } from "../../../syntax/expressions.js";
import { oneLineOf } from "../../../syntax/tree.js";
import type { Revision } from "../../../workspace/revision.js";
import { FALLBACK_NAMES } from "../cells.js";
import { locate } from "../locate.js";
import type { Changes, NewVariant, UnawareSite } from "../model.js";
import { siteNameOf } from "../site-name.js";
import { bareSwitchesIn, switchesWithoutTag } from "./bare-tags.js";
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
  const read = (byName.size > 0 ? files : []).map((file) => ({
    file,
    all: dispatchesBelow(file, hierarchy),
  }));
  const dispatches = read.flatMap(({ all }) => all).filter(tellsVariantsApart);
  const switches = read.flatMap(({ file, all }) => bareSwitchesIn(file, all, hierarchy));
  const variants = [...byName.values()].flatMap((namesakes) => {
    // A class that joins a union and its hierarchy is one variant, and each site is listed once.
    const listed = new Set<Dispatch>();
    const entries = namesakes.map((newcomer): NewVariant => {
      const typed = dispatches.filter((dispatch) => {
        const variant = newcomer.variantAt(dispatch);
        return !!variant && lacksBranch(dispatch, variant);
      });
      const unaware = [
        ...new Set([...typed, ...switchesWithoutTag(newcomer, switches, hierarchy)]),
      ].filter((each) => !listed.has(each));
      for (const dispatch of unaware) listed.add(dispatch);
      const { name, node, family } = newcomer;
      const sites = unaware
        .map(describeUnaware)
        .sort((a, b) => WORST_FIRST.indexOf(a.fallback) - WORST_FIRST.indexOf(b.fallback));
      return { name, location: locate(node), family, sites };
    });
    return listed.size > 0 ? entries.filter(({ sites }) => sites.length > 0) : entries.slice(0, 1);
  });
  return { revision: revision.name, commit: revision.commit, variants };
}

/**
 * A lone test asks about one variant, and a new one is no more its concern than the others. Unless it
 * lists several, or the code takes whatever fails it for one other variant, or for an error.
 */
function tellsVariantsApart(dispatch: Dispatch): boolean {
  const { tests, fallback, hierarchy } = dispatch;
  if (tests.length > 1) return true;
  const rest = fallback?.nodes ?? [];
  const isCastToVariant = (use: ts.Node): boolean =>
    isCast(use.parent) && !!castTargetOf(use.parent.type, hierarchy);
  if (mentionsOfSubject(dispatch, rest).some(isCastToVariant)) return true;
  // With one variant beside the new one, a throw is all that the dispatch could have for the others.
  return (
    failingFallbackOf(dispatch) === "throw" &&
    variantsOf(dispatch.subjectType, hierarchy).length <= 2
  );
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
