import ts from "../../compiler/typescript.cjs";
import { isAssignment, unwrap } from "../../syntax/expressions.js";
import type { Body } from "./dispatch.js";

/** The classes that the bodies create, if each that does not throw ends by creating another one. */
export function productsOf(bodies: readonly Body[]): ts.Expression[] | undefined {
  const results = bodies
    .map(({ nodes }) => nodes.at(-1))
    .filter((last) => !last || !ts.isThrowStatement(last))
    .map((last) => last && resultOf(last));
  if (!results.every((result) => result !== undefined && ts.isNewExpression(result))) {
    return undefined;
  }
  const classes = results.map(({ expression }) => expression);
  return new Set(classes.map((name) => name.getText())).size > 1 ? classes : undefined;
}

/** The value that a body's last node returns, assigns, or hands to a call such as `push`. */
function resultOf(node: ts.Statement | ts.Expression): ts.Expression | undefined {
  if (ts.isReturnStatement(node)) return node.expression && unwrap(node.expression);
  if (!ts.isStatement(node)) return unwrap(node);
  if (!ts.isExpressionStatement(node)) return undefined;
  const { expression } = node;
  if (isAssignment(expression)) return unwrap(expression.right);
  return ts.isCallExpression(expression) ? expression.arguments.at(-1) : undefined;
}
