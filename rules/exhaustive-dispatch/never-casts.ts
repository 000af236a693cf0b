import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { declaredTypeOf } from "../../src/semantics/dispatch/read-comparison.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isCast, pathOf, unwrap } from "../../src/syntax/expressions.js";
import { findAll, findByText } from "../../src/syntax/tree.js";

/** A `switch` or `if` chain whose fallback casts the subject to `never` while some of it is left. */
export interface SilencedCheck {
  /** The `switch`, or the chain's first test. */
  readonly anchor: ts.Node;
  readonly subject: ts.Expression;
  readonly left: readonly ts.Type[];
}

export function silencedChecksIn(file: ts.SourceFile, hierarchy: Hierarchy): SilencedCheck[] {
  return findByText(file, /\bas\s+never\b|<never>/g, isCast).flatMap((cast) => {
    const subject = unwrap(cast.expression);
    const anchor =
      cast.type.kind === ts.SyntaxKind.NeverKeyword ? branchingOn(subject, cast) : undefined;
    if (!anchor) return [];
    const left = tsutils.unionConstituents(hierarchy.checker.getTypeAtLocation(subject));
    const declared = tsutils.unionConstituents(declaredTypeOf(subject, hierarchy));
    // Where the compiler has ruled nothing out, it has no check to turn off.
    const isNarrowed = left.length < declared.length && !left.some(tsutils.isIntrinsicNeverType);
    return isNarrowed ? { anchor, subject, left } : [];
  });
}

/** What tests the subject, and has the cast in its `default` or last `else`. */
function branchingOn(subject: ts.Expression, cast: ts.Node): ts.Node | undefined {
  const statement = ts.findAncestor(cast, ts.isStatement);
  const holder = statement && ts.isBlock(statement.parent) ? statement.parent : statement;
  const path = pathOf(subject);
  const isTested = (test: ts.Expression): boolean =>
    path !== undefined && findAll([test], ts.isExpression).some((part) => pathOf(part) === path);
  if (!holder) return undefined;
  if (ts.isDefaultClause(holder.parent)) {
    const node = holder.parent.parent.parent;
    return isTested(node.expression) ? node : undefined;
  }
  let first: ts.IfStatement | undefined;
  for (
    let node: ts.Node = holder;
    ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
  ) {
    node = first = node.parent;
  }
  return first && isTested(first.expression) ? first.expression : undefined;
}
