import { cached, remember } from "../../core/cached.js";
import { join, mapLeaves, testsIn, type TypeTest } from "../../semantics/dispatch/condition.js";
import { routeOf } from "../../semantics/dispatch/coverage.js";
import type { Branch, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { evaluate, matches } from "../../semantics/dispatch/evaluate.js";
import { failingFallbackOf } from "../../semantics/dispatch/fallback.js";
import { isKeptAway } from "../../semantics/dispatch/neighbours.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { declaredTagValues, tagValueOf } from "../../semantics/hierarchy/tags.js";
import { membersOf, variantOfEntity } from "../../semantics/hierarchy/variants.js";
import type { Cell, ReportedSite } from "./model.js";

const EXCLUDED: Cell = { coverage: "excluded", guarded: false };
const NEVER = join("or", []);
export const FALLBACK_NAMES = { throw: "throws", nothing: "none" } as const;

const effects = cached((_: Dispatch) => new Map<Branch | undefined, ReportedSite["fallback"]>());

/** What a dispatch does with a direct instance of the entity. */
export function cellOf(dispatch: Dispatch, entity: Entity): Cell {
  const { hierarchy } = dispatch;
  const variant = variantOfEntity(entity, hierarchy);
  if (!admits(dispatch, entity) || isKeptAway(dispatch, variant)) return EXCLUDED;
  const route = routeOf(dispatch, variant);
  const sure = route.find(({ guard }) => !guard)?.branch;
  const testsOf = ({ condition }: Branch): TypeTest[] =>
    testsIn(condition).filter((test) => selects(test, entity, hierarchy));

  const selecting = route.flatMap(({ branch }) => testsOf(branch));
  if (selecting.length > 0) {
    const isSure =
      (!!sure && testsOf(sure).length > 0) || takesEveryTag(dispatch, entity, selecting);
    return selectedBy(selecting, entity, hierarchy, !isSure);
  }
  // `if (!(x instanceof A)) … else …` names `A` by letting it pass.
  const passed = dispatch.branches
    .filter(({ condition }) => condition.kind === "not")
    .flatMap(testsOf);
  return passed.length > 0 && !sure
    ? selectedBy(passed, entity, hierarchy, false)
    : unnamed(dispatch, sure);
}

/** What a dispatch would do with a new class directly below the root, with a tag of its own. */
export function cellOfNewSubclass(dispatch: Dispatch, root: Entity): Cell {
  if (!admits(dispatch, root)) return EXCLUDED;
  const branch = branchOfNewSubclass(dispatch, root);
  const isInherited = (test: TypeTest): boolean =>
    test.kind === "instanceof" && selects(test, root, dispatch.hierarchy);
  return branch && testsIn(branch.condition).some(isInherited)
    ? { coverage: "inherited", guarded: false }
    : unnamed(dispatch, branch);
}

/** What a dispatch does with the values that no test names. */
export function fallbackOf(dispatch: Dispatch, root: Entity): ReportedSite["fallback"] {
  return effectOf(dispatch, branchOfNewSubclass(dispatch, dispatch.root ?? root));
}

function branchOfNewSubclass({ branches, hierarchy }: Dispatch, base: Entity): Branch | undefined {
  return branches.find(({ condition }) => {
    const inexact = mapLeaves(condition, (leaf) =>
      leaf.kind === "tag" || leaf.kind === "constructor" ? NEVER : leaf,
    );
    return evaluate(inexact, variantOfEntity(base, hierarchy), hierarchy) === true;
  });
}

/** Whether the subject can be an instance of the entity. */
function admits({ subjectType, tests, hierarchy }: Dispatch, entity: Entity): boolean {
  const members = membersOf(subjectType, hierarchy).map((type) => hierarchy.entitiesOfType(type));
  // A class need not declare the interface that it fits, but then a test for it shows that it comes.
  const vouchesFor = (test: TypeTest): boolean =>
    test.kind !== "tag" &&
    hierarchy.inheritsFrom(entity, test.target) &&
    !members.flat().some((member) => hierarchy.isSubtypeOf(member, test.target));
  return (
    members.some((bases) => bases.every((base) => hierarchy.isSubtypeOf(entity, base))) ||
    tests.some(vouchesFor)
  );
}

function selects(test: TypeTest, entity: Entity, hierarchy: Hierarchy): boolean {
  const variant = variantOfEntity(entity, hierarchy);
  return (
    matches(test, variant, hierarchy) ??
    (test.kind === "tag"
      ? !!declaredTagValues(variant.type, test.tag, hierarchy.checker)
      : hierarchy.inheritsFrom(entity, test.target))
  );
}

/** Whether the entity has several values of a tag, and the tests take each of them. */
function takesEveryTag(
  { hierarchy }: Dispatch,
  entity: Entity,
  tests: readonly TypeTest[],
): boolean {
  const tagTests = tests.filter((test) => test.kind === "tag");
  const tag = tagTests[0]?.tag;
  if (!tag || tagValueOf(entity, tag, hierarchy) !== undefined) return false;
  const values = declaredTagValues(hierarchy.instanceTypeOf(entity), tag, hierarchy.checker);
  return !!values?.every((value) => tagTests.some((test) => test.value === value));
}

function selectedBy(
  tests: readonly TypeTest[],
  entity: Entity,
  hierarchy: Hierarchy,
  guarded: boolean,
): Cell {
  const names = (test: TypeTest): boolean =>
    test.kind === "tag"
      ? hierarchy
          .parentsOf(entity)
          .every((parent) => tagValueOf(parent, test.tag, hierarchy) !== test.value)
      : test.target === entity;
  return { coverage: tests.some(names) ? "handled" : "inherited", guarded };
}

function unnamed(dispatch: Dispatch, catchAll: Branch | undefined): Cell {
  const coverage = effectOf(dispatch, catchAll) === "works" ? "fallback" : "missing";
  return { coverage, guarded: false };
}

/** A branch such as `else if (x)` takes whatever is left, and then stands in for the fallback. */
function effectOf(dispatch: Dispatch, catchAll: Branch | undefined): ReportedSite["fallback"] {
  return remember(effects(dispatch), catchAll, () => {
    const effect = failingFallbackOf({
      ...dispatch,
      fallback: catchAll?.body ?? dispatch.fallback,
    });
    return effect ? FALLBACK_NAMES[effect] : "works";
  });
}
