import { listNames } from "../../core/prose.js";
import { leavesIn, testsIn } from "../../semantics/dispatch/condition.js";
import { reachesFallback, type Route, routeOf } from "../../semantics/dispatch/coverage.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isAbstract, memberDeclaredBy } from "../../semantics/hierarchy/members.js";
import { headOf } from "../../semantics/hierarchy/mentions.js";
import { membersOf, variantOfEntity } from "../../semantics/hierarchy/variants.js";
import { isPublished } from "../../semantics/modules/published.js";
import { familyOf, requireClassesOnly } from "../analysis/family.js";
import { requireNoPlainData } from "../analysis/foreign-values.js";
import { formOf, mayBecomeAbstract } from "../analysis/form.js";
import { requireOwnLocals } from "../analysis/locals.js";
import { requireResolvedFamily } from "../analysis/resolution.js";
import { bySourceOrder, partsOn } from "../analysis/routes.js";
import { requireSettledTests } from "../analysis/settled-tests.js";
import { structuralSubtypesOf } from "../analysis/structural-subtypes.js";
import { refuse } from "../refusal.js";
import { finalBodyOf } from "../writing/branches.js";
import type { Draft } from "../writing/draft.js";
import {
  classWithout,
  declareOnRoot,
  describePullUp,
  lacksMember,
  weighPublishedRoot,
} from "./common-member.js";
import { areSameCode, usesOfSubjectIn } from "./same-code.js";
import { replaceWithBody } from "./site.js";

/** It is cheap: whether two branches or more do the same with members that the root lacks or only declares. */
export function mayPullUp(dispatch: Dispatch): boolean {
  const { root, branches, hierarchy, subjectType } = dispatch;
  if (!root || membersOf(subjectType, hierarchy).length > 1) return false;
  const bodies = branches
    .filter(({ condition }) => testsIn(condition).length > 0)
    .map(({ body }) => body);
  const [first] = bodies;
  if (!first || !areSameCode(bodies, dispatch)) return false;
  const { names } = usesOfSubjectIn(first.nodes, dispatch);
  const missing = names.filter((name) => lacksMember(root, name, hierarchy));
  return missing.length > 0
    ? missing.every((name) => !classWithout(name, root, hierarchy))
    : names.some((name) => isPromisedBy(root, name, hierarchy));
}

/*
 * if (account instanceof Savings) return account.balance();       return account.balance();
 * if (account instanceof Current) return account.balance();  ->
 * throw new TypeError("unknown account");                         abstract class Account { abstract balance(): number; }
 */
export function toPullUp(draft: Draft): string {
  const { dispatch, hierarchy, options } = draft;
  const { roots, members } = familyOf(dispatch);
  const [root, another] = roots;
  if (another)
    refuse(
      "no-common-base",
      "the subject is a union, which has no root to declare it",
      dispatch.anchor,
    );
  requireClassesOnly(dispatch);
  requireNoPlainData(draft);

  const { bases } = formOf(draft);
  const routes = members.flatMap(({ entity, route }) =>
    route && entity.isConcrete && !bases.includes(entity) ? [{ entity, route }] : [],
  );
  const kept = sharedBodyOf(routes, dispatch);
  draft.carry(routes.map(({ route }) => route));
  requireOwnLocals(
    partsOn(
      routes.map(({ route }) => route),
      dispatch,
    ).bodies,
    dispatch,
  );
  requireSettledTests(dispatch);
  requireResolvedFamily(dispatch);

  const { names, others } = usesOfSubjectIn(kept.nodes, dispatch);
  const missing = names.filter((name) => lacksMember(root, name, hierarchy));
  if (missing.length === 0 && !names.some((name) => isPromisedBy(root, name, hierarchy)))
    refuse(
      "no-common-member",
      `the branches use no member that \`${root.name}\` could declare`,
      dispatch.anchor,
    );
  // A base that nothing constructs takes no branch, and must not inherit the member unseen.
  const stray = bases.find((base) => missing.every((name) => !lacksMember(base, name, hierarchy)));
  if (stray && !mayBecomeAbstract(stray, hierarchy))
    refuse(
      "wrong-form",
      `\`${stray.name}\` has no branch, and cannot become abstract`,
      headOf(stray),
    );
  if (options.form === "open")
    refuse("wrong-form", "it cannot be open, because the member is abstract", dispatch.anchor);
  if (missing.length > 0) declareOnRoot(missing, root, draft);

  const keepsFallback = replaceWithBody(kept, draft);
  weighNewcomers(root, kept, keepsFallback, draft);
  const doubt = others[0] ?? structuralSubtypesOf(dispatch)[0]?.node;
  if (doubt) draft.needsTypeCheck(`a value may not fit \`${root.name}\` as it is then`, doubt);
  return missing.length > 0
    ? describePullUp(missing, root, "the test")
    : `Drop the test, as every \`${root.name}\` has ${listNames(names)}`;
}

function isPromisedBy(root: Entity, name: string, hierarchy: Hierarchy): boolean {
  const [declaration] = hierarchy.instanceTypeOf(root).getProperty(name)?.declarations ?? [];
  const member = declaration && memberDeclaredBy(declaration);
  return !!member && isAbstract(member);
}

/** The code that every class runs. */
function sharedBodyOf(
  routes: readonly { entity: Entity; route: Route }[],
  dispatch: Dispatch,
): Body {
  let shared: Body | undefined;
  for (const { entity, route } of routes.toSorted((a, b) => bySourceOrder(a.route, b.route))) {
    const [guarded] = route.flatMap(({ guard }) => (guard ? leavesIn(guard) : []));
    if (guarded)
      refuse(
        "no-common-member",
        `\`${guarded.node.getText()}\` picks the branch too`,
        guarded.node,
      );
    const body = finalBodyOf(route, dispatch);
    if (!body || !areSameCode([shared ?? body, body], dispatch)) {
      const [step] = route;
      const reason = step
        ? "the branches are not the same code"
        : `\`${entity.name}\` has no branch`;
      refuse("no-common-member", reason, step?.branch.node ?? headOf(entity));
    }
    shared ??= body;
  }
  return shared ?? refuse("no-common-member", "no class takes a branch", dispatch.anchor);
}

/** A class that is not in sight took the fallback, and would now run the branch or fail to compile. */
function weighNewcomers(root: Entity, kept: Body, keepsFallback: boolean, draft: Draft): void {
  const { dispatch, hierarchy, options } = draft;
  const { fallback, anchor } = dispatch;
  const isSame = !!fallback && areSameCode([kept, fallback], dispatch);
  const published = hierarchy
    .descendantsOf(root)
    .find(
      (each) =>
        (each === root || !each.isConcrete) &&
        reachesFallback(routeOf(dispatch, variantOfEntity(each, hierarchy))) &&
        isPublished(each, hierarchy),
    );
  if (published && !isSame && options.form !== "closed") {
    const reason = `\`${published.name}\` is published, and a subclass elsewhere takes the fallback (see --closed)`;
    refuse("wrong-form", reason, anchor);
  }
  if (options.form !== "closed") weighPublishedRoot(root, draft);
  if (!isSame && !keepsFallback && !formOf(draft).failure)
    draft.discourage("it would drop the default that a new subclass gets");
}
