import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import type { Entity } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";

/** One thing that a value can be at run time: a direct instance of an entity, or a union's member. */
export interface Variant {
  readonly name: string;
  readonly type: ts.Type;
  readonly entity: Entity | undefined;
}

const variants = cached((_hierarchy: Hierarchy) => new Map<Entity, Variant>());

export function variantOfEntity(entity: Entity, hierarchy: Hierarchy): Variant {
  const known = variants(hierarchy);
  const variant = known.get(entity) ?? {
    name: entity.name,
    type: hierarchy.instanceTypeOf(entity),
    entity,
  };
  known.set(entity, variant);
  return variant;
}

export function isNullish(type: ts.Type): boolean {
  return tsutils.isTypeFlagSet(
    type,
    ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void,
  );
}

export function mayBeNullish(type: ts.Type): boolean {
  return tsutils.unionConstituents(type).some(isNullish);
}

/** The members of a union, or the type alone, without `null` and `undefined`. */
export function membersOf(type: ts.Type, hierarchy: Hierarchy): ts.Type[] {
  return tsutils
    .unionConstituents(hierarchy.constraintOf(type))
    .filter((member) => !isNullish(member) && !tsutils.isIntrinsicNeverType(member));
}

/**
 * The entities below `root` that values are direct instances of: concrete classes, and interfaces
 * that nothing extends or implements, which object literals stand behind.
 */
export function leavesOf(root: Entity, hierarchy: Hierarchy): Entity[] {
  return hierarchy
    .descendantsOf(root)
    .filter((entity) =>
      entity.isClass ? entity.isConcrete : hierarchy.childrenOf(entity).length === 0,
    );
}

const variantsByType = cached((_hierarchy: Hierarchy) => new Map<ts.Type, readonly Variant[]>());

/** All that a value of this type can be, as far as the project declares, `null` and `undefined` apart. */
export function variantsOf(type: ts.Type, hierarchy: Hierarchy): readonly Variant[] {
  return remember(variantsByType(hierarchy), type, () => listVariants(type, hierarchy));
}

function listVariants(type: ts.Type, hierarchy: Hierarchy): Variant[] {
  const found = membersOf(type, hierarchy).flatMap((member): Variant[] => {
    const entity = hierarchy.entityOfType(member);
    if (!entity?.isOwned) {
      return [{ name: hierarchy.checker.typeToString(member), type: member, entity }];
    }
    return leavesOf(entity, hierarchy).map((leaf) =>
      // The member's own type keeps its type arguments, which a tag may depend on.
      leaf === entity && member !== hierarchy.instanceTypeOf(leaf)
        ? { name: leaf.name, type: member, entity }
        : variantOfEntity(leaf, hierarchy),
    );
  });
  return [...new Set(found)];
}

/** The nearest owned class or interface that every value of the type is. */
export function rootOf(type: ts.Type, hierarchy: Hierarchy): Entity | undefined {
  const entities = membersOf(type, hierarchy).map((member) => hierarchy.entityOfType(member));
  if (!entities.every((entity) => entity !== undefined)) return undefined;
  const root = hierarchy.commonAncestorOf(entities);
  return root?.isOwned ? root : undefined;
}

/** The owned classes that have this one on their prototype chain. */
export function subclassesBelow(owner: Entity, hierarchy: Hierarchy): Entity[] {
  return hierarchy
    .descendantsOf(owner)
    .filter((entity) => entity !== owner && hierarchy.inheritsFrom(entity, owner));
}
