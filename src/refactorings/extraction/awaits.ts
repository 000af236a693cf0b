import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { hasMetadata } from "../../semantics/modules/metadata.js";
import { isAction, skipParentheses } from "../../syntax/expressions.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import type { Parts } from "../analysis/routes.js";
import { refuse } from "../refusal.js";
import { escapingJumpsIn } from "./exits.js";
import { assignmentIn, isPlainAssignment } from "./outputs.js";

/** How awaits move with the branches so that everything resumes on the same tick as before. */
export type Awaits =
  | { readonly kind: "none" }
  /** The dispatch is all that matters in its function: the new code is `async` in its place. */
  | { readonly kind: "whole"; readonly modifier: ts.Node }
  /** Each branch ends in one `await`: the new code returns the operands, and the call is awaited. */
  | { readonly kind: "last"; readonly awaits: ReadonlySet<ts.AwaitExpression> };

export function awaitsOf(parts: Parts, dispatch: Dispatch, isGuarded: boolean): Awaits {
  const enclosing = enclosingFunction(dispatch.anchor);
  const pauses = findAll(parts.nodes, isPause).filter(
    (node) => enclosingFunction(node) === enclosing,
  );
  const [first] = pauses;
  if (!first) return { kind: "none" };
  const yielded = pauses.find(ts.isYieldExpression);
  if (yielded) refuse("host-context", "a branch yields", yielded);

  const modifier = enclosing?.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  if (
    modifier &&
    !enclosing?.asteriskToken &&
    !isGuarded &&
    // With no return type written, the metadata says `Promise` only of an `async` method.
    !(
      enclosing &&
      !enclosing.type &&
      hasMetadata(enclosing, dispatch.hierarchy.program.getCompilerOptions())
    ) &&
    preludeOf(dispatch)?.every(cannotThrow)
  )
    return { kind: "whole", modifier };

  const finals = parts.bodies.map((body) => {
    const last = body.nodes.at(-1);
    const isStraight = escapingJumpsIn(body).every((jump) => jump === last);
    return last && isStraight && (ts.isThrowStatement(last) || finalAwaitIn(last));
  });
  const awaits = new Set(finals.filter((each) => typeof each === "object"));
  const forms = new Set([...awaits].map(formOf));
  return !parts.hasGap && finals.every(Boolean) && awaits.size === pauses.length && forms.size === 1
    ? { kind: "last", awaits }
    : refuse(
        "await",
        "moving this `await` into a function would change when the code around it resumes",
        first,
      );
}

function isPause(node: ts.Node): boolean {
  return (
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    (ts.isForOfStatement(node) && !!node.awaitModifier) ||
    (ts.isVariableDeclarationList(node) && node.getText().startsWith("await"))
  );
}

function finalAwaitIn(last: ts.Statement | ts.Expression): ts.AwaitExpression | undefined {
  const inStatement =
    ts.isReturnStatement(last) || ts.isExpressionStatement(last) ? last.expression : undefined;
  const value = isPlainAssignment(last)
    ? assignmentIn(last)?.right
    : ts.isStatement(last)
      ? inStatement
      : last;
  return value && ts.isAwaitExpression(value) ? value : undefined;
}

/** Equal for awaits whose result goes to the same place. */
function formOf({ parent }: ts.AwaitExpression): string | ts.SyntaxKind {
  return ts.isBinaryExpression(parent) ? parent.left.getText() : parent.kind;
}

/** Once the enclosing function is no longer `async`, what it throws would be no rejection. */
function cannotThrow(statement: ts.Statement): boolean {
  const isSafeCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && /^(?:Math|console)\.\w+$/.test(node.expression.getText());
  return (
    (ts.isVariableStatement(statement) || ts.isExpressionStatement(statement)) &&
    findAll([statement], (node) => isAction(node) || isPause(node)).every(isSafeCall)
  );
}

/** The statements before the dispatch, if it is the last thing that its function does. */
function preludeOf({ nodes, form }: Dispatch): ts.Statement[] | undefined {
  const body = enclosingFunction(nodes[0])?.body;
  if (!body) return undefined;
  if (!ts.isBlock(body)) return skipParentheses(body) === nodes[0] ? [] : undefined;
  const last = body.statements.at(-1);
  const returned = last && ts.isReturnStatement(last) && last.expression;
  const isLast =
    form === "ternary" ? returned && skipParentheses(returned) === nodes[0] : last === nodes.at(-1);
  return isLast ? body.statements.slice(0, -nodes.length) : undefined;
}

/** Whether the function around the dispatch does nothing else. */
export function isWholeFunction(dispatch: Dispatch): boolean {
  return preludeOf(dispatch)?.length === 0;
}
