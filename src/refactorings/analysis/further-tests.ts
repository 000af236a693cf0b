import ts from "../../compiler/typescript.cjs";
import { type Substitute, textOf } from "../../edits/code.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isInstanceTest, isNegation } from "../../syntax/conditions.js";
import { mayHaveEffects, skipParentheses } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import { rewriteSubjectOf } from "./subject.js";

/** A fallback for the classes on one side of the tests that it makes itself. */
interface SettledBody extends Body {
  readonly verdicts: ReadonlyMap<ts.Node, boolean>;
}

/**
 * Gives a class that a short fallback tests for a branch of its own, so that no base has to name it.
 *
 *     else return stop.exits > 1 || stop instanceof Terminus;
 *     ->  else if (stop instanceof Terminus) return true; else return stop.exits > 1;
 */
export function withFurtherTestAsBranch(dispatch: Dispatch): Dispatch {
  const { fallback, branches, root, hierarchy } = dispatch;
  const [only, another] = fallback?.nodes ?? [];
  const isShort =
    only && (ts.isExpression(only) || ts.isReturnStatement(only) || ts.isExpressionStatement(only));
  if (!fallback || !root || !isShort || another) return dispatch;
  if (branches.some(({ body }) => body.nodes.includes(only))) return dispatch;
  const [node, second] = findAll([only], ts.isBinaryExpression).filter(
    (each) => isInstanceTest(each) && rewriteSubjectOf(dispatch).uses.has(each.left),
  );
  const target = node && !second ? hierarchy.entityOfConstructor(node.right) : undefined;
  if (!node || !target?.isClass || target === root || !hierarchy.isSubtypeOf(target, root))
    return dispatch;
  if (hierarchy.hasCustomInstanceTest(target)) return dispatch;

  const where = (verdict: boolean): SettledBody => ({
    ...fallback,
    verdicts: new Map([[node, verdict]]),
  });
  const test = { kind: "instanceof", node, subject: node.left, target } as const;
  return {
    ...dispatch,
    branches: [...branches, { condition: test, body: where(true), node }],
    tests: [...dispatch.tests, test],
    fallback: where(false),
  };
}

/** Writes a body without the tests that its classes settle, and without what those make dead. */
export function withVerdicts(body: Body | undefined, names: Substitute): Substitute {
  if (!body || !("verdicts" in body)) return names;
  const { verdicts } = body as SettledBody;
  const valueOf = (expression: ts.Expression): boolean | undefined => {
    const node = skipParentheses(expression);
    if (isNegation(node)) {
      const operand = valueOf(node.operand);
      return operand === undefined ? undefined : !operand;
    }
    if (!isJunction(node)) return verdicts.get(node);
    const decisive = node.operatorToken.kind === ts.SyntaxKind.BarBarToken;
    const [left, right] = [valueOf(node.left), valueOf(node.right)];
    if (left !== undefined) return left === decisive ? left : right;
    return right === decisive && isPlainBoolean(node.left) ? right : undefined;
  };
  const substitute: Substitute = (node) => {
    const value = ts.isExpression(node) ? valueOf(node) : undefined;
    if (value !== undefined) return String(value);
    const rest = ts.isExpression(node) ? liveOperandOf(node, valueOf) : undefined;
    return rest ? textOf(rest, substitute) : names(node);
  };
  return substitute;
}

function liveOperandOf(
  node: ts.Expression,
  valueOf: (operand: ts.Expression) => boolean | undefined,
): ts.Expression | undefined {
  if (ts.isConditionalExpression(node)) {
    const value = valueOf(node.condition);
    return value === undefined ? undefined : value ? node.whenTrue : node.whenFalse;
  }
  if (!isJunction(node)) return undefined;
  if (valueOf(node.left) !== undefined) return node.right;
  return valueOf(node.right) !== undefined && isPlainBoolean(node.left) ? node.left : undefined;
}

function isJunction(node: ts.Node): node is ts.BinaryExpression {
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  return kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.AmpersandAmpersandToken;
}

/** A comparison or negation that has no effect, and so can be left out or stand for the whole. */
function isPlainBoolean(expression: ts.Expression): boolean {
  const node = skipParentheses(expression);
  if (isJunction(node)) return isPlainBoolean(node.left) && isPlainBoolean(node.right);
  const isComparison =
    ts.isBinaryExpression(node) && /^(?:[<>]=?|[=!]==?)$/.test(node.operatorToken.getText());
  return (isComparison || isNegation(node)) && !mayHaveEffects(node);
}
