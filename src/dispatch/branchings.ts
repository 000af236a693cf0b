import ts from "typescript";
import { cached } from "../cached.js";
import { skipParentheses } from "../syntax/expressions.js";
import { findAll } from "../syntax/tree.js";
import { type Arm, statementAfter } from "./chains.js";

export type Branching = Arm["node"] | ts.SwitchStatement;

export function isBranching(node: ts.Node): node is Branching {
  return ts.isIfStatement(node) || ts.isConditionalExpression(node) || ts.isSwitchStatement(node);
}

export const branchingsIn = cached((file: ts.SourceFile): readonly Branching[] =>
  findAll([file], isBranching),
);

/** Most `if`s have no `else` and no `if` after them, and cost nothing more than this. */
export function standsAlone(node: Branching): boolean {
  if (ts.isSwitchStatement(node)) return node.caseBlock.clauses.length < 2;
  if (ts.isConditionalExpression(node)) {
    return ![node.whenTrue, node.whenFalse].map(skipParentheses).some(ts.isConditionalExpression);
  }
  if (node.elseStatement) return false;
  const next = statementAfter(node);
  return !next || !ts.isIfStatement(next);
}
