import ts from "../../compiler/typescript.cjs";
import { equalityOf, isNegation } from "../../syntax/conditions.js";
import {
  hasModifier,
  isAssignment,
  isConst,
  isThis,
  isWritten,
  pathOf,
  unwrap,
} from "../../syntax/expressions.js";
import { localSymbolAt } from "../../syntax/references.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { isUnresolved } from "../hierarchy/unresolved.js";
import { align, type Column } from "./alignment.js";
import { type Branching, branchingsIn } from "./branchings.js";
import { armsFrom } from "./chains.js";
import { clauseGroupsOf } from "./clauses.js";
import { leavesIn } from "./condition.js";
import type { Body, Dispatch } from "./dispatch.js";
import { dispatchesBelow, dispatchesIn } from "./read-dispatch.js";
import { mentionsOfSubject } from "./subject.js";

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
  const chains = dispatchesIn(file, hierarchy, hasTwinBodies);
  const isInChain = (node: Branching): boolean =>
    dispatchesIn(file, hierarchy, (start) => enclosingFunction(start) === enclosingFunction(node))
      .flatMap(({ branches }) => branches)
      .some((branch) => branch.node === node);
  const singles = branchingsIn(file)
    .filter(hasTwinSides)
    .filter((node) => !isInChain(node))
    .flatMap((node) => dispatchesBelow(node, hierarchy).filter(({ nodes }) => nodes[0] === node));
  return [...chains, ...singles].flatMap((dispatch) => redundancyOf(dispatch) ?? []);
}

/** Whether the first body of a branching is the same code as the next one. */
function hasTwinBodies(node: Branching): boolean {
  const [first, second] = firstBodiesOf(node);
  return !!first && !!second && !!align([first, second]);
}

function firstBodiesOf(node: Branching): (Body | undefined)[] {
  if (ts.isSwitchStatement(node)) {
    return clauseGroupsOf(node, () => true)
      .filter(({ clauses }) => clauses.some(ts.isCaseClause))
      .map(({ body }) => body);
  }
  const [first, second] = armsFrom(
    node,
    () => true,
    () => true,
  );
  return [first?.body, second?.body];
}

/** An `if` or a ternary with the same code on both sides. */
function hasTwinSides(node: Branching): boolean {
  if (ts.isSwitchStatement(node)) return false;
  const [arm] = armsFrom(
    node,
    () => false,
    () => false,
  );
  // This spares collecting the long rest of a block for each early return.
  if (!arm || (arm.restTrails && node.parent.end - node.end > 4 * (node.end - node.pos)))
    return false;
  const rest = arm.rest();
  return !!rest && !!align([arm.body, rest]);
}

export function redundancyOf(dispatch: Dispatch): Redundancy | undefined {
  const { branches, fallback, fallsThrough } = dispatch;
  const own = branches.map(({ body }) => body);
  if (fallsThrough || own.some(({ nodes }) => nodes.length === 0)) return undefined;
  const withFallback = fallback ? [[...own, fallback]] : [];
  for (const bodies of asksSubject(dispatch) ? withFallback : [...withFallback, own]) {
    const columns = new Set(bodies).size > 1 ? align(bodies) : undefined;
    if (columns?.every((column) => meansTheSame(column, dispatch))) {
      return { dispatch, bodies, columns, includesFallback: bodies !== own };
    }
  }
  return undefined;
}

/** With a guard such as `&& shape.radius > 1`, the branches differ in what they ask, if not in what they do. */
function asksSubject(dispatch: Dispatch): boolean {
  const guards = dispatch.branches
    .flatMap(({ condition }) => leavesIn(condition))
    .flatMap(({ kind, node }) => (kind === "other" ? node : []));
  return mentionsOfSubject(dispatch, guards).length > 0;
}

/** Whether an expression is used in a way that suits the union of the types it has in each branch. */
function meansTheSame(column: Column, dispatch: Dispatch): boolean {
  const { hierarchy } = dispatch;
  if (!mayVary(column)) return true;
  const isOneType = hasUnresolved(column, hierarchy)
    ? isOneDeclaration(column, dispatch)
    : areAllOne(column.map((node) => hierarchy.checker.getTypeAtLocation(node)));
  return isOneType || takesAnyOf(column, hierarchy);
}

function mayVary(column: Column): boolean {
  const [first] = column;
  if (!first || isName(first)) return false;
  return column.some((node) => node !== unwrap(node)) || pathOf(first) !== undefined;
}

function hasUnresolved(column: Column, { checker }: Hierarchy): boolean {
  return column.some((node) => isUnresolved(checker.getTypeAtLocation(node), checker));
}

/** Whether the expressions have one type whatever that is: they name one thing, and no test narrows it. */
function isOneDeclaration(column: Column, dispatch: Dispatch): boolean {
  const { hierarchy, branches } = dispatch;
  const [first] = column;
  const tested = findAll(
    branches.flatMap(({ condition }) => leavesIn(condition)).map(({ node }) => node),
    ts.isExpression,
  );
  if (!first || tested.some((node) => pathOf(node) === pathOf(first))) return false;
  if (column.every(isThis)) return true;
  if (column.every(ts.isIdentifier))
    return areAllOne(
      column.map((node) => localSymbolAt(node, hierarchy.checker)?.valueDeclaration),
    );
  if (!column.every((node) => ts.isPropertyAccessExpression(node) || ts.isCallExpression(node)))
    return false;
  const members = column.map((node) => hierarchy.symbolAt(node));
  return (
    (!!members[0]?.declarations && areAllOne(members)) ||
    isOneDeclaration(
      column.map(({ expression }) => expression),
      dispatch,
    )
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
  if (parents.every(ts.isPropertyAccessExpression))
    return !hasUnresolved(column, hierarchy) && isSharedMember(parents, hierarchy);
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
  const callees = calls.map(({ expression }) => checker.getTypeAtLocation(expression));
  if (callees.some((type) => isUnresolved(type, checker))) return false;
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
