import ts from "../../compiler/typescript.cjs";
import { membersOf, variantsOf } from "../../semantics/hierarchy/variants.js";
import { writesToVariable } from "../../semantics/hierarchy/writes.js";
import { hasModifier, isConst } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { argumentsFor, arrayIteratedBy, mentionsOfFunction } from "../analysis/callers.js";
import { typeParametersOf } from "../analysis/generics.js";
import type { Draft } from "../writing/draft.js";
import type { Discriminant } from "./cases.js";

/**
 * The subject's annotation, if it can become the union: the subject is a parameter of a function
 * that only this file calls, and always with the variants themselves.
 */
export function replaceableAnnotationOf(
  { dispatch, hierarchy }: Draft,
  discriminant: Discriminant,
): ts.TypeNode | undefined {
  const { checker } = hierarchy;
  const symbol = hierarchy.symbolAt(dispatch.subject);
  const parameter = symbol?.valueDeclaration;
  const enclosing = enclosingFunction(dispatch.anchor);
  if (
    !enclosing ||
    !parameter ||
    !ts.isParameter(parameter) ||
    parameter.parent !== enclosing ||
    !ts.isIdentifier(dispatch.subject)
  )
    return undefined;
  const holder =
    ts.isVariableDeclaration(enclosing.parent) &&
    isConst(enclosing.parent) &&
    !enclosing.parent.type
      ? enclosing.parent
      : enclosing;
  const isPrivate =
    (ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder)) &&
    !hasModifier(holder, ts.ModifierFlags.Export) &&
    ts.isExternalModule(enclosing.getSourceFile()) &&
    !!holder.name &&
    hierarchy.symbolAt(holder.name)?.declarations?.length === 1;
  const { type } = parameter;
  const isPlain =
    !!type &&
    checker.getTypeFromTypeNode(type) === dispatch.subjectType &&
    !dispatch.subjectType.isTypeParameter() &&
    !parameter.initializer &&
    writesToVariable(symbol, hierarchy).length === 0;
  if (!isPrivate || !isPlain) return undefined;

  const variants = discriminant.cases.flatMap((each) => each.variants);
  const entities = new Set(variants.map(({ entity }) => entity));
  const isComplete =
    variants.every(
      (variant) =>
        discriminant.isLiteralOn(variant) &&
        !(variant.entity && typeParametersOf(variant.entity).length > 0),
    ) &&
    variantsOf(dispatch.subjectType, hierarchy).every(
      ({ entity }) => entity && entities.has(entity),
    );
  const mentions = mentionsOfFunction(enclosing, hierarchy);
  const isCalled = (mention: ts.Expression): boolean => {
    const call = mention.parent;
    if (!ts.isCallExpression(call)) return false;
    return (
      call.expression === mention ||
      (enclosing.parameters[0] === parameter &&
        /\.(?:map|forEach)$/.test(call.expression.getText()) &&
        !!arrayIteratedBy(call, hierarchy))
    );
  };
  const fits = (argument: ts.Expression): boolean => {
    const given = checker.getTypeAtLocation(argument);
    return membersOf(given.getNumberIndexType() ?? given, hierarchy).every((member) =>
      entities.has(hierarchy.entityOfType(member)),
    );
  };
  return isComplete &&
    mentions.length > 0 &&
    mentions.every(isCalled) &&
    argumentsFor(parameter, hierarchy).every(fits)
    ? type
    : undefined;
}
