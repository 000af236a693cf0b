import ts from "../../compiler/typescript.cjs";
import { hasDocTag } from "../../syntax/documentation.js";
import { isFunctionWithBody, pathOf, unwrap } from "../../syntax/expressions.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Member } from "../hierarchy/members.js";
import { neverReturnsIn } from "../hierarchy/never.js";

/** The way in which some code ends in an error. */
export interface Failure {
  readonly verb: "throws" | "rejects";
  /** The value thrown or rejected with, where the code itself names it. */
  readonly error: ts.Expression | undefined;
}

/** How a function fails, if that is all it does. */
export function soleFailureOf(
  { body }: ts.FunctionLikeDeclaration,
  hierarchy: Hierarchy,
): Failure | undefined {
  if (!body) return undefined;
  if (!ts.isBlock(body)) return failureOfExpression(body, true, hierarchy);
  const last = body.statements.at(-1);
  const isAlone = last && body.statements.slice(0, -1).every(isPreamble);
  return isAlone ? failureOf(last, hierarchy) : undefined;
}

/** Whether a function does nothing but fail with an error of its own. */
export function refusesOutright(body: ts.FunctionLikeDeclaration, hierarchy: Hierarchy): boolean {
  const failure = soleFailureOf(body, hierarchy);
  return !!failure && !rethrowsArgument(body, failure);
}

/** A `throw`, a call of a function that never returns, or a rejected promise as the result. */
export function failureOf(statement: ts.Statement, hierarchy: Hierarchy): Failure | undefined {
  if (ts.isThrowStatement(statement)) return { verb: "throws", error: statement.expression };
  const isReturn = ts.isReturnStatement(statement);
  const expression =
    isReturn || ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return expression && failureOfExpression(expression, isReturn, hierarchy);
}

function failureOfExpression(
  expression: ts.Expression,
  isResult: boolean,
  hierarchy: Hierarchy,
): Failure | undefined {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return failureOfExpression(node.expression, true, hierarchy);
  if (ts.isNewExpression(node)) return isResult ? rejectionBy(node) : undefined;
  if (!ts.isCallExpression(node)) return undefined;
  if (pathOf(node.expression) === "Promise.reject") {
    return isResult ? { verb: "rejects", error: node.arguments[0] } : undefined;
  }
  return neverReturnsIn(hierarchy)(node) ? { verb: "throws", error: undefined } : undefined;
}

/** `new Promise((_, reject) => reject(error))`. */
function rejectionBy({ expression, arguments: given }: ts.NewExpression): Failure | undefined {
  const executor = pathOf(expression) === "Promise" ? given?.[0] : undefined;
  if (!executor || !isFunctionWithBody(executor)) return undefined;
  const { body, parameters } = executor;
  const parts: readonly ts.Node[] = ts.isBlock(body) ? body.statements : [body];
  const [only, another] = parts;
  if (!only || another) return undefined;
  if (ts.isThrowStatement(only)) return { verb: "rejects", error: only.expression };
  const call =
    ts.isExpressionStatement(only) || ts.isReturnStatement(only) ? only.expression : only;
  const rejects =
    call &&
    ts.isCallExpression(call) &&
    call.expression.getText() === parameters[1]?.name.getText();
  return rejects ? { verb: "rejects", error: call.arguments[0] } : undefined;
}

/** What may lead up to a failure without being work: building a message, logging it, `void unused`. */
function isPreamble(statement: ts.Statement): boolean {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.every(
      ({ initializer }) =>
        !initializer || (!ts.isAwaitExpression(initializer) && !ts.isCallExpression(initializer)),
    );
  }
  if (!ts.isExpressionStatement(statement)) return false;
  const { expression } = statement;
  return ts.isVoidExpression(expression)
    ? ts.isIdentifier(expression.expression)
    : ts.isCallExpression(expression) && !!pathOf(expression.expression)?.startsWith("console.");
}

/** Whether a function has no statement, or only a `return` with no value. */
export function isEmpty({ body }: ts.FunctionLikeDeclaration): boolean {
  return (
    !!body &&
    ts.isBlock(body) &&
    body.statements.every((statement) => ts.isReturnStatement(statement) && !statement.expression)
  );
}

export function documentsThrows({ declarations }: Member): boolean {
  return declarations.some((declaration) => hasDocTag(declaration, "throws", "throw", "exception"));
}

/** Whether failing is the member's stated job: by its result type, or a name like `getOrThrow`. */
export function isMeantToFail({ name, declarations }: Member): boolean {
  return (
    /^_*(?:throw|rethrow|raise)(?![a-z])|Or(?:Else)?(?:Throw|Fail|Die)/.test(name) ||
    declarations.some((declaration) => {
      const result = resultTypeOf(declaration)?.getText().replaceAll(/\s/g, "");
      return result === "never" || result === "Promise<never>";
    })
  );
}

function resultTypeOf(declaration: ts.Node): ts.TypeNode | undefined {
  if (ts.isFunctionLike(declaration)) return declaration.type;
  if (!ts.isPropertyDeclaration(declaration) && !ts.isPropertySignature(declaration)) {
    return undefined;
  }
  const value =
    declaration.type ??
    (ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined);
  return value && ts.isFunctionLike(value) ? value.type : declaration.type;
}

/** `onError(error) { throw error; }` passes a failure on, which is one way to handle it. */
export function rethrowsArgument(
  { parameters }: ts.FunctionLikeDeclaration,
  { error }: Failure,
): boolean {
  const passedOn = error && (causeOf(error) ?? error);
  const path = passedOn && pathOf(passedOn);
  return parameters.some(({ name }) => ts.isIdentifier(name) && name.text === path);
}

/** The `error` of `new Error("…", { cause: error })`. */
function causeOf(error: ts.Expression): ts.Expression | undefined {
  const options = ts.isNewExpression(error) ? error.arguments?.at(-1) : undefined;
  const cause =
    options && ts.isObjectLiteralExpression(options)
      ? options.properties.find(({ name }) => name?.getText() === "cause")
      : undefined;
  if (!cause) return undefined;
  if (ts.isShorthandPropertyAssignment(cause)) return cause.name;
  return ts.isPropertyAssignment(cause) ? cause.initializer : undefined;
}
