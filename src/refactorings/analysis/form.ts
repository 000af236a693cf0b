import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { listNames } from "../../core/prose.js";
import { markAbstract } from "../../edits/declarations.js";
import { reachesFallback, routeOf } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { type FailingFallback, failingFallbackOf } from "../../semantics/dispatch/fallback.js";
import { variantLabelOf } from "../../semantics/dispatch/named-variants.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isInstantiated, mentionsOfType, qualified } from "../../semantics/hierarchy/mentions.js";
import { declaredTagValues } from "../../semantics/hierarchy/tags.js";
import {
  membersOf,
  type Variant,
  variantOfEntity,
  variantsOf,
} from "../../semantics/hierarchy/variants.js";
import { isPublished } from "../../semantics/modules/published.js";
import { isInstanceTest } from "../../syntax/conditions.js";
import { isThis, unwrap } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { coversDeclaredTags, type FamilyMember, familyOf, isMixinClass } from "./family.js";
import { openTestOn, routeOfTagValue, routeOfValue } from "./routes.js";
import { provesExhaustive } from "./subject.js";

/** What becomes of a class that the rewrite does not know. */
export interface Form {
  /**
   * "closed": it does not compile. "open": it takes a fallback that fails, and the rules report it.
   * "default": it takes a fallback that works, or that known classes take too.
   */
  readonly kind: "closed" | "open" | "default";
  /** Why, as a clause. */
  readonly reason: string;
  /** What the fallback does, if it is no handling. */
  readonly failure: FailingFallback | undefined;
  /** The known variants that take the fallback. */
  readonly unhandled: readonly Variant[];
  /** The bases that a closed form makes `abstract`, since nothing constructs them. */
  readonly bases: readonly Entity[];
  /** The compiler knows already that no value gets past the branches. */
  readonly isProved: boolean;
}

export const formOf = cached((draft: Draft): Form => {
  const { dispatch, hierarchy, options, concessions } = draft;
  const isProved = dispatch.fallback ? provesExhaustive(dispatch) : coversDeclaredTags(dispatch);
  const failure =
    failingFallbackOf(dispatch) ?? (isProved && !dispatch.fallback ? "nothing" : undefined);
  const takers = knownVariantsOf(dispatch).filter((each) => mayFallBack(each, dispatch));
  const bases = takers.flatMap(({ entity }) =>
    entity && isOnlyBase(entity, hierarchy) ? [entity] : [],
  );
  const unhandled = takers.filter(({ entity }) => !entity || !bases.includes(entity));
  const form = (kind: Form["kind"], reason: string): Form => {
    if (options.form && options.form !== kind && (options.form === "closed" || kind === "closed"))
      refuse("wrong-form", `it cannot be ${options.form}, because ${reason}`, dispatch.anchor);
    return { kind, reason, failure, unhandled, bases, isProved };
  };

  if (unhandled.length > 0) {
    const names = listNames(
      unhandled.map((each) => variantLabelOf(each, dispatch)),
      options.form ? Infinity : undefined,
    );
    return form("default", `${names} ${unhandled.length > 1 ? "take" : "takes"} the fallback`);
  }
  if (isProved && bases.length === 0)
    return form("closed", "the types already allow no other variant");
  if (!failure) return form("default", "the fallback works");
  const [root, another] = rootsOf(dispatch);
  if (
    root &&
    !another &&
    membersOf(dispatch.subjectType, hierarchy).length < 2 &&
    hasBranch(root, dispatch)
  )
    return form("default", `\`${root.name}\` has a branch of its own`);
  if (options.form === "open") return form("open", "that was asked for");
  const constructible = bases.find((each) => !mayBecomeAbstract(each, hierarchy));
  if (constructible) return form("open", `\`${constructible.name}\` cannot become abstract`);
  if (options.form === "closed") return form("closed", "that was asked for");
  const published = rootsOf(dispatch)
    .flatMap((each) => hierarchy.descendantsOf(each))
    .find((each) => !hasBranch(each, dispatch) && isPublished(each, hierarchy));
  if (published) return form("open", `\`${published.name}\` is published`);
  return concessions.staysOpen
    ? form("open", concessions.staysOpen)
    : form("closed", "every class has a branch");
});

