import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { mentionsOfType, qualified } from "../../src/semantics/hierarchy/mentions.js";
import { membersOf, type Variant } from "../../src/semantics/hierarchy/variants.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { isLocalToFile } from "../../src/semantics/modules/unused-names.js";
import { isFunctionWithBody } from "../../src/syntax/expressions.js";
import { nameOfFunction, parametersOf } from "../../src/syntax/functions.js";
import type { UnsoundGuard } from "./unsound-guards.js";

/** Whether a variant that the guard lets through exists, can get to it, and is no stand-in for what it promises. */
export function isHarmful(intruder: Variant, guard: UnsoundGuard, hierarchy: Hierarchy): boolean {
  return (
    !isTestFile(guard.predicate.getSourceFile(), hierarchy.program) &&
    isMade(intruder, hierarchy) &&
    fallsShort(intruder, guard, hierarchy) &&
    mayBePassed(intruder, guard, hierarchy)
  );
}

/** A library's class is let through on purpose, as a boxed `String` is. A base that only tests construct never comes. */
function isMade({ entity }: Variant, hierarchy: Hierarchy): boolean {
  if (!entity) return true;
  const isInUse = (node: ts.Node): boolean => !isTestFile(node.getSourceFile(), hierarchy.program);
  if (!entity.isOwned || !isInUse(entity.declaration)) return false;
  return (
    !entity.isClass ||
    hierarchy.childrenOf(entity).length === 0 ||
    mentionsOfType(entity, hierarchy)
      .map(qualified)
      .some((node) => ts.isNewExpression(node.parent) && isInUse(node))
  );
}

/** Whether it lacks a member of each promised type, or has another value for its tag. */
function fallsShort({ type }: Variant, { promised }: UnsoundGuard, hierarchy: Hierarchy): boolean {
  const { checker } = hierarchy;
  const isUnmet = (wanted: ts.Symbol): boolean => {
    if (wanted.flags & ts.SymbolFlags.Optional) return false;
    const own = type.getProperty(wanted.name);
    if (!own) return true;
    const expected = checker.getTypeOfSymbol(wanted);
    const isTag = tsutils
      .unionConstituents(expected)
      .every(({ flags }) => flags & ts.TypeFlags.Unit);
    return isTag && isAssignable(checker, checker.getTypeOfSymbol(own), expected) === false;
  };
  return membersOf(checker.getTypeFromTypeNode(promised), hierarchy).every(
    (member) => !!hierarchy.entityOfType(member)?.isClass || member.getProperties().some(isUnmet),
  );
}

/** A guard that only its own file calls gets what the types of those arguments allow. */
function mayBePassed(
  { type }: Variant,
  { predicate }: UnsoundGuard,
  hierarchy: Hierarchy,
): boolean {
  const { checker } = hierarchy;
  const { parent: guard, parameterName } = predicate;
  if (!isFunctionWithBody(guard)) return true;
  const name = nameOfFunction(guard);
  const symbol = name && hierarchy.symbolAt(name);
  const position = parametersOf(guard).findIndex(
    (each) => each.name.getText() === parameterName.getText(),
  );
  if (!symbol?.valueDeclaration || position < 0 || !isLocalToFile(symbol.valueDeclaration))
    return true;
  const uses = referencesInFile(symbol, hierarchy);
  const admits = (use: ts.Node): boolean => {
    const argument =
      ts.isCallExpression(use.parent) && use.parent.expression === use
        ? use.parent.arguments[position]
        : undefined;
    return !argument || isAssignable(checker, type, checker.getTypeAtLocation(argument)) !== false;
  };
  return uses.length === 0 || uses.some(admits);
}
