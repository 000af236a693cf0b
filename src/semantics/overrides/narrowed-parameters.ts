import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { findAll } from "../../syntax/tree.js";
import { isAssignable } from "../hierarchy/assignability.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { implementationsOf, type Member } from "../hierarchy/members.js";
import { admits } from "./admits.js";
import { type Overridden, symbolOf } from "./overrides.js";
import { signaturesOf, type Slot, slotAt, slotsOf } from "./parameters.js";

/** A position at which an override takes less than its base. */
export interface NarrowedParameter {
  readonly own: Slot;
  readonly base: Slot;
  /** It takes fewer values. Otherwise its only fault is to demand an optional argument. */
  readonly isNarrower: boolean;
  readonly isMadeRequired: boolean;
}

/** Where the override falls short, for the first signature of the base that it does not serve. */
export function narrowedParametersOf(
  member: Member,
  base: Overridden,
  hierarchy: Hierarchy,
): NarrowedParameter[] {
  const { checker } = hierarchy;
  const own = ownSignaturesOf(member, hierarchy).map((signature) => slotsOf(signature, checker));
  if (own.length === 0) return [];
  for (const signature of signaturesOf(base.symbol, checker)) {
    const slots = slotsOf(signature, checker);
    const length = Math.max(slots.length, ...own.map((overload) => overload.length));
    const narrowed = Array.from({ length }, (_, position) => {
      const offered = slotAt(slots, position);
      const taken = own.map((overload) => slotAt(overload, position));
      // A function ignores the arguments that it has no parameter for.
      const isCompared = offered && taken.every((slot) => slot !== undefined);
      return (isCompared ? compare(offered, taken, hierarchy) : undefined) ?? [];
    }).flat();
    if (narrowed.length > 0) return narrowed;
  }
  return [];
}

/** A call through the base reaches the body whatever its overloads say, so the body is what counts. */
function ownSignaturesOf(member: Member, hierarchy: Hierarchy): readonly ts.Signature[] {
  const { checker } = hierarchy;
  const [body] = implementationsOf(member);
  if (body && ts.isMethodDeclaration(body.declaration)) {
    const signature = checker.getSignatureFromDeclaration(body.declaration);
    return signature ? [signature] : [];
  }
  const symbol = symbolOf(member, hierarchy);
  return symbol ? signaturesOf(symbol, checker) : [];
}

function compare(
  base: Slot,
  overloads: readonly Slot[],
  hierarchy: Hierarchy,
): NarrowedParameter | undefined {
  const [own] = overloads;
  if (!own || isWildcard(base)) return undefined;
  const isMadeRequired = base.isOptional && !overloads.some(takesUndefined);
  const isNarrower = takesFewerValues(base, overloads, hierarchy);
  return isNarrower || isMadeRequired ? { own, base, isNarrower, isMadeRequired } : undefined;
}

/** `...args: any[]` and `...args: never[]` are how a base says "any signature". */
function isWildcard({ repeats, type }: Slot): boolean {
  return repeats && tsutils.isTypeFlagSet(type, ts.TypeFlags.Any | ts.TypeFlags.Never);
}

function takesUndefined({ isOptional, type }: Slot): boolean {
  const flags = ts.TypeFlags.VoidLike | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  // Code can do nothing with a bare `T` that would fail for `undefined`.
  const isOpaque = type.isTypeParameter() && !type.getConstraint();
  return (
    isOptional || isOpaque || tsutils.unionConstituents(type).some((part) => part.flags & flags)
  );
}

function takesFewerValues(base: Slot, overloads: readonly Slot[], hierarchy: Hierarchy): boolean {
  const { checker } = hierarchy;
  const offered = comparableTypeOf(base, hierarchy);
  if (!offered) return false;
  const taken = overloads.map((slot) => comparableTypeOf(slot, hierarchy));
  if (taken.includes(offered) || !taken.every((type) => type !== undefined)) return false;
  const setsUndefinedAside = base.isOptional || overloads.some(({ isOptional }) => isOptional);
  const isRefused = (value: ts.Type): boolean =>
    !(setsUndefinedAside && tsutils.isIntrinsicUndefinedType(value)) &&
    taken.every((type) => admits(type, value, hierarchy) === false);
  // Where neither type includes the other, the compiler already objects.
  const isPartOfBase = (type: ts.Type): boolean =>
    isAssignable(checker, type.getNonNullableType(), offered) === true;
  return tsutils.unionConstituents(offered).some(isRefused) && taken.some(isPartOfBase);
}

/**
 * The type to compare at a position. The type parameters of two methods are unrelated types, so a
 * bare one stands for its bound, and a type built from one cannot be compared. Nor can `this`.
 */
function comparableTypeOf({ parameter, type }: Slot, hierarchy: Hierarchy): ts.Type | undefined {
  const names = new Set(parameter.parent.typeParameters?.map(({ name }) => name.text));
  const isOpen = (node: ts.Node): boolean =>
    ts.isThisTypeNode(node) || (ts.isIdentifier(node) && names.has(node.text));
  const mentionsOpenType = (node: ts.Node | undefined): boolean =>
    !!node && findAll([node], isOpen).length > 0;
  if (!mentionsOpenType(parameter.type)) return type;

  const declaration = type.isTypeParameter() ? type.getSymbol()?.declarations?.[0] : undefined;
  if (!declaration || !ts.isTypeParameterDeclaration(declaration)) return undefined;
  const { constraint } = declaration;
  const isClosed =
    constraint &&
    !mentionsOpenType(constraint) &&
    !hierarchy.checker.getTypeFromTypeNode(constraint).isTypeParameter();
  return isClosed ? type.getConstraint() : undefined;
}
