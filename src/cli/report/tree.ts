import { remember } from "../../core/cached.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { leavesOf } from "../../semantics/hierarchy/variants.js";
import { locate } from "./locate.js";
import type { TreeType } from "./model.js";
import { placeOf } from "./wording.js";

const ALPHABET = new Intl.Collator("en", { numeric: true });

/**
 * The root and all below it, parents first. A type with several parents is listed under one. The
 * `named` types are in it even if they only fit the root's shape, or derive through a library's type.
 */
export function treeOf(
  root: Entity,
  named: readonly Entity[],
  hierarchy: Hierarchy,
): Map<Entity, TreeType> {
  const between = named
    .flatMap((entity) => [...hierarchy.ancestorsOf(entity)])
    .filter((ancestor) => hierarchy.isSubtypeOf(ancestor, root));
  const tops = [...new Set([root, ...between, ...named])];
  const entities = [...new Set(tops.flatMap((top) => hierarchy.descendantsOf(top)))];
  const variants = new Set(
    tops.flatMap((top) => leavesOf(top, hierarchy)).filter(({ isOwned }) => isOwned),
  );
  const children = childrenWithin(entities, hierarchy);
  const ids = idsOf(entities);

  const tree = new Map<Entity, TreeType>();
  const add = (entity: Entity, parent: string | null): void => {
    if (tree.has(entity)) return;
    const { name } = entity;
    const id = ids.get(entity) ?? name;
    const isVariant = variants.has(entity);
    const location = locateEntity(entity);
    tree.set(entity, { id, name, kind: kindOf(entity), parent, isVariant, location });
    for (const child of children.get(entity) ?? []) add(child, id);
  };
  add(root, null);
  // What is left declares no way up to the root. Bases go first, to keep their subclasses.
  const depthOf = (entity: Entity): number => hierarchy.ancestorsOf(entity).size;
  for (const entity of entities.toSorted((a, b) => depthOf(a) - depthOf(b)))
    add(entity, ids.get(root) ?? null);
  return tree;
}

export function locateEntity({ declaration }: Entity): TreeType["location"] {
  return locate(declaration.name ?? declaration);
}

function childrenWithin(entities: readonly Entity[], hierarchy: Hierarchy): Map<Entity, Entity[]> {
  const members = new Set(entities);
  const children = new Map<Entity, Entity[]>();
  for (const entity of entities.toSorted((a, b) => ALPHABET.compare(a.name, b.name))) {
    // A superclass comes before an interface in this list.
    const parent = hierarchy.parentsOf(entity).find((candidate) => members.has(candidate));
    if (parent) remember(children, parent, () => []).push(entity);
  }
  return children;
}

function idsOf(entities: readonly Entity[]): Map<Entity, string> {
  const uses = new Map<string, number>();
  for (const { name } of entities) uses.set(name, (uses.get(name) ?? 0) + 1);
  return new Map(
    entities.map((entity) => {
      if (uses.get(entity.name) === 1) return [entity, entity.name];
      const location = locateEntity(entity);
      return [entity, `${entity.name} (${placeOf(location)}:${location.column})`];
    }),
  );
}

function kindOf({ isClass, isConcrete }: Entity): TreeType["kind"] {
  if (!isClass) return "interface";
  return isConcrete ? "class" : "abstract class";
}
