import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { declaredTypeOf } from "../../src/semantics/dispatch/read-comparison.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { siblingsOf } from "../../src/syntax/completion.js";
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
    if (!anchor || isPassedToTable(cast)) return [];
    const left = tsutils.unionConstituents(hierarchy.checker.getTypeAtLocation(subject));
    const declared = tsutils.unionConstituents(declaredTypeOf(subject, hierarchy));
    // Where the compiler has ruled nothing out, it has no check to turn off.
    const isNarrowed = left.length < declared.length && !left.some(tsutils.isIntrinsicNeverType);
    return isNarrowed ? { anchor, subject, left } : [];
  });
}

/** What tests the subject, and has the cast in its `default`, in its last `else`, or just after it. */
function branchingOn(subject: ts.Expression, cast: ts.Node): ts.Node | undefined {
  const statement = ts.findAncestor(cast, ts.isStatement);
  const holder = statement && ts.isBlock(statement.parent) ? statement.parent : statement;
  const path = pathOf(subject);
  const isTested = (test: ts.Expression): boolean =>
    path !== undefined && findAll([test], ts.isExpression).some((part) => pathOf(part) === path);
  if (!statement || !holder) return undefined;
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
  if (first) return isTested(first.expression) ? first.expression : undefined;

  const siblings = siblingsOf(statement);
  const above = siblings.slice(0, siblings.indexOf(statement));
  const previous = above.at(-1);
  if (previous && ts.isSwitchStatement(previous))
    return isTested(previous.expression) && isNeverExpected(cast) ? previous : undefined;
  const start = above.findLastIndex(
    (each) => !ts.isIfStatement(each) || !isTested(each.expression),
  );
  const [opening, second] = above.slice(start + 1).filter(ts.isIfStatement);
  return second && isNeverExpected(cast) ? opening?.expression : undefined;
}

/** `assertNever(x as never)` as a statement, thrown or returned. Elsewhere the cast may only quiet a call of a union. */
function isNeverExpected({ parent: call }: ts.Node): boolean {
  if (ts.isVariableDeclaration(call)) return call.type?.kind === ts.SyntaxKind.NeverKeyword;
  return (
    ts.isCallExpression(call) &&
    /never|unreachable|exhaust|impossible/i.test(call.expression.getText())
  );
}

/** `handlers[x.kind](x as never)` handles every variant, and the cast only quiets a call of a union. */
function isPassedToTable({ parent: call }: ts.Node): boolean {
  return ts.isCallExpression(call) && ts.isElementAccessExpression(unwrap(call.expression));
}
