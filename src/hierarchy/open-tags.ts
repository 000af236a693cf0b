import ts from "typescript";
import { cached, remember } from "../cached.js";
import type { Constant } from "./constants.js";
import { type Entity, isEntityDeclaration } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";
import { type Tag, initialTagValueOf } from "./tags.js";

/** The entities that something of the project may derive from, by the names of their members. */
const basesByMember = cached((hierarchy: Hierarchy): ReadonlyMap<string, readonly Entity[]> => {
  const bases = new Map<string, Entity[]>();
  for (const base of hierarchy.possibleChildren.keys()) {
    for (const name of memberNamesOf(base)) remember(bases, name, () => []).push(base);
  }
  return bases;
});

function memberNamesOf({ symbol }: Entity): string[] {
  return (symbol.declarations ?? [])
    .filter(isEntityDeclaration)
    .flatMap(({ members }): readonly ts.NamedDeclaration[] => members)
    .flatMap((member): readonly ts.NamedDeclaration[] =>
      ts.isConstructorDeclaration(member) ? member.parameters : [member],
    )
    .flatMap(({ name }) => (name && "text" in name ? name.text : []));
}

/** Whether a base declares the member, as the tag of an open hierarchy needs. It asks for no type. */
export function isDeclaredInBase(tag: Tag, hierarchy: Hierarchy): boolean {
  return basesByMember(hierarchy).has(tag.name);
}

const valuesByTag = cached((_: Hierarchy) => new Map<string, ReadonlySet<Constant>>());

/** The constants that the member starts with in the entities that inherit it from a base. */
export function inheritedValuesOf(tag: Tag, hierarchy: Hierarchy): ReadonlySet<Constant> {
  return remember(valuesByTag(hierarchy), `${tag.name} ${tag.isCalled}`, () => {
    const childrenOf = (entity: Entity): Entity[] => [
      ...(hierarchy.possibleChildren.get(entity) ?? []),
    ];
    const heirs = new Set(basesByMember(hierarchy).get(tag.name)?.flatMap(childrenOf));
    for (const heir of heirs) for (const child of childrenOf(heir)) heirs.add(child);
    const values = [...heirs]
      .filter((heir) => maySet(heir, tag))
      .flatMap((heir) => initialTagValueOf(heir, tag, hierarchy) ?? []);
    return new Set(values);
  });
}

/** By declaring the member, in a constructor, or with a type argument. */
function maySet(entity: Entity, tag: Tag): boolean {
  const { members, heritageClauses = [] } = entity.declaration;
  return (
    memberNamesOf(entity).includes(tag.name) ||
    members.some(ts.isConstructorDeclaration) ||
    heritageClauses.some(({ types }) => types.some(({ typeArguments }) => typeArguments))
  );
}
