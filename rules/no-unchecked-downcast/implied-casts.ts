import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { cached } from "../../src/core/cached.js";
import { type Cast, castNodesIn, placeOfCast } from "../../src/semantics/casts/cast.js";
import { narrows } from "../../src/semantics/casts/downcast.js";
import { type CastTarget, castTargetOf } from "../../src/semantics/casts/target.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { derivedMembersIn, ownMembersOf } from "../../src/semantics/hierarchy/members.js";
import { shortened, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { isWritten, withParentheses } from "../../src/syntax/expressions.js";
import { presentPartsOf } from "../../src/syntax/type-nodes.js";

/** The downcasts that name their target in a type argument, or not at all. */
export function impliedCastsIn(file: ts.SourceFile, hierarchy: Hierarchy): Cast[] {
  return castNodesIn(file).flatMap(
    (node) =>
      (node.type.kind === ts.SyntaxKind.AnyKeyword
        ? throughAny(node, hierarchy)
        : ofTypeArgument(node, hierarchy)) ?? [],
  );
}

/** `(lamp as any).level`, where only subclasses have a `level`. */
function throughAny(node: ts.AssertionExpression, hierarchy: Hierarchy): Cast | undefined {
  const access = withParentheses(node).parent;
  if (!ts.isPropertyAccessExpression(access) || isWritten(access)) return undefined;
  const member = access.name.text;
  if (!derivedMemberNames(hierarchy).has(member)) return undefined;
  const place = placeOfCast(node);
  const source = hierarchy.checker.getTypeAtLocation(place.operand);
  const root = hierarchy.entityOfType(source.getNonNullableType());
  if (!root?.isOwned || hierarchy.instanceTypeOf(root).getProperty(member)) return undefined;
  const owners = hierarchy
    .descendantsOf(root)
    .filter(({ declaration }) => ownMembersOf(declaration).has(member));
  const topmost = owners.filter(
    (owner) => !owners.some((other) => other !== owner && hierarchy.isSubtypeOf(owner, other)),
  );
  if (topmost.length === 0) return undefined;
  const alternatives = topmost.map((entity) => ({ symbol: entity.symbol, entity, isOwned: true }));
  const name = shortened(topmost.map((entity) => entity.name).join(" | "));
  return { ...place, target: { alternatives, level: "value" }, implied: { source, name, member } };
}

const derivedMemberNames = cached(
  ({ ownedFiles }: Hierarchy) =>
    new Set(ownedFiles.flatMap(derivedMembersIn).map(({ name }) => name)),
);

/** `layers as Promise<Raster>`, for a `Promise<Layer>`. An array's elements are read with its cast. */
function ofTypeArgument(node: ts.AssertionExpression, hierarchy: Hierarchy): Cast | undefined {
  const [written, another] = presentPartsOf(node.type);
  if (!written || another || !ts.isTypeReferenceNode(written) || !written.typeArguments)
    return undefined;
  const container = hierarchy.entityOfSymbol(hierarchy.symbolAt(written.typeName));
  if (!container || castTargetOf(written, hierarchy)?.level !== "value") return undefined;
  const { checker } = hierarchy;
  const place = placeOfCast(node);
  for (const [index, argument] of written.typeArguments.entries()) {
    const target = castTargetOf(argument, hierarchy);
    if (target?.level !== "value" || target.parameter || !isSubtypeByName(target)) continue;
    const whole = checker.getTypeAtLocation(place.operand).getNonNullableType();
    const isSameContainer = tsutils.isTypeReference(whole) && whole.symbol === container.symbol;
    const source = isSameContainer ? checker.getTypeArguments(whole)[index] : undefined;
    if (source && narrows(target, source, hierarchy)) {
      return {
        ...place,
        target: { ...target, level: "elements" },
        implied: { source, name: textOnOneLine(argument) },
      };
    }
  }
  return undefined;
}

function isSubtypeByName({ alternatives }: CastTarget): boolean {
  return alternatives.every(({ entity }) => entity?.isOwned && entity.declaration.heritageClauses);
}
