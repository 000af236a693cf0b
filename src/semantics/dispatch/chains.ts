import ts from "../../compiler/typescript.cjs";
import { leaves, type NeverReturns, siblingsOf, statementsOf } from "../../syntax/completion.js";
import { conditionOf, equalityOf, isNegation } from "../../syntax/conditions.js";
import { skipParentheses } from "../../syntax/expressions.js";
import { countEndingBy } from "../../syntax/tree.js";
import type { Body } from "./dispatch.js";

/** One `if` or ternary of a chain, read by its syntax alone. */
export interface Arm {
  readonly node: ts.IfStatement | ts.ConditionalExpression;
  readonly condition: ts.Expression;
  /** The chain goes on where the condition holds, so the body runs where it does not. */
  readonly isInverted: boolean;
  readonly body: Body;
  /** The statement of the chain's own block that this arm is, or is nested in. */
  readonly top: ts.Statement | ts.Expression;
  /** What the chain does next, if this is its last arm. */
  readonly rest: () => Body | undefined;
  /** Whether `rest` is the statements that follow `top`. */
  readonly restTrails: boolean;
}

type IsTest = (condition: ts.Expression) => boolean;

/** A chain ends after this many arms in a row that are about something else. */
const MAX_UNRELATED_ARMS = 8;

/** The arms of the chain that starts at `start`, whether or not they test one subject. */
export function* armsFrom(
  start: Arm["node"],
  isTest: IsTest,
  neverReturns: NeverReturns,
): Generator<Arm, void> {
  let top: Arm["top"] = start;
  let allLeave = true;
  let unrelated = 0;
  for (let node: Arm["node"] | undefined = start; node;) {
    const [condition, whenTrue, whenFalse] = partsOf(node);
    unrelated = isTest(condition) ? 0 : unrelated + 1;
    if (unrelated > MAX_UNRELATED_ARMS) return;

    const nested =
      isNegated(condition) && whenFalse ? firstArmIn(whenTrue, neverReturns) : undefined;
    const isInverted = !!nested && isTest(conditionOf(nested));
    const [body, otherwise]: [Body, Body | undefined] =
      isInverted && whenFalse ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
    const bodyLeaves = body.nodes.every(ts.isStatement) && leaves(body.nodes, neverReturns);
    allLeave &&= bodyLeaves && !isInverted;

    // Without an `else`, the chain runs on in its own `else` block, or else after `top`.
    const inner: ts.IfStatement | undefined =
      !otherwise && node !== top && ts.isIfStatement(node) && statementAfter(node)
        ? node
        : undefined;
    const outer: ts.Statement | undefined =
      !otherwise && !inner && allLeave && ts.isStatement(top) ? top : undefined;
    const before: ts.Statement | undefined = inner ?? outer;
    const rest = (): Body | undefined => otherwise ?? (before && statementsAfter(before));
    yield { node, condition, isInverted, body, top, rest, restTrails: !!outer };

    const next: ts.Statement | undefined = before && statementAfter(before);
    if (otherwise) node = firstArmIn(otherwise, neverReturns);
    else if (!next || !ts.isIfStatement(next)) node = undefined;
    else if (outer) top = node = next;
    else node = opensChain(next, neverReturns) ? next : undefined;
  }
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
  return siblings[countEndingBy(siblings, statement.end)];
}

/** The rest of the block, up to the functions that it declares at its end. */
export function statementsAfter(statement: ts.Statement): Body | undefined {
  const siblings = siblingsOf(statement);
  const start = countEndingBy(siblings, statement.end);
  const end = siblings.findLastIndex((sibling) => !ts.isFunctionDeclaration(sibling)) + 1;
  return start < end ? { nodes: siblings.slice(start, end), holder: undefined } : undefined;
}

function firstArmIn({ nodes }: Body, neverReturns: NeverReturns): Arm["node"] | undefined {
  const [first] = nodes;
  const node = first && (ts.isStatement(first) ? first : skipParentheses(first));
  if (!node || ts.isConditionalExpression(node)) return node;
  // A function that the block declares is in scope in all of it, so the block cannot be taken apart.
  const isOpen =
    ts.isIfStatement(node) &&
    opensChain(node, neverReturns) &&
    !nodes.some(ts.isFunctionDeclaration);
  return isOpen ? node : undefined;
}

/** Whether all that follows an `if` in its block runs only where its condition fails. */
function opensChain(node: ts.IfStatement, neverReturns: NeverReturns): boolean {
  return (
    !statementAfter(node) || (!node.elseStatement && leaves([node.thenStatement], neverReturns))
  );
}

function isNegated(condition: ts.Expression): boolean {
  const node = skipParentheses(condition);
  return isNegation(node) || equalityOf(node)?.isEqual === false;
}
