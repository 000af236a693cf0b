import ts from "../../compiler/typescript.cjs";
import { isCast, withWrappers } from "../../syntax/expressions.js";
import type { Entity } from "../hierarchy/entity.js";
import { classOfSelf } from "../hierarchy/self.js";
import { leavesOf, membersOf } from "../hierarchy/variants.js";
import { isPublished } from "../modules/published.js";
import { isTestFile } from "../modules/test-files.js";
import { tieToCallerOf } from "./callers-part.js";
import type { TagTest, TypeTest } from "./condition.js";
import type { Dispatch } from "./dispatch.js";
import { productsOf } from "./factory.js";
import { computesVariable, isFunctionsJob } from "./job.js";
import { type Counts, entitiesToldApart } from "./named-variants.js";
import { redundancyOf } from "./redundancy.js";
import { isOnUnion, isOnUnknown, mentionsOfSubject } from "./subject.js";
import { tailOf } from "./tail.js";

export const DEFAULT_MIN_VARIANTS = 3;

/** A dispatch that does by hand what polymorphism would do. */
export interface OpenDispatch {
  readonly dispatch: Dispatch;
  /** The classes and interfaces that it tells apart, in the order of its tests. */
  readonly variants: readonly Entity[];
}

export interface Criteria {
  readonly minVariants?: number | undefined;
  readonly includeLibraryTypes?: boolean | undefined;
  /** Entities that do not count as variants. */
  readonly isIgnored?: ((entity: Entity) => boolean) | undefined;
}

/**
 * Whether moving the branches to their classes is what the dispatch needs. Branches that are all the
 * same need merging, and a class that branches on itself is a base that knows its subclasses.
 */
export function callsForPolymorphism(dispatch: Dispatch): boolean {
  return !namesOwnSubclass(dispatch) && !redundancyOf(dispatch);
}

/**
 * Whether a new class is likely to need a branch, and the branches have a better place. They have one
 * for most classes, do one job that the code has a name for, and are those classes' own behaviour or
 * else cast their subject. A few exceptions before a default need no more branches. A renderer, a
 * converter or a compiler pass keeps its work outside the classes on purpose, and so does a dispatch
 * that hands each class to a function of its own.
 */
export function hasBetterPlace({ dispatch, variants }: OpenDispatch): boolean {
  const { root, hierarchy } = dispatch;
  const base = root ?? hierarchy.commonAncestorOf(variants);
  const leaves = base ? leavesOf(base, hierarchy) : [];
  const named = leaves.filter((leaf) =>
    variants.some((variant) => variant !== base && hierarchy.isSubtypeOf(leaf, variant)),
  );
  if (named.length * 2 <= leaves.length && leaves.length > 0) return false;
  // A test's logic stays in the test, and a published interface cannot be given a member.
  const isTest = (node: ts.Node): boolean => isTestFile(node.getSourceFile(), hierarchy.program);
  if (base && isTest(dispatch.anchor) && !isTest(base.declaration)) return false;
  if (base && !base.isClass && isPublished(base, hierarchy)) return false;
  const isComplete = leaves.length > 0 && named.length === leaves.length;
  const file = dispatch.anchor.getSourceFile();
  // Beside its classes, it crosses no layer, and one edit to one file can close it.
  const isAtHome = variants.every(({ declaration }) => declaration.getSourceFile() === file);
  if (isComplete && isAtHome && !handsSubjectOn(dispatch)) return true;
  if (!isFunctionsJob(dispatch) && !computesVariable(dispatch)) return false;
  if (isComplete && castsSubject(dispatch)) return true;
  return !handsSubjectOn(dispatch) && !tieToCallerOf(dispatch);
}

/** Whether most branches pass the subject to a function, and read none of its members. */
function handsSubjectOn(dispatch: Dispatch): boolean {
  const handing = dispatch.branches.filter(({ body }) => {
    const uses = mentionsOfSubject(dispatch, body.nodes).map((each) => withWrappers(each).parent);
    return uses.length > 0 && uses.every(ts.isCallOrNewExpression);
  });
  return handing.length * 2 > dispatch.branches.length;
}

function namesOwnSubclass(dispatch: Dispatch): boolean {
  const { subject, tests, hierarchy } = dispatch;
  const base = classOfSelf(subject, hierarchy);
  const isBelow = (test: TypeTest): boolean =>
    test.kind !== "tag" &&
    test.target !== base &&
    !!base &&
    hierarchy.inheritsFrom(test.target, base);
  return !!base && (tests.some(isBelow) || castsSubject(dispatch));
}

