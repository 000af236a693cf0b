import ts from "../../compiler/typescript.cjs";
import { leaves } from "../../syntax/completion.js";
import {
  isSimpleAssignment,
  isValueHolder,
  isWritten,
  unwrap,
  withWrappers,
} from "../../syntax/expressions.js";
import { nameOfFunction } from "../../syntax/functions.js";
import { isReference } from "../../syntax/references.js";
import { contains, enclosingFunction, findAll } from "../../syntax/tree.js";
import type { Dispatch } from "./dispatch.js";

/**
 * Whether the dispatch is what its function is for, so that the function's name says what the branches
 * do. Beside it the function may only declare variables, leave early, and return a variable.
 */
export function isFunctionsJob({ anchor, nodes }: Dispatch): boolean {
  const enclosing = enclosingFunction(anchor);
  const body = enclosing && nameOfFunction(enclosing) && enclosing.body;
  if (!body || ts.isConstructorDeclaration(enclosing)) return false;
  const [first] = nodes;
  if (!ts.isBlock(body)) return unwrap(body) === first;
  const names = findAll(nodes, isReference);
  const mentioned = names.map(({ text }) => text);
  const written = names.filter(isWritten).map(({ text }) => text);
  const isAside = (statement: ts.Statement): boolean => {
    if (nodes.includes(statement)) return true;
    if (ts.isReturnStatement(statement)) {
      const result = statement.expression && unwrap(statement.expression);
      // A variable that the branches only change the inside of is what the function is for.
      const isBuilt = (name: ts.Node): boolean =>
        ts.isIdentifier(name) && !written.includes(name.text) && mentioned.includes(name.text);
      return (
        !result ||
        result === first ||
        (!isBuilt(result) && findAll([result], ts.isCallOrNewExpression).length === 0)
      );
    }
    if (contains(statement, first)) return false;
    return statement.pos < first.pos
      ? ts.isVariableStatement(statement) ||
          (ts.isIfStatement(statement) &&
            !statement.elseStatement &&
            leaves([statement.thenStatement]))
      : ts.isThrowStatement(statement);
  };
  return body.statements.every(isAside);
}

/** Whether every branch ends by giving one variable its value, or the dispatch is that value. */
export function computesVariable({ branches, nodes: [first] }: Dispatch): boolean {
  if (!ts.isStatement(first)) return isValueHolder(withWrappers(first).parent);
  const targets = branches.map(({ body }) => {
    const last = body.nodes.at(-1);
    const write = last && ts.isExpressionStatement(last) ? last.expression : undefined;
    return write && isSimpleAssignment(write) && ts.isIdentifier(write.left)
      ? write.left.text
      : undefined;
  });
  return targets.every((name) => name !== undefined && name === targets[0]);
}
