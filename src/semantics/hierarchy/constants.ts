import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { hasModifier, isConst, linksOf, unwrap } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import type { Hierarchy } from "./hierarchy.js";
import { propertyWritesNamed } from "./writes.js";

/** A value known at compile time. An enum member is its string or number. */
export type Constant = string | number | boolean | UniqueSymbol;

/** The value of a `unique symbol`. There is one for each declaration, so these compare with `===`. */
export interface UniqueSymbol {
  /** The constant or static field that holds it. */
  readonly holder: ts.Symbol;
  toString(): string;
}

const uniqueSymbolOf = cached(
  ({ symbol: holder, escapedName }: ts.UniqueESSymbolType): UniqueSymbol => ({
    holder,
    toString: () => String(escapedName),
  }),
);

export function constantOfType(type: ts.Type): Constant | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  if (tsutils.isUniqueESSymbolType(type)) return uniqueSymbolOf(type);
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
  if (!mayBeConstant(node) || depth > 8 || !startsAtConstant(node, hierarchy)) return undefined;
  const declaration = hierarchy.symbolAt(node)?.valueDeclaration;
  const value = declaration && fixedValueOf(declaration, hierarchy);
  const written = value && constantOf(value, hierarchy, depth + 1);
  // A call such as `tag("circle")` can have a literal type, but a local's is not worth asking for.
  const isLocal = value && enclosingFunction(value) && !/^Symbol\b/.test(value.getText());
  if (written !== undefined || isLocal) return written;
  return constantOfType(hierarchy.checker.getTypeAtLocation(node));
}

/** Not a parameter, a `let` or a call, nor a member of one: their types are costly and never wanted. */
function startsAtConstant(node: ts.Expression, hierarchy: Hierarchy): boolean {
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  const links = linksOf(node);
  const [start] = links;
  if (links.some(ts.isCallExpression) || !start) return false;
  if (!ts.isIdentifier(start)) return start === node;
  const symbol = hierarchy.symbolAt(start);
  const declaration = symbol?.valueDeclaration;
  return !!declaration && (!(symbol.flags & ts.SymbolFlags.Variable) || isConst(declaration));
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
