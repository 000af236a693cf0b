import ts from "../../compiler/typescript.cjs";
import { isTypeTest, leavesIn } from "../../semantics/dispatch/condition.js";
import { routeOf } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { writesToVariable } from "../../semantics/hierarchy/writes.js";
import { siblingsOf } from "../../syntax/completion.js";
import { pathOf, withWrappers } from "../../syntax/expressions.js";
import { contains, enclosingFunction, findAll } from "../../syntax/tree.js";
import { isSubject } from "./subject.js";

/** `items[i]` in a `for` that counts `i` over the indices of `items`, up or down. */
export function isIndexedByCounter(
  access: ts.ElementAccessExpression,
  hierarchy: Hierarchy,
): boolean {
  const counter = hierarchy.symbolAt(access.argumentExpression);
  const variable = counter?.valueDeclaration;
  const list = pathOf(access.expression);
  if (!variable || !ts.isVariableDeclaration(variable) || list === undefined) return false;
  const loop = variable.parent.parent;
  if (!ts.isForStatement(loop) || !contains(loop.statement, access)) return false;
  const head = [variable.initializer, loop.condition, loop.incrementor]
    .map((part) =>
      part
        ?.getText()
        .replaceAll(/\s/g, "")
        .replace(/^(\+\+|--)(.+)/, "$2$1"),
    )
    .join(";");
  const index = counter.name;
  const heads = [
    `0;${index}<${list}.length;${index}++`,
    `0;${index}<${list}.length;${index}+=1`,
    `${list}.length-1;${index}>=0;${index}--`,
  ];
  const mayShrink = (node: ts.Node): boolean =>
    ts.isExpression(node) &&
    node.pos < access.pos &&
    pathOf(node) === list &&
    !ts.isElementAccessExpression(node.parent);
  return (
    heads.includes(head) &&
    enclosingFunction(access) === enclosingFunction(loop) &&
    writesToVariable(counter, hierarchy).every((write) => !contains(loop.statement, write)) &&
    findAll([loop.statement], mayShrink).length === 0
  );
}

/** Whether a missing subject ends in a `TypeError` anyway: just before the dispatch, or in its fallback's `throw`. */
export function isDereferenced(dispatch: Dispatch): boolean {
  const { subject, hierarchy, nodes, fallback, branches } = dispatch;
  const reads = (statement: ts.Node): boolean =>
    findAll([statement], (node) => isSubject(node, dispatch)).some((use) =>
      isSurelyRead(use, statement),
    );
  const [thrown] = fallback?.nodes ?? [];
  const isByTypeAlone = branches.every(({ condition }) => leavesIn(condition).every(isTypeTest));
  const passesBranches = isByTypeAlone && routeOf(dispatch, "undefined").length === 0;
  if (thrown && ts.isThrowStatement(thrown) && passesBranches && reads(thrown)) return true;

  const variable = ts.isIdentifier(subject) ? hierarchy.symbolAt(subject) : undefined;
  const statement = ts.findAncestor(nodes[0], (node) =>
    ts.isFunctionLike(node) ? "quit" : ts.isStatement(node),
  );
  if (!variable || !statement || writesToVariable(variable, hierarchy).length > 0) return false;
  return siblingsOf(statement as ts.Statement).some(
    (each) => each.end <= statement.pos && reads(each),
  );
}

/** Whether running the statement always reads a member of the expression. */
export function isSurelyRead(use: ts.Expression, statement: ts.Node): boolean {
  const access = withWrappers(use).parent;
  if (!ts.isPropertyAccessExpression(access) || access.questionDotToken) return false;
  const alwaysRuns = (node: ts.Node): boolean => {
    const { parent } = node;
    if (ts.isIfStatement(parent)) return parent.expression === node;
    if (ts.isConditionalExpression(parent)) return parent.condition === node;
    if (ts.isBinaryExpression(parent))
      return parent.left === node || !/^(?:&&|\|\||\?\?)/.test(parent.operatorToken.getText());
    if (ts.isStatement(parent))
      return (
        ts.isExpressionStatement(parent) ||
        ts.isVariableStatement(parent) ||
        ts.isThrowStatement(parent)
      );
    return (
      !ts.isFunctionLike(parent) &&
      !ts.isClassLike(parent) &&
      !ts.isOptionalChain(parent) &&
      !ts.isBindingElement(parent)
    );
  };
  for (let node: ts.Node = access; node !== statement; node = node.parent)
    if (!alwaysRuns(node)) return false;
  return true;
}
