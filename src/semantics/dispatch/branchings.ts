import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { candidateNodesIn } from "../../syntax/candidate-nodes.js";
import { conditionOf, junctionOf } from "../../syntax/conditions.js";
import { skipParentheses } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { type Arm, statementAfter } from "./chains.js";

export type Branching = Arm["node"] | ts.SwitchStatement;

export function isBranching(node: ts.Node): node is Branching {
  return ts.isIfStatement(node) || ts.isConditionalExpression(node) || ts.isSwitchStatement(node);
}

export const branchingsIn = cached((file: ts.SourceFile): readonly Branching[] =>
  candidateNodesIn(file).filter(isBranching),
);

/** The branchings that may start a chain, grouped by the function that holds them. */
export const chainStartsIn = cached((file: ts.SourceFile): readonly (readonly Branching[])[] => {
  const groups = new Map<ts.Node | undefined, Branching[]>();
  const enclosings = new Map<ts.Node, ts.Node | undefined>();
  for (const node of branchingsIn(file).filter((each) => !standsAlone(each))) {
    // An `else if` is as deep as its chain is long, so it takes the answer from its parent.
    const enclosing = enclosings.has(node.parent)
      ? enclosings.get(node.parent)
      : enclosingFunction(node);
    enclosings.set(node, enclosing);
    remember(groups, enclosing, () => []).push(node);
  }
  return [...groups.values()];
});

/** Most `if`s have no `else` and no `if` after them, and cost nothing more than this. */
function standsAlone(node: Branching): boolean {
  if (ts.isSwitchStatement(node)) return node.caseBlock.clauses.length < 2;
  if (ts.isConditionalExpression(node)) {
    return ![node.whenTrue, node.whenFalse].map(skipParentheses).some(ts.isConditionalExpression);
  }
  if (node.elseStatement) return false;
  const next = statementAfter(node);
  return !next || !ts.isIfStatement(next);
}

/** What decides, within its function, whether a node runs: conditions of branches, and left operands. */
export function conditionsAround(node: ts.Node): ts.Expression[] {
  const conditions: ts.Expression[] = [];
  for (let part = node; !ts.isFunctionLike(part) && !ts.isSourceFile(part); part = part.parent) {
    const condition = conditionIn(part.parent);
    if (condition && condition !== part) conditions.push(condition);
  }
  return conditions;
}

function conditionIn(node: ts.Node): ts.Expression | undefined {
  if (ts.isBinaryExpression(node)) return junctionOf(node) ? node.left : undefined;
  if (!isBranching(node)) return undefined;
  return ts.isSwitchStatement(node) ? node.expression : conditionOf(node);
}
