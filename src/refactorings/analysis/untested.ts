import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { leavesIn } from "../../semantics/dispatch/condition.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { outermostFunctionOf } from "../../syntax/tree.js";

/** The code that runs before the body of any branch: from the function's start, and the conditions. */
const leadOf = cached(({ nodes: [start], branches }: Dispatch): string => {
  const enclosing = outermostFunctionOf(start);
  const from = ts.isFunctionLike(enclosing) ? enclosing.parameters.end : enclosing.pos;
  const to = ts.isSwitchStatement(start) ? start.caseBlock.pos : start.pos;
  const tests = branches.flatMap(({ condition }) => leavesIn(condition));
  return [
    start.getSourceFile().text.slice(from, to),
    ...tests.map(({ node }) => node.getText()),
  ].join(" ");
});

/**
 * Whether the text alone shows that nothing narrows a read in the body that starts at `bodyStart`.
 * The compiler would go back over every earlier branch to say so.
 *
 * A property or a plain parameter is narrowed only by code that spells its name, or that reads a
 * computed key. Other bodies do not count, since the way in through the conditions passes them by.
 */
export function isUntested(read: ts.Expression, bodyStart: number, dispatch: Dispatch): boolean {
  const isNamed = ts.isPropertyAccessExpression(read) || isPlainParameter(read, dispatch);
  if (!isNamed) return false;
  const { text } = ts.isPropertyAccessExpression(read) ? read.name : read;
  const codes = [leadOf(dispatch), read.getSourceFile().text.slice(bodyStart, read.pos)];
  return !codes.some((code) => code.includes(text) || code.includes("["));
}

/** A default value narrows a parameter, and so can its siblings where it has no type of its own. */
function isPlainParameter(read: ts.Expression, { hierarchy }: Dispatch): read is ts.Identifier {
  const declaration = ts.isIdentifier(read) && hierarchy.symbolAt(read)?.valueDeclaration;
  return (
    !!declaration && ts.isParameter(declaration) && !!declaration.type && !declaration.initializer
  );
}
