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
  /** What the chain does next, if this is its last arm. */
  readonly rest: Body | undefined;
  /** The statement of the chain's own block that this arm is, or is nested in. */
  readonly top: ts.Statement | ts.Expression;
  /** Whether `rest` is the statements that follow `top`. */
  readonly restTrails: boolean;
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
    const trailing: Body | undefined =
      !whenFalse && allLeave && ts.isStatement(top) ? statementsAfter(top) : undefined;
    const otherwise = whenFalse ?? trailing;

    const nested = isNegated(condition) && whenFalse ? soleChainIn(whenTrue) : undefined;
    const isInverted = !!nested && isTest(conditionOf(nested));
    const [body, rest]: [Body, Body | undefined] =
      isInverted && whenFalse ? [whenFalse, whenTrue] : [whenTrue, otherwise];
    if (isInverted) allLeave = false;
    arms.push({ node, condition, isInverted, body, rest, top, restTrails: !!trailing });

    const next: ts.Node | undefined = trailing?.nodes[0];
    if (next && ts.isIfStatement(next)) top = node = next;
    else node = trailing ? undefined : rest && soleChainIn(rest);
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

/** The rest of the block, up to the functions that it declares at its end. */
export function statementsAfter(statement: ts.Statement): Body | undefined {
  const siblings = siblingsOf(statement);
  const end = siblings.findLastIndex((sibling) => !ts.isFunctionDeclaration(sibling)) + 1;
  const nodes = siblings.slice(siblings.indexOf(statement) + 1, end);
  return nodes.length > 0 ? { nodes, holder: undefined } : undefined;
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
