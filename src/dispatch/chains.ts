import ts from "typescript";
import { leaves, type NeverReturns, siblingsOf, statementsOf } from "../syntax/completion.js";
import { skipParentheses } from "../syntax/expressions.js";
import type { Body } from "./dispatch.js";
import { equalityOf, isNegation } from "./read-condition.js";

/** One `if` or ternary of a chain, read by its syntax alone. */
export interface Arm {
  readonly node: ts.IfStatement | ts.ConditionalExpression;
  readonly condition: ts.Expression;
  /** The chain goes on where the condition holds, so the body runs where it does not. */
  readonly isInverted: boolean;
  readonly body: Body;
  /** Its `else`. */
  readonly otherwise: Body | undefined;
  /** The statement of the chain's own block that this arm is, or is nested in. */
  readonly top: ts.Statement | ts.Expression;
  /** `top`, if only what passes every arm so far reaches the statements after it. */
  readonly runsOnAfter: ts.Statement | undefined;
}

type IsTest = (condition: ts.Expression) => boolean;

/** The arms of the chain that starts at `start`, whether or not they test one subject. */
export function armsFrom(start: Arm["node"], isTest: IsTest, neverReturns: NeverReturns): Arm[] {
  const arms: Arm[] = [];
  let top: Arm["top"] = start;
  let allLeave = true;
  for (let node: Arm["node"] | undefined = start; node;) {
    const [condition, whenTrue, whenFalse] = partsOf(node);
    allLeave &&= whenTrue.nodes.every(ts.isStatement) && leaves(whenTrue.nodes, neverReturns);
    const after: ts.Statement | undefined =
      !whenFalse && allLeave && ts.isStatement(top) ? top : undefined;

    const nested = isNegated(condition) && whenFalse ? soleChainIn(whenTrue) : undefined;
    const isInverted = !!nested && isTest(conditionOf(nested));
    const [body, otherwise]: [Body, Body | undefined] =
      isInverted && whenFalse ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
    if (isInverted) allLeave = false;
    arms.push({ node, condition, isInverted, body, otherwise, top, runsOnAfter: after });

    const next: ts.Statement | undefined = after && statementAfter(after);
    if (next && ts.isIfStatement(next)) top = node = next;
    else node = otherwise && soleChainIn(otherwise);
  }
  return arms;
}

export function conditionOf(node: Arm["node"]): ts.Expression {
  return ts.isIfStatement(node) ? node.expression : node.condition;
}

function partsOf(node: Arm["node"]): [ts.Expression, Body, Body | undefined] {
  return ts.isIfStatement(node)
    ? [
        node.expression,
        bodyOf(node.thenStatement),
        node.elseStatement && bodyOf(node.elseStatement),
      ]
    : [node.condition, bodyOf(node.whenTrue), bodyOf(node.whenFalse)];
}

function bodyOf(node: ts.Statement | ts.Expression): Body {
  return { nodes: ts.isStatement(node) ? statementsOf(node) : [node], holder: node };
}

export function statementAfter(statement: ts.Statement): ts.Statement | undefined {
  const siblings = siblingsOf(statement);
  return siblings[indexAfter(statement, siblings)];
}

/** The rest of the block, up to the functions that it declares at its end. */
export function statementsAfter(statement: ts.Statement): Body | undefined {
  const siblings = siblingsOf(statement);
  const start = indexAfter(statement, siblings);
  const end = siblings.findLastIndex((sibling) => !ts.isFunctionDeclaration(sibling)) + 1;
  return start < end ? { nodes: siblings.slice(start, end), holder: undefined } : undefined;
}

/** A binary search, as a block can hold thousands of `if`s and each asks. */
function indexAfter(statement: ts.Statement, siblings: readonly ts.Statement[]): number {
  let [low, high] = [0, siblings.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((siblings[middle]?.end ?? 0) <= statement.end) low = middle + 1;
    else high = middle;
  }
  return low;
}

function soleChainIn({ nodes }: Body): Arm["node"] | undefined {
  const [first, second] = nodes;
  if (!first || second) return undefined;
  const node = ts.isStatement(first) ? first : skipParentheses(first);
  return ts.isIfStatement(node) || ts.isConditionalExpression(node) ? node : undefined;
}

function isNegated(condition: ts.Expression): boolean {
  const node = skipParentheses(condition);
  return isNegation(node) || equalityOf(node)?.isEqual === false;
}
