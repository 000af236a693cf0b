import { freeName, upperFirst } from "../../edits/names.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { type FamilyMember, familyOf } from "../analysis/family.js";
import { formOf, membersToWrite } from "../analysis/form.js";
import { keyOf, routeOfStranger } from "../analysis/routes.js";
import type { Draft } from "../writing/draft.js";
import type { Protocol, VisitorSlot } from "./protocol.js";

export interface SlotPlan {
  /** The slots of the visitor, old and new. */
  readonly slots: ReadonlyMap<Entity, VisitorSlot>;
  /** The members that this dispatch's visitor has. One with no route is required, but never called. */
  readonly visits: ReadonlyMap<Entity, Route | undefined>;
}

export function planSlots(draft: Draft, existing: Protocol | undefined): SlotPlan {
  const { dispatch, hierarchy } = draft;
  const { roots } = familyOf(dispatch);
  // A visitor that exists keeps its form.
  const members = existing ? familyOf(dispatch).members : membersToWrite(draft);
  const isTotal = formOf(draft).kind === "closed";
  const slots = new Map(existing?.slots);
  const visits = new Map<Entity, Route | undefined>();
  const taken = new Set(
    existing &&
      hierarchy
        .instanceTypeOf(existing.visitor)
        .getProperties()
        .map(({ name }) => name),
  );
  const open = (entity: Entity, isOptional: boolean): void => {
    const name = freeName(
      [`visit${upperFirst(entity.name.replaceAll(/[^\p{L}\p{N}_$]/gu, ""))}`],
      (each) => taken.has(each),
    );
    taken.add(name);
    slots.set(entity, { name, isOptional });
  };

  const [root, another] = roots;
  if (!root.isClass && !another && (existing ? slots.has(root) : !isTotal)) {
    if (!existing) open(root, false);
    visits.set(root, familyOf(dispatch).isTotal ? undefined : routeOfStranger(dispatch));
  }
  const visitedAs = ({ entity, parent }: FamilyMember): Entity | undefined => {
    if (parent) return visits.has(parent.entity) ? parent.entity : visitedAs(parent);
    return entity !== root && !another && visits.has(root) ? root : undefined;
  };
  for (const member of members.toSorted(
    (a, b) => Number(b.entity === root) - Number(a.entity === root),
  )) {
    const { entity, route, parent } = member;
    const above = visitedAs(member);
    const inherited = above && visits.get(above);
    const differs = !!route && (!inherited || keyOf(inherited) !== keyOf(route));
    // A class with no superclass in the family has no `accept` to inherit.
    const isWanted = differs || (!existing && !!above && !parent && !!route);
    const isCoveredBelow = !!existing && !above && !entity.isConcrete;
    if (!slots.has(entity) && isWanted && !isCoveredBelow)
      open(entity, !!above && (!isTotal || !!existing));
    const slot = slots.get(entity);
    if (slot && (differs || !slot.isOptional)) visits.set(entity, route);
  }
  return { slots, visits };
}
