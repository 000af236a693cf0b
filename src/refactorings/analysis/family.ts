import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { reachesFallback, type Route } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isInstantiated } from "../../semantics/hierarchy/mentions.js";
import { declaredTagValues } from "../../semantics/hierarchy/tags.js";
import { leavesOf, membersOf, variantOfEntity } from "../../semantics/hierarchy/variants.js";
import { hasModifier } from "../../syntax/expressions.js";
import { refuse } from "../refusal.js";
import { deciderFor, keyOf, openTestOn, routeOfStranger, routeOfValue } from "./routes.js";
import { provesExhaustive } from "./subject.js";

/** A class that the subject can be an instance of. */
export interface FamilyMember {
  readonly entity: Entity;
  /** The nearest superclass in the family. */
  readonly parent: FamilyMember | undefined;
  /** What the dispatch does with an instance. None for a base that only its subclasses decide for. */
  readonly route: Route | undefined;
}

/** The classes that a dispatch tells apart, named by a branch or not. */
export interface Family {
  /** What the subject is declared as: one class or interface, or the members of a union. */
  readonly roots: readonly [Entity, ...Entity[]];
  /** The nearest owned class or interface that all roots are. */
  readonly base: Entity | undefined;
  /** Parents come before their children. */
  readonly members: readonly FamilyMember[];
  /** The subject's type also allows values that belong to no root. */
  readonly admitsOthers: boolean;
  /** The compiler knows that no value gets past the branches, so there is no default. */
  readonly isTotal: boolean;
  /** Tested classes that fit a root without declaring it. */
  readonly undeclared: readonly Entity[];
}

export const familyOf = cached((dispatch: Dispatch): Family => {
  const { hierarchy } = dispatch;
  const types = membersOf(dispatch.subjectType, hierarchy);
  const declared = types.flatMap((type) => {
    const entity = hierarchy.entityOfType(type);
    return entity?.isOwned && hierarchy.descendantsOf(entity).some(({ isClass }) => isClass)
      ? [entity]
      : [];
  });
  const [first, ...rest] = declared.length > 0 ? new Set(declared) : testedRootsOf(dispatch);
  if (!first) return refuse("plain-data", "the variants are not classes", dispatch.anchor);
  const roots = [first, ...rest] as const;

  const below = new Set(roots.flatMap((root) => hierarchy.descendantsOf(root)));
  const undeclared = testedClassesOf(dispatch).filter(
    (entity) =>
      !below.has(entity) &&
      entity.isOwned &&
      !roots.some((root) => hierarchy.isSubtypeOf(root, entity)) &&
      isAssignable(hierarchy.checker, hierarchy.instanceTypeOf(entity), dispatch.subjectType),
  );
  for (const entity of undeclared.flatMap((each) => hierarchy.descendantsOf(each)))
    below.add(entity);

  const classes = [...below].filter((entity) => entity.isClass && !isMixinClass(entity));
  const base = hierarchy.commonAncestorOf(roots);
  const isTotal = isExhausted(dispatch, classes);
  return {
    roots,
    base: base?.isOwned ? base : undefined,
    members: membersFor(classes, isTotal, dispatch),
    admitsOthers: declared.length < types.length,
    isTotal,
    undeclared,
  };
});

function testedClassesOf({ tests }: Dispatch): Entity[] {
  return [...new Set(tests.flatMap((test) => (test.kind === "tag" ? [] : [test.target])))];
}

/** For a subject whose type is no class of the project: the base or bases of the tested classes. */
function testedRootsOf(dispatch: Dispatch): Entity[] {
  const tested = testedClassesOf(dispatch);
  const owned = tested.filter(({ isOwned }) => isOwned);
  const [first] = tested;
  if (!first) return [];
  if (owned.length === 0) {
    refuse("library-class", `\`${first.name}\` belongs to a library`, dispatch.anchor);
  }
  const root = dispatch.hierarchy.commonAncestorOf(owned);
  if (root?.isOwned && root.isClass) return [root];
  const topOf = (entity: Entity): Entity =>
    [...dispatch.hierarchy.lineageOf(entity)].findLast(
      (each) => each.isOwned && !isMixinClass(each),
    ) ?? entity;
  const tops = [...new Set(owned.map(topOf))];
  // One test for each base stays, which must be well short of the tests that go.
  return tops.length * 2 <= owned.length + 1 && tops.length < owned.length
    ? tops
    : refuse("no-common-base", "the classes share no base class in this project", dispatch.anchor);
}

export function isMixinClass({ isClass, isConcrete, declaration }: Entity): boolean {
  return isClass && !isConcrete && !hasModifier(declaration, ts.ModifierFlags.Abstract);
}

