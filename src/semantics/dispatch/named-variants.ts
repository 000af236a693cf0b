import { cached, remember } from "../../core/cached.js";
import type { Constant } from "../hierarchy/constants.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { declaredTagValues, type Tag, tagTypeOf, tagValueOf } from "../hierarchy/tags.js";
import type { Variant } from "../hierarchy/variants.js";
import { testsIn, type TypeTest } from "./condition.js";
import type { Dispatch } from "./dispatch.js";

/** Which entities a rule takes into account. */
export type Counts = (entity: Entity) => boolean;

/** The classes and interfaces that some tests of a dispatch name, if they take two branches or more. */
export function entitiesToldApart(
  dispatch: Dispatch,
  counts: Counts,
  isWanted: (test: TypeTest) => boolean = () => true,
): Entity[] {
  const byBranch = dispatch.branches
    .map(({ condition }) =>
      testsIn(condition)
        .filter(isWanted)
        .flatMap((test) => {
          const named = entitiesNamedBy(test, dispatch);
          // A flag that several classes set is a question that each class answers for itself.
          const isFlag = test.kind === "tag" && typeof test.value === "boolean";
          return isFlag && named.length > 1 ? [] : named;
        })
        .filter(counts),
    )
    .filter((entities) => entities.length > 0);
  return byBranch.length > 1 ? [...new Set(byBranch.flat())] : [];
}

/** The root of a dispatch and every entity that its tests name. */
export function entitiesNamedIn(dispatch: Dispatch): Entity[] {
  const named = dispatch.tests.flatMap((test) => entitiesNamedBy(test, dispatch));
  return dispatch.root ? [dispatch.root, ...named] : named;
}

/** What a message calls the things that a dispatch tests for: classes, or values of a tag. */
export function labelsOf({ tests }: Dispatch): string[] {
  const labels = tests.map((test) =>
    test.kind === "tag"
      ? (test.valueNode?.getText() ?? (test.isDeclaredOnly ? String(test.value) : test.tag.name))
      : test.target.name,
  );
  return [...new Set(labels)];
}

/** What a message calls a variant. A member of a union that has no name goes by its tag. */
export function variantLabelOf(
  { name, type, entity }: Variant,
  { tests, hierarchy }: Dispatch,
): string {
  const tag = tests.find((test) => test.kind === "tag")?.tag;
  const value = tag && !entity && !type.aliasSymbol && tagTypeOf(type, tag, hierarchy.checker);
  return value ? `{ ${tag.name}: ${hierarchy.checker.typeToString(value)} }` : name;
}

/** The class that a test names, or those below the root that bring in a tag's value. */
function entitiesNamedBy(test: TypeTest, { root, hierarchy }: Dispatch): readonly Entity[] {
  if (test.kind !== "tag") return [test.target];
  return (root && bearersOf(root, test.tag, hierarchy).get(test.value)) ?? [];
}

const bearers = cached((_root: Entity) => new Map<string, Map<Constant, Entity[]>>());

function bearersOf(root: Entity, tag: Tag, hierarchy: Hierarchy): Map<Constant, Entity[]> {
  const valuesOf = (entity: Entity): Constant[] => {
    const value = tagValueOf(entity, tag, hierarchy);
    if (value !== undefined) return [value];
    if (hierarchy.childrenOf(entity).length > 0) return [];
    return declaredTagValues(hierarchy.instanceTypeOf(entity), tag, hierarchy.checker) ?? [];
  };
  return remember(bearers(root), tag.name, () => {
    const byValue = new Map<Constant, Entity[]>();
    for (const entity of hierarchy.descendantsOf(root)) {
      const inherited = entity === root ? [] : hierarchy.parentsOf(entity).flatMap(valuesOf);
      for (const value of valuesOf(entity)) {
        if (!inherited.includes(value)) remember(byValue, value, () => []).push(entity);
      }
    }
    return byValue;
  });
}