/** The dispatch as a chain of `instanceof` or `constructor` tests over an open set of classes. */
export function asClassChain(
  dispatch: Dispatch,
  criteria: Criteria = {},
): OpenDispatch | undefined {
  const { minVariants = DEFAULT_MIN_VARIANTS, includeLibraryTypes } = criteria;
  const [first] = dispatch.tests;
  // A chain that mixes tags in goes by its first test.
  const isWanted = (test: TypeTest): boolean => first?.kind !== "tag" || test.kind !== "tag";
  const variants = entitiesToldApart(withTail(dispatch, criteria), countsFor(criteria), isWanted);
  const isChain =
    variants.length >= minVariants &&
    !isOnUnknown(dispatch) &&
    !isOnUnion(dispatch) &&
    (!!includeLibraryTypes || areOneFamily(variants, dispatch));
  return isChain ? { dispatch, variants } : undefined;
}

/** The dispatch as a branching on the tag of an open hierarchy. */
export function asTagSwitch(
  dispatch: Dispatch,
  criteria: Criteria = {},
): (OpenDispatch & { readonly test: TagTest }) | undefined {
  const { minVariants = DEFAULT_MIN_VARIANTS } = criteria;
  const test = dispatch.tests.find((candidate) => candidate.kind === "tag");
  if (!test || !dispatch.root || isOnUnion(dispatch)) return undefined;
  // After a guard for a union, a tag narrows as it does on any other.
  if (membersOf(dispatch.subjectType, dispatch.hierarchy).length > 1) return undefined;
  const whole = withTail(dispatch, criteria);
  const variants = entitiesToldApart(whole, countsFor(criteria));
  const count = Math.min(variants.length, distinctTestsIn(whole));
  const isSwitch = count >= minVariants || (count >= 2 && castsSubject(dispatch));
  return isSwitch && !isFactory(dispatch) ? { dispatch, variants, test } : undefined;
}

/** The dispatch with the branches of its closing ternary, unless that is reported by itself. */
function withTail(dispatch: Dispatch, criteria: Criteria): Dispatch {
  const tail = tailOf(dispatch);
  if (!tail || (asClassChain(tail, criteria) ?? asTagSwitch(tail, criteria))) return dispatch;
  const branches = [...dispatch.branches, ...tail.branches];
  return { ...dispatch, branches, tests: [...dispatch.tests, ...tail.tests] };
}

function countsFor({ includeLibraryTypes, isIgnored }: Criteria): Counts {
  return (entity) => (entity.isOwned || !!includeLibraryTypes) && !isIgnored?.(entity);
}

/** Several classes can share a tag's value, and are then one variant to the dispatch. */
function distinctTestsIn({ tests }: Dispatch): number {
  const keys = tests.map((test) =>
    test.kind === "tag" ? `${test.tag.name} ${String(test.value)}` : test.target,
  );
  return new Set(keys).size;
}

/** Unrelated classes behind `object` or `Error` are being sorted out, as an unknown value is. */
function areOneFamily(variants: readonly Entity[], { subjectType, hierarchy }: Dispatch): boolean {
  const isCatchAll = (type: ts.Type): boolean => {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const isOwned = symbol?.declarations?.some((node) => hierarchy.isOwned(node));
    const isEmpty =
      !type.aliasSymbol && !hierarchy.entityOfType(type) && type.getProperties().length === 0;
    return isEmpty || (!isOwned && ["Error", "Object"].includes(symbol?.name ?? ""));
  };
  return (
    !membersOf(subjectType, hierarchy).every(isCatchAll) ||
    !!hierarchy.commonAncestorOf(variants)?.isOwned
  );
}

export function castsSubject(dispatch: Dispatch): boolean {
  const bodies = [...dispatch.branches.map(({ body }) => body), dispatch.fallback];
  const nodes = bodies.flatMap((body) => body?.nodes ?? []);
  return mentionsOfSubject(dispatch, nodes).some((mention) => {
    const outer = withWrappers(mention);
    return !!ts.findAncestor(mention, (node) => isCast(node) || (node === outer && "quit"));
  });
}

/** A dispatch that picks a class to create. One that rebuilds its own hierarchy's values is none. */
export function isFactory(dispatch: Dispatch): boolean {
  const { branches, root, hierarchy } = dispatch;
  const products = productsOf(branches.map(({ body }) => body));
  const isVariant = (product: ts.Expression): boolean => {
    const entity = hierarchy.entityOfConstructor(product);
    return !!entity && !!root && hierarchy.isSubtypeOf(entity, root);
  };
  return !!products && !(products.some(isVariant) && castsSubject(dispatch));
}
