import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { membersOf } from "../hierarchy/variants.js";
import type { Cast } from "./cast.js";
import type { CastTarget, NamedType } from "./target.js";

/** Whether the target could be a subtype of something. It needs no types. */
export function mayBeSubtype({ alternatives }: CastTarget, includesLibraries: boolean): boolean {
  return includesLibraries || alternatives.every(({ isOwned }) => isOwned);
}

/** The type of what is cast, or of its elements. */
export function sourceTypeOf(
  { operand, target, implied }: Cast,
  hierarchy: Hierarchy,
): ts.Type | undefined {
  if (implied) return implied.source;
  const type = hierarchy.checker.getTypeAtLocation(operand);
  if (target.level === "value") return type;
  const [array, another] = membersOf(type, hierarchy);
  return another ? undefined : array?.getNumberIndexType();
}

/** Whether the target picks out a part of `source`, a class, an interface or a union of object types. */
export function narrows(
  target: CastTarget,
  source: ts.Type,
  hierarchy: Hierarchy,
  includesLibraries = false,
): boolean {
  const members = membersOf(source, hierarchy).map((member) => namedTypeOf(member, hierarchy));
  const isInScope = (member: NamedType | undefined): member is NamedType =>
    !!member && (member.isOwned || includesLibraries);
  if (members.length === 0 || !members.every(isInScope)) return false;

  const isWithin = (inner: NamedType, outer: NamedType): boolean =>
    inner.entity && outer.entity
      ? hierarchy.isSubtypeOf(inner.entity, outer.entity)
      : inner.symbol === outer.symbol;
  const { alternatives, parameter } = target;
  if (parameter && isParameter(source, parameter, hierarchy)) return false;
  const isBelow = alternatives.every((part) => members.some((member) => isWithin(part, member)));
  const isAbove = members.every((member) => alternatives.some((part) => isWithin(member, part)));
  return isBelow && (!!parameter || !isAbove);
}

function namedTypeOf(type: ts.Type, hierarchy: Hierarchy): NamedType | undefined {
  const entity = hierarchy.entityOfType(type);
  if (entity) return { symbol: entity.symbol, entity, isOwned: entity.isOwned };
  const literal = type.getSymbol()?.declarations?.find(ts.isTypeLiteralNode);
  return (
    literal && {
      symbol: type.aliasSymbol ?? type.symbol,
      entity,
      isOwned: hierarchy.isOwned(literal),
    }
  );
}

/** Whether the type is already the type parameter, however narrowed. */
export function isParameter(
  type: ts.Type,
  parameter: ts.TypeParameterDeclaration,
  hierarchy: Hierarchy,
): boolean {
  const symbol = hierarchy.symbolAt(parameter.name);
  return tsutils
    .unionConstituents(type)
    .flatMap((member) => tsutils.intersectionConstituents(member))
    .some((part) => part.getSymbol() === symbol);
}
