import type ts from "typescript";
import { type Leaf, mapLeaves, type TagTest } from "../../semantics/dispatch/condition.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isWritable, memberDeclaredBy } from "../../semantics/hierarchy/members.js";
import { declaredTagValues, tagValueOf } from "../../semantics/hierarchy/tags.js";
import { membersOf } from "../../semantics/hierarchy/variants.js";
import { isPublished } from "../../semantics/modules/published.js";
import { refuse } from "../refusal.js";
import { escapeBeforeField } from "./construction.js";

/*
 * A rewrite puts a list of classes in the place of each type test. That is right for a test of a tag
 * only if an object's class alone settles it: at any time, and for a subclass that is not in sight.
 */

/** The dispatch with each test of a bare flag as a plain condition, if it has other tests too. */
export function withFlagsKept(dispatch: Dispatch): Dispatch {
  const { tests } = dispatch;
  const kept = new Set<Leaf>(
    tests.filter(
      (test) => test.kind === "tag" && !test.via && !test.valueNode && isFlag(test, dispatch),
    ),
  );
  if (kept.size === 0 || kept.size === tests.length) return dispatch;
  const branches = dispatch.branches.map((branch) => ({
    ...branch,
    condition: mapLeaves(branch.condition, (leaf) =>
      kept.has(leaf) ? { kind: "other", node: leaf.node } : leaf,
    ),
  }));
  return { ...dispatch, branches, tests: tests.filter((test) => !kept.has(test)) };
}

/** A boolean that the types do not fix. Any new class has one of its two values, and so passes or fails by that. */
function isFlag({ tag }: TagTest, { subjectType, hierarchy }: Dispatch): boolean {
  return membersOf(subjectType, hierarchy).some(
    (type) => declaredTagValues(type, tag, hierarchy.checker)?.length !== 1,
  );
}

/** Refuses to replace a test that no class settles. */
export function requireSettledTests(dispatch: Dispatch): void {
  for (const test of dispatch.tests) {
    const found = test.kind === "tag" && whyUnsettled(test, dispatch);
    if (!found) continue;
    const reason = `an object's class does not decide its \`${test.tag.name}\`, since ${found.reason}`;
    refuse("undecidable-test", reason, found.node);
  }
}

interface Obstacle {
  readonly reason: string;
  readonly node: ts.Node;
}

function whyUnsettled(test: TagTest, { subjectType, hierarchy }: Dispatch): Obstacle | undefined {
  const { tag, value } = test;
  const roots = membersOf(subjectType, hierarchy).flatMap((type) => hierarchy.entitiesOfType(type));
  const classes = roots
    .flatMap((root) => hierarchy.descendantsOf(root))
    .filter(({ isConcrete, isOwned }) => isConcrete && isOwned);
  const isFixedBy = (entity: Entity): boolean =>
    declaredTagValues(hierarchy.instanceTypeOf(entity), tag, hierarchy.checker)?.length === 1;

  const published = roots.find((root) => !isFixedBy(root) && isPublished(root, hierarchy));
  if (published) {
    const reason = `\`${published.name}\` is published, and a subclass elsewhere may give it any value`;
    return { reason, node: test.node };
  }
  if (tag.isCalled) return undefined;
  for (const entity of classes) {
    const node = escapeBeforeField(entity, tag.name, hierarchy);
    if (node) return { reason: "a constructor hands out `this` before that is set", node };
  }
  // A value that unrelated classes start with names a state, not a class.
  const holders = classes.filter((entity) => tagValueOf(entity, tag, hierarchy) === value);
  const isShared = !holders.some((top) =>
    holders.every((each) => hierarchy.isSubtypeOf(each, top)),
  );
  const isOpen = (entity: Entity): boolean => {
    const field = hierarchy.instanceTypeOf(entity).getProperty(tag.name)?.valueDeclaration;
    const member = field && memberDeclaredBy(field);
    return !!member && isWritable(member) && !isFixedBy(entity);
  };
  const isFilled = (entity: Entity): boolean =>
    [...hierarchy.lineageOf(entity)].some(({ declaration }) =>
      declaration.getText().includes("Object.assign(this"),
    );
  const isAssigned = classes.some(
    (entity) => isOpen(entity) && ((isShared && holders.includes(entity)) || isFilled(entity)),
  );
  return isAssigned ? { reason: "it is not `readonly`", node: test.node } : undefined;
}
