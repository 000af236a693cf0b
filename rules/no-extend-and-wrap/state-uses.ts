import ts from "../../src/compiler/typescript.cjs";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { implementationsOf, type Member } from "../../src/semantics/hierarchy/members.js";
import { memberSeenBy } from "../../src/semantics/overrides/overrides.js";
import { isThis, isWritten, unwrap, withWrappers } from "../../src/syntax/expressions.js";
import { findAll } from "../../src/syntax/tree.js";

/** The fields of `this` that some code touches, each with whether it changes the field. */
export type StateUses = ReadonlyMap<string, boolean>;

/** The methods with which arrays, maps and sets are changed in place. */
const MUTATORS = new Set(
  "add clear copyWithin delete fill pop push reverse set shift sort splice unshift".split(" "),
);

/** What a member does to the state of an instance of `entity`, with the methods that it calls. */
export function stateUsesOf(member: Member, entity: Entity, hierarchy: Hierarchy): StateUses {
  const uses = new Map<string, boolean>();
  const reached = new Set([member]);
  for (const next of reached) {
    for (const access of ownAccessesIn(next)) {
      const { text } = access.name;
      const target = memberSeenBy(entity, text, hierarchy);
      if (target && implementationsOf(target).length > 0) reached.add(target);
      else uses.set(text, !!uses.get(text) || isChanged(access));
    }
  }
  return uses;
}

/** Every `this.name` in the bodies of a member. */
function ownAccessesIn(member: Member): ts.PropertyAccessExpression[] {
  return accessesIn(member).filter(({ expression }) => isThis(unwrap(expression)));
}

export function accessesIn(member: Member): ts.PropertyAccessExpression[] {
  const bodies = implementationsOf(member).map((implementation) => implementation.function);
  return findAll(bodies, ts.isPropertyAccessExpression);
}

function isChanged(access: ts.Expression): boolean {
  if (isWritten(access)) return true;
  const node = withWrappers(access);
  const { parent } = node;
  if (ts.isElementAccessExpression(parent)) return parent.expression === node && isChanged(parent);
  if (!ts.isPropertyAccessExpression(parent)) return false;
  return ts.isCallExpression(parent.parent) && parent.parent.expression === parent
    ? MUTATORS.has(parent.name.text)
    : isChanged(parent);
}
