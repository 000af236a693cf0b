import ts from "../../src/compiler/typescript.cjs";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  entityDeclarationsIn,
  implementationsOf,
  isPrivate,
  type Member,
  ownMembersOf,
} from "../../src/semantics/hierarchy/members.js";
import { memberSeenBy } from "../../src/semantics/overrides/overrides.js";
import { hasModifier, isThis, unwrap } from "../../src/syntax/expressions.js";
import { accessesIn, type StateUses, stateUsesOf } from "./state-uses.js";

/** A subclass that hands some methods to another instance, and leaves others on its own state. */
export interface HalfWrapper {
  readonly wrapper: Entity;
  readonly base: Entity;
  /** The field that holds the other instance. */
  readonly field: string;
  readonly forwarded: readonly string[];
  /** The inherited methods that are out of step with the forwarded ones. */
  readonly stranded: readonly string[];
}

export function halfWrappersIn(file: ts.SourceFile, hierarchy: Hierarchy): HalfWrapper[] {
  return entityDeclarationsIn(file)
    .filter((declaration) => ts.isClassLike(declaration) && declaration.heritageClauses)
    .flatMap((declaration) => {
      const forwards = [...ownMembersOf(declaration).values()].flatMap(forwardsIn);
      const wrapper = forwards.length > 0 ? hierarchy.entityOfDeclaration(declaration) : undefined;
      return (wrapper && halfWrapperOf(wrapper, forwards, hierarchy)) ?? [];
    });
}

interface Forward {
  readonly member: Member;
  /** `this.inner`, in `this.inner.add(n)`. */
  readonly target: ts.PropertyAccessExpression;
}

/** Where a member uses its namesake on a field, unless it also runs the inherited code. */
function forwardsIn(member: Member): Forward[] {
  const receivers = accessesIn(member)
    .filter(({ name }) => name.text === member.name)
    .map(({ expression }) => unwrap(expression));
  if (receivers.some(({ kind }) => kind === ts.SyntaxKind.SuperKeyword)) return [];
  return receivers
    .filter(ts.isPropertyAccessExpression)
    .filter(({ expression }) => isThis(expression))
    .map((target) => ({ member, target }));
}

function halfWrapperOf(
  wrapper: Entity,
  forwards: readonly Forward[],
  hierarchy: Hierarchy,
): HalfWrapper | undefined {
  const [base] = hierarchy.superclassesOf(wrapper);
  if (!base?.isConcrete) return undefined;
  const toPeer = forwards.filter((forward) => isToPeer(forward, base, hierarchy));
  const field = toPeer[0]?.target.name.text;
  if (field === undefined) return undefined;

  const forwarded = [...new Set(toPeer.map(({ member }) => member))];
  const bypassed = forwarded.map((member) => bypassedBy(member, wrapper, base, hierarchy));
  const stranded = inheritedMethodsOf(wrapper, hierarchy).filter((method) => {
    const uses = stateUsesOf(method, wrapper, hierarchy);
    return bypassed.some((other) => isEntangled(uses, other));
  });
  if (stranded.length === 0) return undefined;
  const namesOf = (members: readonly Member[]): string[] => members.map(({ name }) => name);
  return { wrapper, base, field, forwarded: namesOf(forwarded), stranded: namesOf(stranded) };
}

/** The member overrides one of the base, and the field holds another object of the base's kind. */
function isToPeer({ member, target }: Forward, base: Entity, hierarchy: Hierarchy): boolean {
  if (!memberSeenBy(base, member.name, hierarchy)) return false;
  const type = hierarchy.checker.getTypeAtLocation(target).getNonNullableType();
  const held = hierarchy.entityOfType(type);
  return !!held && (hierarchy.isSubtypeOf(held, base) || hierarchy.isSubtypeOf(base, held));
}

/** The state that the base's version of a member uses, and the override does not. */
function bypassedBy(
  member: Member,
  wrapper: Entity,
  base: Entity,
  hierarchy: Hierarchy,
): StateUses {
  const replaced = memberSeenBy(base, member.name, hierarchy);
  const kept = stateUsesOf(member, wrapper, hierarchy);
  const uses = replaced ? [...stateUsesOf(replaced, base, hierarchy)] : [];
  return new Map(uses.filter(([name]) => !kept.has(name)));
}

function inheritedMethodsOf(wrapper: Entity, hierarchy: Hierarchy): Member[] {
  return [...hierarchy.lineageOf(wrapper)]
    .slice(1)
    .flatMap(({ declaration }) => [...ownMembersOf(declaration).values()])
    .filter(
      (member) =>
        !isPrivate(member) &&
        !hasModifier(member.declarations[0], ts.ModifierFlags.Protected) &&
        implementationsOf(member).length > 0 &&
        memberSeenBy(wrapper, member.name, hierarchy) === member,
    );
}

/** One changes a field that the other uses. */
function isEntangled(first: StateUses, second: StateUses): boolean {
  return [...first].some(([name, changes]) => second.has(name) && (changes || second.get(name)));
}
