import ts from "../../src/compiler/typescript.cjs";
import { cached } from "../../src/core/cached.js";
import { MIN_SHARED_CAUSE } from "../../src/core/evidence.js";
import { isOnlyBase } from "../../src/refactorings/analysis/form.js";
import { isKnownAt } from "../../src/refactorings/analysis/gaps.js";
import { conditionsAround } from "../../src/semantics/dispatch/branchings.js";
import type { FailingFallback } from "../../src/semantics/dispatch/fallback.js";
import { type Entity, extendsClauseOf } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  entityDeclarationsIn,
  implementationsOf,
  isPrivate,
  type Member,
  ownMembersOf,
} from "../../src/semantics/hierarchy/members.js";
import { subclassesBelow } from "../../src/semantics/hierarchy/variants.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { isMeantToFail, refusesOutright } from "../../src/semantics/overrides/failure.js";
import { memberSeenBy } from "../../src/semantics/overrides/overrides.js";
import { hasDocTag } from "../../src/syntax/documentation.js";
import { isThis } from "../../src/syntax/expressions.js";
import { asksForOverride, mayReach, unguardedCallsOf } from "./calls.js";

/** A class that is left with a placeholder, which most classes beside it replace. */
export interface Omission {
  readonly entity: Entity;
  readonly member: Member;
  readonly effect: FailingFallback;
  /** The classes that override it. */
  readonly siblings: readonly Entity[];
  /** It looks like a hook for those who need it: several classes leave it out, or only the base calls it, at times. */
  readonly isOptional: boolean;
}

export function omissionsIn(file: ts.SourceFile, hierarchy: Hierarchy): Omission[] {
  if (isTestFile(file, hierarchy.program)) return [];
  return (
    entityDeclarationsIn(file)
      .filter((declaration) => ts.isClassLike(declaration) && extendsClauseOf(declaration))
      .flatMap((declaration) => hierarchy.entityOfDeclaration(declaration) ?? [])
      .filter(({ isConcrete, isOwned }) => isConcrete && isOwned)
      // The type of a base such as `Timed(Shape)` is costly, and few bases have a placeholder.
      .filter((entity) =>
        [...hierarchy.possibleAncestorsOf(entity)].some(
          (base) => base !== entity && base.isOwned && omissionsBelow(base)(hierarchy).length > 0,
        ),
      )
      .flatMap((entity) =>
        [...hierarchy.lineageOf(entity)]
          .filter((base) => base !== entity && base.isOwned)
          .flatMap((base) => omissionsBelow(base)(hierarchy))
          .filter((omission) => omission.entity === entity),
      )
  );
}

const omissionsBelow = cached((base: Entity) =>
  cached((hierarchy: Hierarchy): Omission[] =>
    [...ownMembersOf(base.declaration).values()].flatMap((member) =>
      omissionsOf(member, base, hierarchy),
    ),
  ),
);

function omissionsOf(member: Member, base: Entity, hierarchy: Hierarchy): Omission[] {
  const effect = placeholderEffectOf(member, hierarchy);
  if (!effect) return [];
  const below = subclassesBelow(base, hierarchy);
  const classes = below.filter(
    (each) => each.isConcrete && isKnownAt(each, base.declaration, hierarchy),
  );
  const inherits = (entity: Entity): boolean =>
    memberSeenBy(entity, member.name, hierarchy) === member;
  const left = classes.filter((each) => inherits(each) && !isOnlyBase(each, hierarchy));
  const missing = left.filter(
    (each) => !left.some((other) => other !== each && hierarchy.inheritsFrom(each, other)),
  );
  const siblings = below.filter((each) => ownMembersOf(each.declaration).has(member.name));
  const isMost =
    classes.filter((each) => !inherits(each)).length > left.length &&
    siblings.length > missing.length;
  const calls = isMost ? unguardedCallsOf(member, base, hierarchy) : [];
  const isOptional =
    !asksForOverride(member) &&
    (missing.length >= MIN_SHARED_CAUSE ||
      calls.every(
        ({ expression }) => isThis(expression) && conditionsAround(expression).length > 0,
      ));
  return missing
    .filter((entity) => calls.some((call) => mayReach(call, entity, hierarchy)))
    .map((entity) => ({ entity, member, effect, siblings, isOptional }));
}

function placeholderEffectOf(member: Member, hierarchy: Hierarchy): FailingFallback | undefined {
  const [implementation, another] = implementationsOf(member);
  if (!implementation || another || isPrivate(member)) return undefined;
  if (refusesOutright(implementation.function, hierarchy))
    return isMeantToFail(member) ? undefined : "throw";
  const { body } = implementation.function;
  const isIdle =
    !!body &&
    ts.isBlock(body) &&
    body.statements.length <= 1 &&
    body.statements.every(ts.isReturnStatement);
  return isIdle && hasDocTag(implementation.declaration, "abstract") ? "nothing" : undefined;
}
