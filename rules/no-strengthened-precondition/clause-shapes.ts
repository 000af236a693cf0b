import ts from "../../src/compiler/typescript.cjs";
import { constantOf } from "../../src/semantics/hierarchy/constants.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { equalityOf, isInstanceTest, nullishOf } from "../../src/syntax/conditions.js";
import { pathOf, unwrap } from "../../src/syntax/expressions.js";
import type { Clause } from "./guards.js";

/** The arguments that a clause refuses, in a form that two spellings of it share. */
type Shape =
  | Bound
  | { readonly kind: "not-instance"; readonly target: Entity }
  /** Missing, blank or malformed values, which have too many spellings to tell apart. */
  | { readonly kind: "degenerate" }
  | { readonly kind: "unknown" };

/** Refuses `sign * subject > limit`, or `>=`. */
interface Bound {
  readonly kind: "bound";
  /** What is measured, without the parameter's name: "" or ".length". */
  readonly measure: string;
  readonly sign: 1 | -1;
  readonly limit: number;
  readonly isInclusive: boolean;
}

/** Whether `own` clearly refuses an argument that `base`, a clause on the same parameter, lets by. */
export function goesBeyond(own: Clause, base: Clause, hierarchy: Hierarchy): boolean {
  const [mine, theirs] = [shapeOf(own, hierarchy), shapeOf(base, hierarchy)];
  if (theirs.kind === "unknown") return false;
  if (mine.kind === "bound") return theirs.kind !== "bound" || !isWithin(mine, theirs);
  if (mine.kind !== "not-instance") return false;
  return theirs.kind !== "not-instance" || !hierarchy.isSubtypeOf(theirs.target, mine.target);
}

function isWithin(inner: Bound, outer: Bound): boolean {
  if (inner.measure !== outer.measure || inner.sign !== outer.sign) return false;
  if (inner.isInclusive && !outer.isInclusive) return inner.limit > outer.limit;
  // `n > 9` and `n >= 10` are two spellings of one guard on whole numbers.
  const slack = !inner.isInclusive && outer.isInclusive && Number.isInteger(outer.limit) ? 1 : 0;
  return inner.limit + slack >= outer.limit;
}

function shapeOf({ node, isNegated, labels }: Clause, hierarchy: Hierarchy): Shape {
  if (labels) return { kind: "unknown" };
  if (isDegeneracyTest(node, isNegated)) return { kind: "degenerate" };
  if (!ts.isBinaryExpression(node)) return { kind: "unknown" };
  if (!isInstanceTest(node)) {
    return boundOf(node, isNegated, hierarchy) ?? { kind: "unknown" };
  }
  const target = isNegated ? hierarchy.entityOfConstructor(node.right) : undefined;
  return target ? { kind: "not-instance", target } : { kind: "unknown" };
}

function isDegeneracyTest(node: ts.Expression, isNegated: boolean): boolean {
  if (ts.isCallExpression(node)) {
    return /^(?:Number\.)?is(?:NaN|Finite|Integer|SafeInteger)$/.test(
      pathOf(node.expression) ?? "",
    );
  }
  if (!ts.isBinaryExpression(node)) return isNegated && pathOf(node) !== undefined;
  const sides = [node.left, node.right].map(unwrap);
  const equality = equalityOf(node);
  if (!equality) return !isNegated && /\.(?:length|size)\s*(?:<\s*1|<=\s*0)$/.test(node.getText());
  const isBlank = (side: ts.Expression): boolean =>
    !!nullishOf(side) || /^(?:0|""|'')$/.test(side.getText());
  return (
    sides.some(ts.isTypeOfExpression) || (equality.isEqual !== isNegated && sides.some(isBlank))
  );
}

const ORDERINGS = new Map([
  [ts.SyntaxKind.GreaterThanToken, { isGreater: true, isInclusive: false }],
  [ts.SyntaxKind.GreaterThanEqualsToken, { isGreater: true, isInclusive: true }],
  [ts.SyntaxKind.LessThanToken, { isGreater: false, isInclusive: false }],
  [ts.SyntaxKind.LessThanEqualsToken, { isGreater: false, isInclusive: true }],
]);

function boundOf(
  { left, operatorToken, right }: ts.BinaryExpression,
  isNegated: boolean,
  hierarchy: Hierarchy,
): Bound | undefined {
  const ordering = ORDERINGS.get(operatorToken.kind);
  if (!ordering) return undefined;
  const isMirrored = typeof constantOf(right, hierarchy) !== "number";
  const limit = constantOf(isMirrored ? left : right, hierarchy);
  const path = pathOf(isMirrored ? right : left);
  if (typeof limit !== "number" || path === undefined) return undefined;
  const sign = (ordering.isGreater !== isMirrored) !== isNegated ? 1 : -1;
  return {
    kind: "bound",
    measure: path.replace(/^[^.[(]+/, ""),
    sign,
    limit: sign * limit,
    isInclusive: ordering.isInclusive !== isNegated,
  };
}
