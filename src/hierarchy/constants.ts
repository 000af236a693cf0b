import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { hasModifier, isConst, unwrap } from "../syntax/expressions.js";
import type { Hierarchy } from "./hierarchy.js";
import { propertyWritesNamed } from "./writes.js";

/** A value known at compile time. An enum member is its string or number. */
export type Constant = string | number | boolean;

export function constantOfType(type: ts.Type): Constant | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  return tsutils.isBooleanLiteralType(type) ? tsutils.isTrueLiteralType(type) : undefined;
}

/** The value of a literal, an enum member, or a constant that holds one. */
export function constantOf(
  expression: ts.Expression,
  hierarchy: Hierarchy,
  depth = 0,
): Constant | undefined {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!mayBeConstant(node) || depth > 8) return undefined;
  const constant = constantOfType(hierarchy.checker.getTypeAtLocation(node));
  if (constant !== undefined) return constant;
  const declaration = hierarchy.symbolAt(node)?.valueDeclaration;
  const value = declaration && fixedValueOf(declaration, hierarchy);
  return value && constantOf(value, hierarchy, depth + 1);
}

/** The initializer of a `const`, or of a static field that nothing assigns. */
function fixedValueOf(
  declaration: ts.Declaration,
  hierarchy: Hierarchy,
): ts.Expression | undefined {
  if (ts.isVariableDeclaration(declaration)) {
    return isConst(declaration) ? declaration.initializer : undefined;
  }
  const isFixed =
    ts.isPropertyDeclaration(declaration) &&
    hasModifier(declaration, ts.ModifierFlags.Static) &&
    (hasModifier(declaration, ts.ModifierFlags.Readonly) ||
      propertyWritesNamed(declaration.name.getText(), hierarchy).length === 0);
  return isFixed ? declaration.initializer : undefined;
}

/** The syntactic half of `constantOf`. */
export function mayBeConstant(node: ts.Expression): boolean {
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    tsutils.isBooleanLiteral(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isPropertyAccessExpression(node) ||
    (ts.isIdentifier(node) && node.text !== "undefined")
  );
}
