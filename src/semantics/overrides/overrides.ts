import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { type Entity, isEntityDeclaration } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import {
  isPrivate,
  type Member,
  memberDeclaredBy,
  type MemberHolder,
  ownMembersOf,
} from "../hierarchy/members.js";

/** A member of a base, as seen from a class or interface that overrides it. */
export interface Overridden extends Member {
  /** Its type has the base's type arguments filled in. */
  readonly symbol: ts.Symbol;
  /** The overriding class gets its code through `extends`, and could call it with `super`. */
  readonly isInherited: boolean;
}

interface Base {
  readonly properties: ReadonlyMap<ts.__String, ts.Symbol>;
  readonly isInherited: boolean;
}

const holdersByHolder = cached(
  (_: Hierarchy) => new Map<MemberHolder, MemberHolder[] | undefined>(),
);
const basesByHolder = cached((_: Hierarchy) => new Map<MemberHolder, readonly Base[]>());

/**
 * What a member directly overrides or implements: for each type in the `extends` and `implements`
 * clauses, the nearest declaration of that name, however far up it is.
 */
export function overriddenBy(member: Member, hierarchy: Hierarchy): Overridden[] {
  if (isPrivate(member) || namesakesAbove(member, hierarchy)?.length === 0) return [];
  const direct = lookUp(member, basesOf(member.holder, hierarchy), hierarchy);
  return direct.length > 0
    ? direct
    : lookUp(member, inheritedContractsOf(member, hierarchy), hierarchy);
}

function lookUp(member: Member, bases: readonly Base[], hierarchy: Hierarchy): Overridden[] {
  const key = bases.length > 0 ? keyOf(member, hierarchy) : undefined;
  if (key === undefined) return [];
  return bases.flatMap(({ properties, isInherited }) => {
    const symbol = properties.get(key);
    const declaration = symbol?.declarations?.[0];
    const base = declaration && memberDeclaredBy(declaration);
    const isOverridden = base && base.holder !== member.holder && !isPrivate(base);
    return isOverridden ? [{ ...base, symbol, isInherited }] : [];
  });
}

/** All that a member overrides, directly or not, nearest first. */
export function allOverriddenBy(member: Member, hierarchy: Hierarchy): Member[] {
  const reached = new Map([[member.holder, member]]);
  for (const next of reached.values()) {
    for (const base of overriddenBy(next, hierarchy)) remember(reached, base.holder, () => base);
  }
  return [...reached.values()].slice(1);
}

/** The member of that name which instances of a class get: its own, or the nearest inherited one. */
export function memberSeenBy(
  entity: Entity,
  name: string,
  hierarchy: Hierarchy,
): Member | undefined {
  for (const { declaration } of hierarchy.lineageOf(entity)) {
    const member = ownMembersOf(declaration).get(name);
    if (member) return member;
  }
  return undefined;
}

export function ownerOf({ holder }: Member, hierarchy: Hierarchy): Entity | undefined {
  return isEntityDeclaration(holder) ? hierarchy.entityOfDeclaration(holder) : undefined;
}

/** The name of the class, interface or alias that declares the member. */
export function ownerNameOf(member: Member, hierarchy: Hierarchy): string {
  return (
    ownerOf(member, hierarchy)?.name ??
    ts.findAncestor(member.holder, ts.isTypeAliasDeclaration)?.name.text ??
    "(anonymous type)"
  );
}

/** `Shape.area`, or `Shape[Symbol.iterator]`. */
export function qualifiedNameOf(member: Member, hierarchy: Hierarchy): string {
  return ownerNameOf(member, hierarchy) + (member.name.startsWith("[") ? "" : ".") + member.name;
}

export function symbolOf({ declarations }: Member, { checker }: Hierarchy): ts.Symbol | undefined {
  const [first] = declarations;
  return ts.isParameter(first)
    ? checker.getSymbolsOfParameterPropertyDeclaration(first, first.name.getText())[1]
    : checker.getSymbolAtLocation(first.name);
}

function keyOf(member: Member, hierarchy: Hierarchy): ts.__String | undefined {
  return ts.isComputedPropertyName(member.declarations[0].name)
    ? symbolOf(member, hierarchy)?.escapedName
    : ts.escapeLeadingUnderscores(member.name);
}

/**
 * All members of the same name further up, found without types and so far more cheaply than what is
 * overridden. Undefined where only types can tell: past an alias or a mixin, or for a computed name.
 */
export function namesakesAbove(member: Member, hierarchy: Hierarchy): Member[] | undefined {
  const holders = member.name.startsWith("[")
    ? undefined
    : remember(holdersByHolder(hierarchy), member.holder, () =>
        holdersAbove(member.holder, hierarchy),
      );
  return holders?.flatMap((holder) => ownMembersOf(holder).get(member.name) ?? []);
}

function holdersAbove(holder: MemberHolder, hierarchy: Hierarchy): MemberHolder[] | undefined {
  const holders = new Set([holder]);
  for (const next of holders) {
    const clauses = isEntityDeclaration(next) ? (next.heritageClauses ?? []) : [];
    for (const { expression } of clauses.flatMap(({ types }) => types)) {
      const base = hierarchy.entityOfSymbol(hierarchy.staticSymbolAt(expression));
      if (!base) return undefined;
      for (const part of base.symbol.declarations?.filter(isEntityDeclaration) ?? [])
        holders.add(part);
    }
  }
  return [...holders].slice(1);
}

/** A superclass may leave out an optional member of its interface, which still binds its subclasses. */
function inheritedContractsOf(member: Member, hierarchy: Hierarchy): Base[] {
  const owner = ownerOf(member, hierarchy);
  return [...(owner ? hierarchy.lineageOf(owner) : [])]
    .filter(({ declaration }) => declaration !== member.holder && !declaration.typeParameters)
    .flatMap(({ declaration }) => basesOf(declaration, hierarchy))
    .filter(({ isInherited }) => !isInherited);
}

function basesOf(holder: MemberHolder, hierarchy: Hierarchy): readonly Base[] {
  if (!isEntityDeclaration(holder) || !holder.heritageClauses) return [];
  const { heritageClauses } = holder;
  return remember(basesByHolder(hierarchy), holder, () =>
    heritageClauses.flatMap(({ token, types }) => {
      const isInherited = token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(holder);
      return types
        .map((node) => hierarchy.checker.getTypeAtLocation(node))
        .flatMap((type) => tsutils.intersectionConstituents(type))
        .map((type) => ({ properties: propertiesOf(type), isInherited }));
    }),
  );
}

// `getProperty` would also find what every object has, such as `toString`.
const propertiesOf = cached(
  (type: ts.Type) => new Map(type.getProperties().map((symbol) => [symbol.escapedName, symbol])),
);
