import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { familyOf } from "../analysis/family.js";
import { refuse } from "../refusal.js";
import type { Scope } from "./scope.js";

/** The classes that `instanceof` can test to tell the whole family from everything else, if there are any. */
export function guardClassesOf(dispatch: Dispatch): readonly Entity[] | undefined {
  const { hierarchy } = dispatch;
  const { base, roots, members } = familyOf(dispatch);
  return [base ? [base] : [], roots].find(
    (classes) =>
      classes.length > 0 &&
      classes.every((each) => each.isClass && !hierarchy.hasCustomInstanceTest(each)) &&
      members.every(({ entity }) => classes.some((each) => hierarchy.inheritsFrom(entity, each))),
  );
}

/** A condition that holds for the family's instances alone. */
export function runTimeGuardCode(receiver: string, scope: Scope): string {
  const { dispatch } = scope.draft;
  const classes =
    guardClassesOf(dispatch) ??
    refuse(
      "no-common-base",
      "no test of a class tells the variants from the subject's other types",
      dispatch.anchor,
    );
  return classes
    .map((each) => `${receiver} instanceof ${scope.entity(each, "value")}`)
    .join(" || ");
}
