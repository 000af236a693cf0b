import ts from "../../compiler/typescript.cjs";
import { presentPartsOf } from "../../syntax/type-nodes.js";
import type { Level } from "../flow/subject.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type Variant, variantOfEntity } from "../hierarchy/variants.js";

/** Aliases may name aliases; this ends a circle of them. */
const MAX_ALIAS_DEPTH = 6;

/** A class, an interface, or the alias of an object type. */
export interface NamedType {
  readonly symbol: ts.Symbol;
  readonly entity: Entity | undefined;
  readonly isOwned: boolean;
}

/** What a written type claims that a value is, `null` and `undefined` apart. */
export interface CastTarget {
  /** One of these. Of a type parameter, its bound, which may be none. */
  readonly alternatives: readonly NamedType[];
  readonly level: Level;
  readonly parameter?: ts.TypeParameterDeclaration;
  /** The alternatives are those of a union that has a name. */
  readonly isNamedUnion?: boolean;
}

/** Reads a type from its syntax and its names, which is far cheaper than asking for the type. */
export function castTargetOf(
  node: ts.TypeNode,
  hierarchy: Hierarchy,
  depth = 0,
): CastTarget | undefined {
  const read = (inner: ts.TypeNode | undefined): CastTarget | undefined =>
    inner && castTargetOf(inner, hierarchy, depth);
  if (ts.isParenthesizedTypeNode(node) || isReadonlyArray(node)) return read(node.type);
  if (ts.isArrayTypeNode(node)) return elementsOf(read(node.elementType));
  if (ts.isUnionTypeNode(node)) return unionOf(presentPartsOf(node).map(read));
  if (!ts.isTypeReferenceNode(node) || depth > MAX_ALIAS_DEPTH) return undefined;

  const symbol = hierarchy.symbolAt(node.typeName);
  if (!symbol) return undefined;
  const entity = hierarchy.entityOfSymbol(symbol);
  if (entity && !entity.isOwned && /^(?:Readonly)?Array$/.test(entity.name)) {
    return elementsOf(read(node.typeArguments?.[0]));
  }
  if (entity)
    return { alternatives: [{ symbol, entity, isOwned: entity.isOwned }], level: "value" };

  if (symbol.name === "Readonly" && !symbol.declarations?.some((each) => hierarchy.isOwned(each))) {
    return read(node.typeArguments?.[0]);
  }

  const parameter = symbol.declarations?.find(ts.isTypeParameterDeclaration);
  if (parameter) {
    // An alias's own parameter stands for an argument that is not followed.
    if (ts.isTypeAliasDeclaration(parameter.parent)) return undefined;
    const bound = parameter.constraint && castTargetOf(parameter.constraint, hierarchy, depth + 1);
    return { alternatives: bound?.alternatives ?? [], level: "value", parameter };
  }
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias) return undefined;
  if (ts.isTypeLiteralNode(alias.type)) {
    const isOwned = hierarchy.isOwned(alias);
    return { alternatives: [{ symbol, entity: undefined, isOwned }], level: "value" };
  }
  const aliased = castTargetOf(alias.type, hierarchy, depth + 1);
  return aliased && { ...aliased, isNamedUnion: aliased.alternatives.length > 1 };
}

function isReadonlyArray(node: ts.TypeNode): node is ts.TypeOperatorNode {
  return ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
}

function elementsOf(target: CastTarget | undefined): CastTarget | undefined {
  return target?.level === "value" ? { ...target, level: "elements" } : undefined;
}

function unionOf(parts: readonly (CastTarget | undefined)[]): CastTarget | undefined {
  const [first] = parts;
  if (!first || parts.length === 1) return first;
  const isAlike = (part: CastTarget | undefined): part is CastTarget =>
    part?.level === first.level && !part.parameter;
  return parts.every(isAlike)
    ? { alternatives: parts.flatMap(({ alternatives }) => alternatives), level: first.level }
    : undefined;
}

/** Whether the variant is declared to be one of the target's alternatives. */
export function covers(
  { alternatives }: CastTarget,
  variant: Variant,
  hierarchy: Hierarchy,
): boolean {
  return alternatives.some(({ symbol, entity }) =>
    entity
      ? !!variant.entity && hierarchy.isSubtypeOf(variant.entity, entity)
      : variant.type.aliasSymbol === symbol,
  );
}

export function variantOfNamed({ symbol, entity }: NamedType, hierarchy: Hierarchy): Variant {
  return entity
    ? variantOfEntity(entity, hierarchy)
    : { name: symbol.name, type: hierarchy.checker.getDeclaredTypeOfSymbol(symbol), entity };
}
