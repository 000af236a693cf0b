import type ts from "typescript";
import { type Cast, followsTestForTarget } from "../../src/semantics/casts/cast.js";
import { readConflict } from "../../src/semantics/casts/conflict.js";
import { mayBeSubtype, narrows, sourceTypeOf } from "../../src/semantics/casts/downcast.js";
import {
  closesHierarchy,
  isExtension,
  isOpaque,
  isPartOfTest,
  keepsInputType,
} from "../../src/semantics/casts/idioms.js";
import { covers } from "../../src/semantics/casts/target.js";
import { mayGive } from "../../src/semantics/flow/origins.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { classOfSelf } from "../../src/semantics/hierarchy/self.js";
import {
  membersOf,
  type Variant,
  variantOfEntity,
  variantsOf,
} from "../../src/semantics/hierarchy/variants.js";

/** A downcast that some values can reach without being what it says. */
export interface UncheckedDowncast {
  readonly source: ts.Type;
  /** One such value. */
  readonly example: Variant;
}

export function readUncheckedDowncast(
  cast: Cast,
  hierarchy: Hierarchy,
  includesLibraries: boolean,
): UncheckedDowncast | undefined {
  const { target, operand } = cast;
  if (!mayBeSubtype(target, includesLibraries)) return undefined;
  if (closesHierarchy(cast) || isExtension(cast) || isPartOfTest(cast, hierarchy)) return undefined;
  if (castsSelfToSubclass(cast, hierarchy) || followsTestForTarget(cast, hierarchy))
    return undefined;
  const source = sourceTypeOf(cast, hierarchy);
  if (!source || !narrows(target, source, hierarchy, includesLibraries)) return undefined;
  const root = hierarchy.entityOfType(hierarchy.checker.getNonNullableType(source));
  if ((root && isOpaque(root, hierarchy)) || keepsInputType(cast, hierarchy)) return undefined;

  for (const example of strangersTo(cast, source, root, hierarchy)) {
    if (mayGive(operand, target.level, example, hierarchy) && !fits(example, cast, hierarchy)) {
      // A cast that a test rules out is not unchecked, but wrong.
      return readConflict(cast, hierarchy) ? undefined : { source, example };
    }
  }
  return undefined;
}

/** What a base class lacks there is an overridable method, not a test. */
function castsSelfToSubclass({ operand, target }: Cast, hierarchy: Hierarchy): boolean {
  const base = target.parameter ? undefined : classOfSelf(operand, hierarchy);
  return (
    !!base &&
    target.alternatives.some(({ entity }) => entity && hierarchy.inheritsFrom(entity, base))
  );
}

/** The variants of the source that the target does not cover. Lazy, as the first is often enough. */
function* strangersTo(
  { target }: Cast,
  source: ts.Type,
  root: Entity | undefined,
  hierarchy: Hierarchy,
): Generator<Variant> {
  const variants = variantsOf(source, hierarchy);
  // The caller may pick any one variant, which makes all the others strangers.
  const isStranger = (variant: Variant): boolean =>
    target.parameter ? variants.length > 1 : !covers(target, variant, hierarchy);
  // A sibling makes a better example than the base itself.
  const isRoot = ({ entity }: Variant): boolean => !!root && entity === root;
  for (const variant of variants) if (!isRoot(variant) && isStranger(variant)) yield variant;
  yield* variants.filter(isRoot).filter(isStranger);
  if (target.parameter || variants.some(isStranger)) return;

  // Where no class implements an interface, object literals do, and some only the base.
  const [member, another] = membersOf(source, hierarchy);
  const base = member && !another ? hierarchy.entityOfType(member) : undefined;
  const isPlainData =
    base && variants.length === 1 && hierarchy.descendantsOf(base).every(({ isClass }) => !isClass);
  if (isPlainData) yield variantOfEntity(base, hierarchy);
}

/** An interface asks for no more than its members, whoever declares to implement it. */
function fits({ type }: Variant, { node, target }: Cast, hierarchy: Hierarchy): boolean {
  if (target.parameter || target.alternatives.some(({ entity }) => entity?.isClass)) return false;
  const { checker } = hierarchy;
  // Built-in classes are declared as interfaces, and many have the same members.
  if (target.alternatives.some(({ isOwned }) => !isOwned)) return false;
  const written = checker.getTypeFromTypeNode(node.type);
  const wanted =
    target.level === "value" ? written : checker.getNonNullableType(written).getNumberIndexType();
  return !wanted || isAssignable(checker, type, wanted) !== false;
}
