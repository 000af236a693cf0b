import ts from "../../src/compiler/typescript.cjs";
import { flowContainerOf } from "../../src/semantics/flow/graph.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { holdsStatements } from "../../src/syntax/completion.js";
import { equalityOf } from "../../src/syntax/conditions.js";
import {
  hasModifier,
  isAction,
  isAssignment,
  isCast,
  isConst,
  isWrapper,
  pathOf,
  withWrappers,
} from "../../src/syntax/expressions.js";
import { contains, findAll } from "../../src/syntax/tree.js";

/** The `const raster = … as Raster;` whose every use would see a check placed after it. */
export function constantHolding(
  cast: ts.Node,
  hierarchy: Hierarchy,
): (ts.VariableDeclaration & { name: ts.Identifier }) | undefined {
  const { parent } = cast;
  if (!isPlainConstant(parent) || !standsInList(parent.parent.parent)) return undefined;
  const variable = hierarchy.symbolAt(parent.name);
  const isHoisted = (node: ts.Node): boolean =>
    (ts.isFunctionDeclaration(node) || ts.isClassLike(node) || ts.isExportSpecifier(node)) &&
    !contains(node, parent);
  const isSeen = (use: ts.Node): boolean =>
    use.pos > parent.pos && !ts.findAncestor(use, isHoisted);
  return variable && referencesInFile(variable, hierarchy).every(isSeen) ? parent : undefined;
}

function isPlainConstant(node: ts.Node): node is ts.VariableDeclaration & { name: ts.Identifier } {
  return (
    ts.isVariableDeclaration(node) &&
    ts.isIdentifier(node.name) &&
    !node.type &&
    isConst(node) &&
    !hasModifier(node, ts.ModifierFlags.Export) &&
    ts.isVariableDeclarationList(node.parent) &&
    node.parent.declarations.length === 1
  );
}

function standsInList(node: ts.Node): node is ts.Statement {
  return ts.isStatement(node) && holdsStatements(node.parent);
}

/** The statement or arrow body that always goes on to evaluate the cast, with no action before it. */
export function startOfEvaluation(cast: ts.Node): ts.Statement | ts.Expression | undefined {
  let node = cast;
  while (!ts.isStatement(node) && !ts.isArrowFunction(node.parent)) {
    if (!isAlwaysEvaluated(node)) return undefined;
    node = node.parent;
  }
  const isBody = ts.isArrowFunction(node.parent) && node.parent.body === node;
  const start = (isBody && ts.isExpression(node)) || standsInList(node) ? node : undefined;
  // The left side of an assignment is written only after the right side is evaluated.
  const isPending = (part: ts.Node): boolean =>
    isAssignment(part.parent) && part.parent.left === part && contains(part.parent, cast);
  const comesFirst = (part: ts.Node): boolean =>
    part.end <= cast.pos &&
    (ts.isVariableDeclaration(part) || (isAction(part) && !isPending(part)));
  return start && findAll([start], comesFirst).length === 0 ? start : undefined;
}

function isAlwaysEvaluated(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isBinaryExpression(parent)) {
    return parent.left === node || !/&&|\|\||\?\?/.test(parent.operatorToken.getText());
  }
  if (ts.isOptionalChain(parent)) return parent.expression === node;
  if (ts.isForOfStatement(parent)) return parent.expression === node;
  return !(
    ts.isIterationStatement(parent, false) ||
    ts.isCaseClause(parent) ||
    ts.isClassElement(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isShorthandPropertyAssignment(parent)
  );
}

/** The check narrows the value for later code too, where a cast or test for another type then fails to compile. */
export function isRetestedAfter(
  start: ts.Node,
  value: ts.Expression,
  cast: ts.AssertionExpression,
): boolean {
  const path = pathOf(value);
  const scope = ts.isArrowFunction(start.parent) ? start : flowContainerOf(start);
  const mentions = findAll([scope], ts.isExpression).filter(
    (node) => node.pos >= start.pos && !isWrapper(node) && pathOf(node) === path,
  );
  return mentions.some((mention) => {
    const outer = withWrappers(mention);
    const otherCasts = findAll([outer], isCast).filter(
      (other) => withWrappers(other) === outer && other.type.getText() !== cast.type.getText(),
    );
    const use = ts.isPropertyAccessExpression(outer.parent) ? outer.parent.parent : outer.parent;
    const isTested =
      !!equalityOf(use) ||
      ts.isSwitchStatement(use) ||
      (ts.isBinaryExpression(use) && ["in", "instanceof"].includes(use.operatorToken.getText()));
    return !contains(cast, mention) && (isTested || otherCasts.length > 0);
  });
}
