import ts from "../compiler/typescript.cjs";
import { walk } from "./tree.js";

/** Tells whether a call never returns. Without one, only `return`, `throw` and jumps leave. */
export type NeverReturns = (call: ts.CallExpression) => boolean;

/** Tells whether a `switch` has a `case` for every value. Without one, only `default` makes it so. */
export type IsComplete = (statement: ts.SwitchStatement) => boolean;

/** Whether control cannot run past the end of these statements. */
export function leaves(
  statements: readonly ts.Statement[],
  neverReturns?: NeverReturns,
  isComplete?: IsComplete,
): boolean {
  return statements.some((statement) => statementLeaves(statement, neverReturns, isComplete));
}

function statementLeaves(
  statement: ts.Statement,
  neverReturns?: NeverReturns,
  isComplete?: IsComplete,
): boolean {
  const exits = (inner: ts.Statement | undefined): boolean =>
    !!inner && statementLeaves(inner, neverReturns, isComplete);
  if (ts.isBlock(statement)) return leaves(statement.statements, neverReturns, isComplete);
  if (ts.isIfStatement(statement)) {
    return (
      !!statement.elseStatement && exits(statement.thenStatement) && exits(statement.elseStatement)
    );
  }
  if (ts.isTryStatement(statement)) {
    const { tryBlock, catchClause, finallyBlock } = statement;
    return exits(finallyBlock) || (exits(tryBlock) && (!catchClause || exits(catchClause.block)));
  }
  if (ts.isSwitchStatement(statement)) {
    const { clauses } = statement.caseBlock;
    return (
      leaves(clauses.at(-1)?.statements ?? [], neverReturns, isComplete) &&
      !isBrokenOutOf(statement) &&
      (clauses.some(ts.isDefaultClause) || !!isComplete?.(statement))
    );
  }
  if (isEndlessLoop(statement)) return !isBrokenOutOf(statement);
  if (ts.isExpressionStatement(statement)) {
    return ts.isCallExpression(statement.expression) && !!neverReturns?.(statement.expression);
  }
  return isJump(statement) || ts.isThrowStatement(statement);
}

function isEndlessLoop(statement: ts.Statement): boolean {
  if (ts.isForStatement(statement)) return !statement.condition;
  return ts.isWhileStatement(statement) && statement.expression.kind === ts.SyntaxKind.TrueKeyword;
}

function isBrokenOutOf(statement: ts.Statement): boolean {
  return jumpsIn([statement]).some(
    (jump) => ts.isBreakStatement(jump) && jumpTargetOf(jump) === statement,
  );
}

export type Jump = ts.ReturnStatement | ts.BreakOrContinueStatement;

export function isJump(node: ts.Node): node is Jump {
  return ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** The returns, breaks and continues in these nodes, not those of nested functions. */
export function jumpsIn(nodes: readonly ts.Node[]): Jump[] {
  const jumps: Jump[] = [];
  for (const root of nodes) {
    walk(root, (node) => {
      if (isJump(node)) jumps.push(node);
      return !ts.isFunctionLike(node) && !ts.isExpression(node);
    });
  }
  return jumps;
}

/** The function, loop, switch or labelled statement that a jump acts on. */
export function jumpTargetOf(jump: Jump): ts.Node | undefined {
  if (ts.isReturnStatement(jump)) return ts.findAncestor(jump, ts.isFunctionLike);
  const { label } = jump;
  if (label) {
    return ts.findAncestor(
      jump,
      (node): node is ts.LabeledStatement =>
        ts.isLabeledStatement(node) && node.label.text === label.text,
    )?.statement;
  }
  return ts.findAncestor(
    jump,
    (node) =>
      ts.isIterationStatement(node, false) ||
      (ts.isBreakStatement(jump) && ts.isSwitchStatement(node)),
  );
}

/** The statements of a block, or the statement alone. */
export function statementsOf(statement: ts.Statement): readonly ts.Statement[] {
  return ts.isBlock(statement) ? statement.statements : [statement];
}

/** The list that a statement stands in: its block's, or a list of itself. */
export function siblingsOf(statement: ts.Statement): readonly ts.Statement[] {
  const { parent } = statement;
  return holdsStatements(parent) ? parent.statements : [statement];
}

export function holdsStatements(node: ts.Node): node is ts.BlockLike {
  return (
    ts.isBlock(node) ||
    ts.isSourceFile(node) ||
    ts.isModuleBlock(node) ||
    ts.isCaseClause(node) ||
    ts.isDefaultClause(node)
  );
}
