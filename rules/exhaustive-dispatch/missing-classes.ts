import type ts from "typescript";
import { isOnlyBase } from "../../src/refactorings/analysis/form.js";
import { isKnownAt } from "../../src/refactorings/analysis/gaps.js";
import type { Counts } from "../../src/semantics/dispatch/named-variants.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";

/**
 * The topmost classes below a root that can occur at a place and are not handled there. None unless
 * most are handled, since picking out a few is deliberate.
 */
export function missingBelow(
  root: Entity,
  isHandled: (entity: Entity) => boolean,
  place: ts.Node,
  hierarchy: Hierarchy,
  counts: Counts,
): Entity[] {
  const classes = hierarchy.descendantsOf(root).filter((each) => each.isConcrete && counts(each));
  const left = classes.filter(
    (each) => !isHandled(each) && !isOnlyBase(each, hierarchy) && isKnownAt(each, place, hierarchy),
  );
  const isTopmost = (entity: Entity): boolean =>
    !left.some(
      (other) => other !== entity && other !== root && hierarchy.inheritsFrom(entity, other),
    );
  return classes.filter(isHandled).length > left.length ? left.filter(isTopmost) : [];
}
