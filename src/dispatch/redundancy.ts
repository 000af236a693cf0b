import ts from "typescript";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import {
  hasModifier,
  isAssignment,
  isConst,
  isWritten,
  pathOf,
  unwrap,
} from "../syntax/expressions.js";
import { align, type Column } from "./alignment.js";
import { type Branching, branchingsIn } from "./branchings.js";
import { bodyOf, statementsAfter } from "./chains.js";
import type { Body, Dispatch } from "./dispatch.js";
import { equalityOf, isNegation } from "./read-condition.js";
import { dispatchesBelow, dispatchesIn } from "./read-dispatch.js";

/** A dispatch whose branches are all the same code. */
export interface Redundancy {
  readonly dispatch: Dispatch;
  /** Whether the fallback is that code too, so that the tests decide nothing. */
  readonly includesFallback: boolean;
  /** The bodies that are the same, in order. */
  readonly bodies: readonly Body[];
  readonly columns: readonly Column[];
}

export function redundanciesIn(file: ts.SourceFile, hierarchy: Hierarchy): Redundancy[] {
  const chains = dispatchesIn(file, hierarchy);
  const taken = new Set(chains.flatMap(({ branches }) => branches.map(({ node }) => node)));
  const singles = branchingsIn(file)
    .filter((node) => !taken.has(node) && hasTwinSides(node))
    .flatMap((node) => dispatchesBelow(node, hierarchy).filter(({ nodes }) => nodes[0] === node));
  return [...chains, ...singles].flatMap((dispatch) => redundancyOf(dispatch) ?? []);
}

function hasTwinSides(node: Branching): boolean {
  if (ts.isSwitchStatement(node)) return false;
  const [first, second] = ts.isIfStatement(node)
    ? [
        bodyOf(node.thenStatement),
        node.elseStatement ? bodyOf(node.elseStatement) : tailAfter(node),
      ]
    : [bodyOf(node.whenTrue), bodyOf(node.whenFalse)];
  return !!second && !!align([first, second]);
}

/** The rest of the block, if it is short enough to repeat the `if`'s body. */
function tailAfter(node: ts.IfStatement): Body | undefined {
  return node.parent.end - node.end < 4 * (node.end - node.pos) ? statementsAfter(node) : undefined;
}

function redundancyOf(dispatch: Dispatch): Redundancy | undefined {
  const { branches, fallback, fallsThrough, hierarchy } = dispatch;
  const own = branches.map(({ body }) => body);
  if (fallsThrough || own.some(({ nodes }) => nodes.length === 0)) return undefined;
  for (const bodies of fallback ? [[...own, fallback], own] : [own]) {
    const columns = new Set(bodies).size > 1 ? align(bodies) : undefined;
    if (columns?.every((column) => meansTheSame(column, hierarchy))) {
      return { dispatch, bodies, columns, includesFallback: bodies !== own };
    }
  }
  return undefined;
}

/** Whether an expression is used in a way that suits the union of the types it has in each branch. */
function meansTheSame(column: Column, hierarchy: Hierarchy): boolean {
  const [first] = column;
  if (!first || isName(first)) return true;
  const mayVary = column.some((node) => node !== unwrap(node)) || pathOf(first) !== undefined;
  return (
    !mayVary ||
    areAllOne(column.map((node) => hierarchy.checker.getTypeAtLocation(node))) ||
    takesAnyOf(column, hierarchy)
  );
}

function isName(node: ts.Node): boolean {
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
  return !isShorthand && "name" in node.parent && node.parent.name === node;
}

function takesAnyOf(column: Column, hierarchy: Hierarchy): boolean {
  const [node] = column;
  if (!node || isWritten(node)) return false;
  const { parent } = node;
  const parents = column.map((each) => each.parent);
  if (parents.every(ts.isPropertyAccessExpression)) return isSharedMember(parents, hierarchy);
  if (parents.every(ts.isCallOrNewExpression)) {
    return haveOneSignature(parents, parents[0]?.expression === node, hierarchy);
  }
  if (parents.every(ts.isAwaitExpression)) return takesAnyOf(parents, hierarchy);
  if (ts.isVariableDeclaration(parent)) return isConst(parent);
  if (isAssignment(parent)) return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return (
    ts.isStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isElementAccessExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    isNegation(parent) ||
    !!equalityOf(parent)
  );
}

/** Two private or protected members are not one member of a union, though they share a name. */
function isSharedMember(
  accesses: readonly ts.PropertyAccessExpression[],
  hierarchy: Hierarchy,
): boolean {
  const members = accesses.map(({ name }) => hierarchy.symbolAt(name)?.valueDeclaration);
  return (
    areAllOne(members) ||
    members.every(
      (member) => !member || !hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier),
    )
  );
}

function haveOneSignature(
  calls: readonly (ts.CallExpression | ts.NewExpression)[],
  calleeVaries: boolean,
  { checker }: Hierarchy,
): boolean {
  const signatures = calls.map((call) => checker.getResolvedSignature(call));
  const isPlain = ({ expression }: ts.CallExpression | ts.NewExpression): boolean => {
    const [signature, overload] = checker.getTypeAtLocation(expression).getCallSignatures();
    return !!signature && !overload && !signature.typeParameters;
  };
  const isOneFunction = areAllOne(signatures.map((signature) => signature?.declaration));
  return (
    (isOneFunction || (calleeVaries && calls.every(isPlain))) &&
    (calls[0]?.arguments ?? []).every((_, index) =>
      areAllOne(signatures.map((signature) => signature?.getTypeParameterAtPosition(index))),
    )
  );
}

function areAllOne(values: readonly unknown[]): boolean {
  return new Set(values).size === 1;
}
