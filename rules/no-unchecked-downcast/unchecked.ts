import ts from "../../src/compiler/typescript.cjs";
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
import { isBoundByArguments } from "../../src/semantics/casts/type-parameters.js";
import { mayGive } from "../../src/semantics/flow/origins.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isInstantiated } from "../../src/semantics/hierarchy/mentions.js";
import { classOfSelf } from "../../src/semantics/hierarchy/self.js";
import {
  membersOf,
  type Variant,
  variantOfEntity,
  variantsOf,
} from "../../src/semantics/hierarchy/variants.js";

/** A downcast that some values can reach without being what it says. */
export interface UncheckedDowncast {
  readonly cast: Cast;
  readonly source: ts.Type;
  /** The names of the target's types. */
  readonly wanted: readonly string[];
  /** Whether a variant that the target does not cover gets past all tests on the way. */
  readonly mayArrive: (variant: Variant) => boolean;
  /** One such variant; a class that the project constructs, if there is one. */
  readonly example: () => Variant;
}

/** How many classes are searched for a `new`, which takes a pass over the project each. */
const MAX_EXAMPLES = 8;

/** `matters` is asked before the classes that could arrive are listed, which is the costly part. */
export function readUncheckedDowncast(
  cast: Cast,
  hierarchy: Hierarchy,
  includesLibraries: boolean,
  matters: (downcast: Pick<UncheckedDowncast, "cast" | "source">) => boolean = () => true,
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

  if (target.parameter && isBoundByArguments(target.parameter)) return undefined;
  if (!matters({ cast, source })) return undefined;

  const wanted = target.alternatives.map(({ symbol, entity }) => entity?.name ?? symbol.name);
  const mayArrive = (variant: Variant): boolean =>
    mayGive(operand, target.level, { ...variant, wanted }, hierarchy) &&
    !fits(variant, cast, hierarchy);
  const strangers = [...strangersTo(cast, source, root, hierarchy)];
  const first = strangers.findIndex(mayArrive);
  const fallback = strangers[first];
  // A cast that a test rules out is not unchecked, but wrong.
  if (!fallback || readConflict(cast, hierarchy)) return undefined;
  const isMade = ({ entity }: Variant): boolean => !!entity && isInstantiated(entity, hierarchy);
  let best: Variant | undefined;
  const example = (): Variant =>
    (best ??=
      strangers
        .slice(first, first + MAX_EXAMPLES)
        .find((each) => isMade(each) && mayArrive(each)) ??
      strangers.find((each) => each.entity?.isClass && mayArrive(each)) ??
      fallback);
  return { cast, source, wanted, mayArrive, example };
}

/** What a base class lacks there is an overridable method, not a test. */
function castsSelfToSubclass({ operand, target }: Cast, hierarchy: Hierarchy): boolean {
  const base = target.parameter ? undefined : classOfSelf(operand, hierarchy);
  return (
    !!base &&
    target.alternatives.some(({ entity }) => entity && hierarchy.inheritsFrom(entity, base))
  );
}

/** The variants of the source that the target does not cover. */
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
function fits({ type }: Variant, { node, target, implied }: Cast, hierarchy: Hierarchy): boolean {
  if (implied?.member) return !!type.getProperty(implied.member);
  if (target.parameter || target.alternatives.some(({ entity }) => entity?.isClass)) return false;
  const { checker } = hierarchy;
  // Built-in classes are declared as interfaces, and many have the same members.
  if (target.alternatives.some(({ isOwned }) => !isOwned)) return false;
  const written = checker.getTypeFromTypeNode(node.type);
  const elements = (): ts.Type[] =>
    implied
      ? target.alternatives.map(({ symbol }) => checker.getDeclaredTypeOfSymbol(symbol))
      : [checker.getNonNullableType(written).getNumberIndexType() ?? type];
  return (target.level === "value" ? [written] : elements()).some(
    (wanted) => isAssignable(checker, type, wanted) !== false || addsNothing(wanted, type, checker),
  );
}

/** An index signature or an optional member asks nothing of a value, whatever assignability says. */
function addsNothing(wanted: ts.Type, type: ts.Type, checker: ts.TypeChecker): boolean {
  const present = checker.getNonNullableType(wanted);
  return (
    !present.isUnion() &&
    present.getCallSignatures().length === 0 &&
    present.getProperties().every((member) => {
      const own = type.getProperty(member.name);
      if (!own) return (member.flags & ts.SymbolFlags.Optional) !== 0;
      const isKept =
        (own.flags & ts.SymbolFlags.Optional) <= (member.flags & ts.SymbolFlags.Optional);
      return (
        isKept &&
        isAssignable(checker, checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(member))
      );
    })
  );
}
