import ts from "../../src/compiler/typescript.cjs";
import type { FailingFallback } from "../../src/semantics/dispatch/fallback.js";
import type { Counts } from "../../src/semantics/dispatch/named-variants.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { soleFailureOf } from "../../src/semantics/overrides/failure.js";
import { functionOf } from "../../src/syntax/expressions.js";
import { findByText } from "../../src/syntax/tree.js";
import { missingBelow } from "./missing-classes.js";

/** A visitor that leaves some classes to a member for the root, which only fails. */
export interface VisitorGap {
  /** The name of that member. */
  readonly node: ts.Node;
  readonly missing: readonly Entity[];
  readonly effect: FailingFallback;
}

interface Visit {
  readonly name: ts.Node;
  readonly entity: Entity;
  readonly function: ts.FunctionLikeDeclaration | undefined;
}

export function visitorGapsIn(
  file: ts.SourceFile,
  hierarchy: Hierarchy,
  counts: Counts,
): VisitorGap[] {
  const holders = findByText(file, /\bvisit\p{Lu}\w*\s*[:(=]/gu, isVisitMember)
    .filter((member) => effectOf(functionOf(member), hierarchy))
    .map(({ parent }) => parent);
  return [...new Set(holders)].flatMap((holder) => visitorGapOf(holder, hierarchy, counts) ?? []);
}

function isVisitMember(
  node: ts.Node,
): node is ts.MethodDeclaration | ts.PropertyAssignment | ts.PropertyDeclaration {
  const isMember =
    ts.isMethodDeclaration(node) || ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node);
  return isMember && /^visit\p{Lu}/u.test(node.name.getText());
}

function visitorGapOf(
  holder: ts.Node,
  hierarchy: Hierarchy,
  counts: Counts,
): VisitorGap | undefined {
  const visits = visitsOf(holder, hierarchy);
  const root = visits.find(({ entity }) =>
    visits.every((other) => hierarchy.isSubtypeOf(other.entity, entity)),
  );
  const effect = root?.name.parent.parent === holder && effectOf(root.function, hierarchy);
  if (!effect) return undefined;
  const others = visits.filter(({ entity }) => entity !== root.entity);
  const isHandled = (entity: Entity): boolean =>
    others.some((each) => hierarchy.isSubtypeOf(entity, each.entity));
  const missing = missingBelow(root.entity, isHandled, holder, hierarchy, counts);
  return missing.length > 0 && missing.length < others.length
    ? { node: root.name, missing, effect }
    : undefined;
}

/** The members of an object or class that visit, each with the class that its interface gives it. */
function visitsOf(holder: ts.Node, hierarchy: Hierarchy): Visit[] {
  const { checker } = hierarchy;
  const entity = ts.isClassLike(holder) ? hierarchy.entityOfDeclaration(holder) : undefined;
  if (entity && !entity.isConcrete) return [];
  const own = entity ? hierarchy.instanceTypeOf(entity) : checker.getTypeAtLocation(holder);
  const expected =
    (ts.isObjectLiteralExpression(holder) ? checker.getContextualType(holder) : undefined) ?? own;
  return own.getProperties().flatMap(({ name, valueDeclaration: member }) => {
    const slot = name.startsWith("visit") ? expected.getProperty(name) : undefined;
    const [signature] = slot
      ? checker.getNonNullableType(checker.getTypeOfSymbol(slot)).getCallSignatures()
      : [];
    const [parameter] = signature?.parameters ?? [];
    const visited = parameter && hierarchy.entityOfType(checker.getTypeOfSymbol(parameter));
    const key = member && ts.getNameOfDeclaration(member);
    return key && visited?.isOwned
      ? [{ name: key, entity: visited, function: functionOf(member) }]
      : [];
  });
}

/** `() => undefined` is no handling either, in a visitor whose members give nothing. */
function effectOf(
  member: ts.FunctionLikeDeclaration | undefined,
  hierarchy: Hierarchy,
): FailingFallback | undefined {
  if (!member) return undefined;
  if (soleFailureOf(member, hierarchy)) return "throw";
  if (!ts.isPropertyAssignment(member.parent) || member.body?.getText() !== "undefined")
    return undefined;
  const call = member.parent.parent.parent;
  const isUnused =
    ts.isCallExpression(call) &&
    (ts.isExpressionStatement(call.parent) ||
      call.typeArguments?.[0]?.kind === ts.SyntaxKind.VoidKeyword);
  return isUnused ? "nothing" : undefined;
}
