import ts from "../../src/compiler/typescript.cjs";
import { isPresenceChecked } from "../../src/semantics/flow/tag-heuristics.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { equalityOf, isInstanceTest } from "../../src/syntax/conditions.js";
import {
  hasModifier,
  isSimpleAssignment,
  isWritten,
  withWrappers,
} from "../../src/syntax/expressions.js";
import type { UncheckedDowncast } from "./unchecked.js";

/** Whether code depends on the cast being right, and does more with what it adds than test, compare or write it. */
export function reliesOnCast(
  { cast, source }: Pick<UncheckedDowncast, "cast" | "source">,
  hierarchy: Hierarchy,
): boolean {
  const common = hierarchy.checker.getApparentType(source.getNonNullableType());
  const isAdded = (name: string): boolean => !common.getProperty(name);
  // An interface that only sharpens the members' types describes the same objects.
  const addsMembers = cast.target.alternatives.some(
    ({ symbol, entity }) =>
      entity?.isClass === true ||
      hierarchy.checker
        .getDeclaredTypeOfSymbol(symbol)
        .getProperties()
        .some(({ name }) => isAdded(name)),
  );
  if (!addsMembers) return false;
  // Through `any`, a member that is not there is expected to read as `undefined`.
  const access = withWrappers(cast.node).parent;
  if (cast.implied?.member && !isDereferenced(access)) return false;

  const reliesOnValue = (expression: ts.Expression, depth: number): boolean => {
    const node = withWrappers(expression);
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent)) {
      return isAdded(parent.name.text) && reliesOnMember(parent, hierarchy);
    }
    if (ts.isElementAccessExpression(parent) && parent.expression === node) {
      return (
        !hasKey(common, parent.argumentExpression, hierarchy) && reliesOnMember(parent, hierarchy)
      );
    }
    if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
      return parent.name.elements.some(
        ({ propertyName, name }) =>
          isAdded((propertyName ?? name).getText()) && isUsedUntested(name, hierarchy),
      );
    }
    const local = localHolding(node);
    const uses = local && depth === 0 ? usesOf(local, hierarchy) : undefined;
    if (uses?.[0] && isAsked(uses[0])) return false;
    return uses ? uses.some((use) => reliesOnValue(use, depth + 1)) : !isOnlyLookedAt(node);
  };
  return reliesOnValue(cast.node, 0);
}

/** Whether the type has a member under a string, or under the symbol that the key names. */
function hasKey(type: ts.Type, key: ts.Expression, hierarchy: Hierarchy): boolean {
  if (ts.isStringLiteralLike(key)) return !!type.getProperty(key.text);
  const symbol = hierarchy.symbolAt(key);
  return type.getProperties().some(({ declarations }) => {
    const name = ts.getNameOfDeclaration(declarations?.[0]);
    return (
      !!symbol &&
      !!name &&
      ts.isComputedPropertyName(name) &&
      hierarchy.symbolAt(name.expression) === symbol
    );
  });
}

function reliesOnMember(access: ts.AccessExpression, hierarchy: Hierarchy): boolean {
  if (isWritten(access) || isOnlyLookedAt(access)) return false;
  const local = localHolding(withWrappers(access));
  return (
    !local || (!isOnlyLookedAt(withWrappers(access).parent) && isUsedUntested(local, hierarchy))
  );
}

/** `if (isEdge(edge))` or `if (edge.isEdge())`, as the first thing after the cast. */
function isAsked(use: ts.Expression): boolean {
  const call = ts.isPropertyAccessExpression(use.parent) ? use.parent.parent : use.parent;
  return ts.isCallExpression(call) && isPresenceChecked(call);
}

function isDereferenced({ parent }: ts.Node): boolean {
  return (
    ts.isPropertyAccessExpression(parent) ||
    ts.isElementAccessExpression(parent) ||
    ts.isCallExpression(parent)
  );
}

function isUsedUntested(local: ts.Node, hierarchy: Hierarchy): boolean {
  const [first] = usesOf(local, hierarchy) ?? [];
  return !first || !isOnlyLookedAt(first);
}

function isOnlyLookedAt(node: ts.Node): boolean {
  return (
    isPresenceChecked(node) ||
    !!equalityOf(node.parent) ||
    ts.isSwitchStatement(node.parent) ||
    isInstanceTest(node.parent)
  );
}

/** The name of the variable that the expression initializes or is assigned to. */
function localHolding({ parent }: ts.Expression): ts.Identifier | undefined {
  const name = ts.isVariableDeclaration(parent)
    ? parent.name
    : isSimpleAssignment(parent)
      ? parent.left
      : undefined;
  return name && ts.isIdentifier(name) ? name : undefined;
}

function usesOf(name: ts.Node, hierarchy: Hierarchy): ts.Identifier[] | undefined {
  const variable = ts.isIdentifier(name) ? hierarchy.symbolAt(name) : undefined;
  const declaration = variable?.valueDeclaration;
  if (!variable || !declaration || hasModifier(declaration, ts.ModifierFlags.Export))
    return undefined;
  return referencesInFile(variable, hierarchy).filter(
    (use) => use.pos > name.pos && !isWritten(use),
  );
}
