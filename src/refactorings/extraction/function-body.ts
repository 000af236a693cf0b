import ts from "../../compiler/typescript.cjs";
import { type Code, lines, REMOVED, type Substitute, textOf } from "../../edits/code.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Body } from "../../semantics/dispatch/dispatch.js";
import { isJump, siblingsOf } from "../../syntax/completion.js";
import { contains } from "../../syntax/tree.js";
import { withVerdicts } from "../analysis/further-tests.js";
import { partsOn } from "../analysis/routes.js";
import { bodyCode } from "../writing/bodies.js";
import { finalBodyOf, routeCode, type Written } from "../writing/branches.js";
import type { Scope } from "../writing/scope.js";
import { isEvolving } from "./evolving.js";
import { bodyLeaves, hasValue, seemsToLeave } from "./exits.js";
import { assignmentIn, endsInAssignments, type Output, remainingMentions } from "./outputs.js";
import type { Extraction } from "./plan.js";
import { typeOfVariable } from "./result-type.js";

/**
 * The statements of the function for one route.
 * @param names Respells the subject and whatever else has another name there.
 * @param rest An expression that does the rest of the work past the route's guards.
 */
export function functionBody(
  route: Route,
  extraction: Extraction,
  scope: Scope,
  names: Substitute,
  rest?: Code,
): Code {
  const { draft, outputs, type } = extraction;
  const { dispatch, hierarchy } = draft;
  const { end } = scope.style;
  const used = partsOn([route], dispatch).bodies.filter(
    (body) => !rest || body !== finalBodyOf(route, dispatch),
  );
  const locals = outputs.filter(
    (output) => !output.needsInput && used.some((body) => isNeededIn(body, output, extraction)),
  );

  const write = (body: Body | undefined): Written => {
    const substitute = withExits(body, extraction, withVerdicts(body, names), end);
    const code = body
      ? bodyCode(body, dispatch, substitute, (value) => `return ${value}${end}`)
      : "";
    if (body && isComplete(body, extraction)) return { code, leaves: true };
    // Past a complete `switch` a function that gives nothing back may simply end.
    if (body && extraction.results.length === 0 && seemsToLeave(body, dispatch))
      return { code, leaves: false };
    const value = resultAtEnd(extraction, locals);
    return { code: lines(code, value && `return ${value}${end}`), leaves: !!value };
  };
  const delegated =
    rest === undefined
      ? undefined
      : { code: `${type ? "return " : ""}${rest}${end}`, leaves: !!type };
  return lines(
    ...locals.map(({ name, symbol }) =>
      isEvolving(symbol)
        ? `let ${name}${end}`
        : `let ${name}: ${typeOfVariable(symbol, dispatch.anchor, hierarchy)(scope)}${end}`,
    ),
    routeCode(route, dispatch, names, write, delegated).code,
  );
}

function isNeededIn(body: Body, output: Output, { finals }: Extraction): boolean {
  return remainingMentions(body, output, finals).length > 0;
}

/** Whether the body, once rewritten, never runs past its end. */
function isComplete(body: Body, extraction: Extraction): boolean {
  const { exits, awaits, finals, draft } = extraction;
  if (exits.kind === "value" || awaits.kind === "last") return true;
  if (isDroppedExit(body.nodes.at(-1), extraction)) return false;
  return bodyLeaves(body, draft.dispatch) || endsInAssignments(body.nodes, finals);
}

/** A jump at the very end of a body, where there is nothing to return. */
function isDroppedExit(last: ts.Node | undefined, extraction: Extraction): boolean {
  const isBare = !!last && isJump(last) && !hasValue(last);
  return isBare && extraction.exits.kind === "proceed" && extraction.results.length === 0;
}

/** What a function returns where the dispatch simply ended. */
function resultAtEnd(
  { exits, results, awaits, draft }: Extraction,
  locals?: readonly Output[],
): string | undefined {
  if (exits.kind === "signal" && results.length === 0) return "false";
  if (exits.kind === "optional") return "undefined";
  if (exits.kind === "return") {
    const isVoid = exits.jumps
      .filter(hasValue)
      .every(
        ({ expression }) =>
          draft.hierarchy.checker.getTypeAtLocation(expression).flags & ts.TypeFlags.Void,
      );
    return isVoid && awaits.kind === "none" ? undefined : "undefined";
  }
  const isSet = (output: Output): boolean =>
    output.needsInput || !locals || locals.includes(output);
  const [only, another] = results;
  if (!another) return only && (isSet(only) ? only.name : "undefined");
  return `{ ${results.map((output) => (isSet(output) ? output.name : `${output.name}: undefined`)).join(", ")} }`;
}

/** Turns a body's jumps, final assignments and final awaits into `return`s. */
function withExits(
  body: Body | undefined,
  extraction: Extraction,
  names: Substitute,
  end: string,
): Substitute {
  const { exits, awaits, finals, outputs, results } = extraction;
  const isAwaited = (node: ts.Node): node is ts.AwaitExpression =>
    awaits.kind === "last" && ts.isAwaitExpression(node) && awaits.awaits.has(node);
  const mentioned = outputs.filter((output) => body && isNeededIn(body, output, extraction));

  const substitute: Substitute = (node) => {
    if (isAwaited(node)) return textOf(node.expression, substitute);
    if (ts.isExpressionStatement(node) && isAwaited(node.expression))
      return `return ${textOf(node.expression, substitute)}${end}`;
    const assignment = finals.has(node) ? assignmentIn(node) : undefined;
    if (assignment) return `return ${assignedValue(assignment, substitute)}${end}`;
    if (exits.kind === "optional" && exits.isBoxed && isJump(node) && exits.jumps.includes(node)) {
      const value = hasValue(node) ? textOf(node.expression, substitute) : "undefined";
      const isList =
        hasValue(node) &&
        ts.isBinaryExpression(node.expression) &&
        node.expression.operatorToken.kind === ts.SyntaxKind.CommaToken;
      return `return { value: ${isList ? `(${value})` : value} }${end}`;
    }
    if (
      !isJump(node) ||
      (hasValue(node) && exits.kind !== "signal") ||
      !(exits.endings.has(node) || exits.jumps.includes(node))
    )
      return names(node);

    const isPastReturn = siblingsOf(node).some((each) => each.end === node.pos && finals.has(each));
    if (isPastReturn || (node === body?.nodes.at(-1) && isDroppedExit(node, extraction)))
      return REMOVED;
    const signal = results.length > 0 ? "undefined" : "true";
    const value =
      exits.kind === "signal" && !exits.endings.has(node)
        ? signal
        : resultAtEnd(extraction, mentioned);
    return `return${value ? ` ${value}` : ""}${end}`;
  };
  return (node) =>
    body?.nodes.some((root) => contains(root, node)) ? substitute(node) : names(node);
}

/** The value that `x = e` or `x += e` gives `x`. */
function assignedValue(
  { left, operatorToken, right }: ts.BinaryExpression,
  substitute: Substitute,
): string {
  const value = textOf(right, substitute);
  const operator = operatorToken.getText().slice(0, -1);
  if (!operator) return value;
  const isProduct =
    ts.isBinaryExpression(right) &&
    /^[+-]$/.test(operator) &&
    /^[*/%]$/.test(right.operatorToken.getText());
  const isOperand =
    isProduct || ts.isLeftHandSideExpression(right) || ts.isPrefixUnaryExpression(right);
  return `${left.getText()} ${operator} ${isOperand ? value : `(${value})`}`;
}