function isExhausted(dispatch: Dispatch, classes: readonly Entity[]): boolean {
  const isHandled = (entity: Entity): boolean =>
    !entity.isConcrete ||
    !reachesFallback(routeOfValue(dispatch, variantOfEntity(entity, dispatch.hierarchy)));
  return (
    (dispatch.fallback ? provesExhaustive(dispatch) : coversDeclaredTags(dispatch)) &&
    classes.every(isHandled)
  );
}

/** Whether it is a `switch` with a `case` for every value that the type of its tag allows. */
export function coversDeclaredTags({ form, tests, subjectType, hierarchy }: Dispatch): boolean {
  const [test] = tests;
  if (form !== "switch" || test?.kind !== "tag") return false;
  const tested = new Set(tests.flatMap((each) => (each.kind === "tag" ? [each.value] : [])));
  return membersOf(subjectType, hierarchy).every((member) =>
    declaredTagValues(member, test.tag, hierarchy.checker)?.every((value) => tested.has(value)),
  );
}

function membersFor(
  classes: readonly Entity[],
  isTotal: boolean,
  dispatch: Dispatch,
): FamilyMember[] {
  const { hierarchy } = dispatch;
  const depth = (entity: Entity): number => hierarchy.lineageOf(entity).size;
  const members = new Map<Entity, FamilyMember>();
  for (const entity of classes.toSorted((a, b) => depth(a) - depth(b))) {
    const parent = [...hierarchy.lineageOf(entity)].map((each) => members.get(each)).find(Boolean);
    const variant = variantOfEntity(entity, hierarchy);
    let route: Route | undefined = routeOfValue(dispatch, variant);
    const open = openTestOn(route);
    if (
      open &&
      (open.kind !== "tag" ||
        (entity.isConcrete &&
          (isTotal ||
            hierarchy.childrenOf(entity).length === 0 ||
            isInstantiated(entity, hierarchy))))
    ) {
      const reason = `the class \`${entity.name}\` alone does not decide \`${open.node.getText()}\``;
      refuse("undecidable-test", reason, open.node);
    }
    if (open)
      route =
        parent || isTotal ? undefined : routeOfStranger(dispatch, deciderFor(dispatch, variant));
    else if (isTotal && reachesFallback(route)) route = undefined;
    members.set(entity, { entity, parent, route });
  }
  return [...members.values()];
}

/** The route that a member would inherit. */
export function inheritedRouteOf({ parent }: FamilyMember): Route | undefined {
  return parent && (parent.route ?? inheritedRouteOf(parent));
}

/** Whether a member needs code of its own. */
export function differsFromParent(member: FamilyMember): boolean {
  const inherited = inheritedRouteOf(member);
  return !!member.route && (!inherited || keyOf(inherited) !== keyOf(member.route));
}

/** An object literal can pass a test of its tag, but has no method to call. */
export function requireClassesOnly(dispatch: Dispatch): void {
  const { hierarchy, tests } = dispatch;
  if (!tests.some(({ kind }) => kind === "tag")) return;
  const { roots, admitsOthers } = familyOf(dispatch);
  const plain = roots.flatMap((root) => leavesOf(root, hierarchy)).find(({ isClass }) => !isClass);
  if (plain) refuse("plain-data", `no class implements \`${plain.name}\``, plain.declaration);
  if (admitsOthers) refuse("plain-data", "some variants are not classes", dispatch.anchor);
}

/** The first class or interface of the family that has a member of this name. */
export function ownerOfMember(
  name: string,
  family: Family,
  hierarchy: Hierarchy,
): Entity | undefined {
  return [
    ...family.roots.flatMap((root) => hierarchy.descendantsOf(root)),
    ...family.members.map(({ entity }) => entity),
  ].find((entity) => hierarchy.instanceTypeOf(entity).getProperty(name));
}

/** Whether a new member cannot have this name: it exists, has a meaning of its own, or code tests for it. */
export function hasMemberNamed(name: string, family: Family, hierarchy: Hierarchy): boolean {
  const probes = [`"${name}" in `, `'${name}' in `];
  return (
    name in Object.prototype ||
    ["then", "toJSON"].includes(name) ||
    !!ownerOfMember(name, family, hierarchy) ||
    hierarchy.ownedFiles.some(({ text }) => probes.some((probe) => text.includes(probe)))
  );
}

/** The classes that `instanceof` can test to tell the whole family from everything else, if there are any. */
export function guardClassesOf(dispatch: Dispatch): readonly Entity[] | undefined {
  const { hierarchy } = dispatch;
  const { base, roots, members } = familyOf(dispatch);
  return [base ? [base] : [], roots].find(
    (classes) =>
      classes.length > 0 &&
      classes.every((each) => each.isClass && !hierarchy.hasCustomInstanceTest(each)) &&
      members.every(({ entity }) => classes.some((each) => hierarchy.inheritsFrom(entity, each))),
  );
}
