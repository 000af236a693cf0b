import type ts from "typescript";
import tsutils from "../../compiler/ts-api-utils.cjs";
import { isAssignable } from "../hierarchy/assignability.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";

/**
 * Whether a value of type `given` is fit for `declared`; undefined where the checker cannot tell.
 * A subclass that adds no member has the shape of its base, but whoever asks for it wants its behaviour.
 */
export function admits(
  declared: ts.Type,
  given: ts.Type,
  hierarchy: Hierarchy,
): boolean | undefined {
  const base = hierarchy.entityOfType(given);
  const isSubclass = (part: ts.Type): boolean => {
    const entity = hierarchy.entityOfType(part);
    return (
      !!base?.isClass &&
      !!entity?.isClass &&
      entity !== base &&
      hierarchy.inheritsFrom(entity, base)
    );
  };
  if (tsutils.unionConstituents(declared.getNonNullableType()).every(isSubclass)) return false;
  return isAssignable(hierarchy.checker, given, declared);
}
