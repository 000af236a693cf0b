import type { Entity } from "../../semantics/hierarchy/entity.js";
import { familyOf, guardClassesOf } from "../analysis/family.js";
import { keyOf, routeOfStranger } from "../analysis/routes.js";
import { refuse } from "../refusal.js";
import type { Draft } from "./draft.js";
import type { Scope } from "./scope.js";

/** A condition that holds for the family's instances alone. */
export function runTimeGuardCode(receiver: string, scope: Scope): string {
  const classes = guardClassesOf(scope.draft.dispatch) ?? topClassesOf(scope.draft);
  if (classes.length > 1)
    scope.draft.discourage("its guard against foreign values would still test several classes");
  return classes
    .map((each) => `${receiver} instanceof ${scope.entity(each, "value")}`)
    .join(" || ");
}

/** Below an interface, the topmost classes that hold those with a branch. */
function topClassesOf(draft: Draft): Entity[] {
  const { dispatch, hierarchy } = draft;
  const { members, admitsOthers } = familyOf(dispatch);
  const strangers = keyOf(routeOfStranger(dispatch));
  const handled = members.filter(({ route }) => route && keyOf(route) !== strangers);
  const tops = members
    .filter(
      ({ entity, parent }) =>
        !parent && handled.some((each) => hierarchy.inheritsFrom(each.entity, entity)),
    )
    .map(({ entity }) => entity);
  if (
    admitsOthers ||
    tops.length === 0 ||
    tops.some((each) => hierarchy.hasCustomInstanceTest(each))
  ) {
    refuse(
      "no-common-base",
      "no test of a class tells the variants from the subject's other types",
      dispatch.anchor,
    );
  }
  return tops;
}