/** The sentence of a summary that says which form was written, and why. */
export function describeForm({ kind, reason }: Form): string {
  switch (kind) {
    case "closed":
      return `Closed, as ${reason}: the compiler catches a new one`;
    case "open":
      return `Open, as ${reason}: the rules catch a new subclass`;
    case "default":
      return `A new subclass gets the default, as ${reason}`;
  }
}

function knownVariantsOf(dispatch: Dispatch): readonly Variant[] {
  const { hierarchy, tests, subjectType } = dispatch;
  if (tests.every(({ kind }) => kind === "tag")) return variantsOf(subjectType, hierarchy);
  return familyOf(dispatch)
    .members.filter(({ entity }) => entity.isConcrete)
    .map(({ entity }) => variantOfEntity(entity, hierarchy));
}

/** A variant whose tag has several values is handled if each of them is. */
function mayFallBack(variant: Variant, dispatch: Dispatch): boolean {
  const route = routeOfValue(dispatch, variant);
  const open = openTestOn(route);
  const values =
    open?.kind === "tag" && declaredTagValues(variant.type, open.tag, dispatch.hierarchy.checker);
  if (!values) return reachesFallback(route);
  return values.some((value) =>
    reachesFallback(routeOfTagValue(variant, open.tag.name, value, dispatch)),
  );
}

function rootsOf(dispatch: Dispatch): readonly Entity[] {
  const { tests, root, subjectType, hierarchy } = dispatch;
  if (tests.some(({ kind }) => kind !== "tag")) return familyOf(dispatch).roots;
  return root && membersOf(subjectType, hierarchy).length < 2 ? [root] : [];
}

function hasBranch(entity: Entity, dispatch: Dispatch): boolean {
  return !reachesFallback(routeOf(dispatch, variantOfEntity(entity, dispatch.hierarchy)));
}

/** A class that is concrete only in name. */
export function isOnlyBase(entity: Entity, hierarchy: Hierarchy): boolean {
  return (
    entity.isConcrete &&
    hierarchy.childrenOf(entity).length > 0 &&
    !isInstantiated(entity, hierarchy)
  );
}

/** Whether nothing could construct the class, not even through a variable or a static method. */
export function mayBecomeAbstract(entity: Entity, hierarchy: Hierarchy): boolean {
  const { declaration } = entity;
  const isHarmless = (node: ts.Node): boolean => {
    const { parent } = node;
    return (
      ts.isTypeReferenceNode(parent) ||
      ts.isExpressionWithTypeArguments(parent) ||
      (ts.isPropertyAccessExpression(parent) && parent.name.text !== "prototype") ||
      (isInstanceTest(parent) && parent.right === node)
    );
  };
  return (
    ts.isClassDeclaration(declaration) &&
    !ts.getDecorators(declaration) &&
    !findAll([declaration], ts.isNewExpression).some(({ expression }) =>
      isThis(unwrap(expression)),
    ) &&
    mentionsOfType(entity, hierarchy).map(qualified).every(isHarmless)
  );
}

/** The family, with no route for a base that a closed form leaves to its subclasses. */
export const membersToWrite = cached((draft: Draft): readonly FamilyMember[] => {
  const { members } = familyOf(draft.dispatch);
  if (formOf(draft).kind !== "closed") return members;
  const closed = new Map<FamilyMember | undefined, FamilyMember>();
  for (const member of members) {
    const { entity, parent, route } = member;
    const own = route && !reachesFallback(route) ? route : undefined;
    closed.set(member, { entity, parent: closed.get(parent), route: own });
  }
  return [...closed.values()];
});

/** Readies the bases for an abstract member, if the form is closed. */
export function closeBases(draft: Draft): void {
  const { dispatch, hierarchy } = draft;
  const { kind, bases } = formOf(draft);
  if (kind !== "closed") return;
  for (const { declaration } of bases) draft.edit(declaration, markAbstract(declaration));
  const mixin = dispatch.root && hierarchy.descendantsOf(dispatch.root).find(isMixinClass);
  if (mixin) draft.needsTypeCheck("a mixin would lack the abstract member", mixin.declaration);
}
