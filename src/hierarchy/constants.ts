import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { isConst, unwrap } from "../syntax/expressions.js";
import type { Hierarchy } from "./hierarchy.js";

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
  if (constant !== undefined || !ts.isIdentifier(node)) return constant;
  const declaration = hierarchy.symbolAt(node)?.valueDeclaration;
  const value =
    declaration && ts.isVariableDeclaration(declaration) && isConst(declaration)
      ? declaration.initializer
      : undefined;
  return value && constantOf(value, hierarchy, depth + 1);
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
