import ts from "../../compiler/typescript.cjs";
import { block, type Code, codeOf, isTight, lines, type Substitute } from "../../edits/code.js";
import type { Condition, Leaf } from "../../semantics/dispatch/condition.js";
import { reachesFallback, type Route } from "../../semantics/dispatch/coverage.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isReference, namesDeclaredBy } from "../../syntax/references.js";
import { findAll } from "../../syntax/tree.js";
import { partsOn, testOf } from "../analysis/routes.js";

/** Some statements, and whether control can run past them. */
export interface Written {
  readonly code: Code;
  readonly leaves: boolean;
}

/** Writes a body, or with none what happens where the dispatch did nothing. */
export type BodyWriter = (body: Body | undefined) => Written;

/**
 * The statements that take a value along its route: its guards as `if`s, then its last body.
 * @param rest What to do past the last guard, in place of the fallback.
 */
export function routeCode(
  route: Route,
  dispatch: Dispatch,
  substitute: Substitute,
  write: BodyWriter,
  rest?: Written,
): Written {
  const final = finalBodyOf(route, dispatch);
  const last = rest ?? write(final);
  const arms = route.flatMap(({ branch, guard }) =>
    guard ? [{ test: conditionCode(guard, substitute), ...write(branch.body) }] : [],
  );
  const ifs = arms.map(({ test, code }) => `if (${test}) ${block(code)}`);
  const allLeave = arms.every(({ leaves }) => leaves);
  const isFlat = allLeave && !(final && !rest && hidesNames(final, route, dispatch));
  const code = isFlat
    ? lines(...ifs, last.code)
    : [...ifs, ...(last.code ? [block(last.code)] : [])].join(" else ");
  return { code, leaves: allLeave && last.leaves };
}

/** The body that a route ends in. */
export function finalBodyOf(route: Route, { fallback }: Dispatch): Body | undefined {
  return reachesFallback(route) ? fallback : route.at(-1)?.branch.body;
}

/** Whether the body, out of its block, would declare a name that the rest of the route uses. */
function hidesNames(body: Body, route: Route, dispatch: Dispatch): boolean {
  const declared = new Set(namesDeclaredBy(body.nodes).map(({ text }) => text));
  const others = partsOn([route], dispatch).nodes.filter((node) => !body.nodes.includes(node));
  return declared.size > 0 && findAll(others, isReference).some(({ text }) => declared.has(text));
}

/** A route through the branches of a ternary, as a ternary. */
export function routeExpression(route: Route, dispatch: Dispatch, substitute: Substitute): Code {
  const valueOf = (body: Body | undefined): Code =>
    body?.nodes[0] ? codeOf(body.nodes[0], substitute) : "undefined";
  const arms = route.flatMap(({ branch, guard }) =>
    guard ? [`${conditionCode(guard, substitute)} ? ${valueOf(branch.body)} : `] : [],
  );
  return arms.join("") + valueOf(finalBodyOf(route, dispatch));
}

type Context = "alone" | "or" | "and" | "not";

function conditionCode(
  condition: Condition,
  substitute: Substitute,
  context: Context = "alone",
): Code {
  if ("operands" in condition) {
    const { kind, operands } = condition;
    const code = operands
      .map((each) => conditionCode(each, substitute, kind))
      .join(kind === "and" ? " && " : " || ");
    return context === "alone" ? code : `(${code})`;
  }
  if (condition.kind !== "not") return leafCode(testOf(condition), false, substitute, context);
  const { operand } = condition;
  return "node" in operand
    ? leafCode(testOf(operand), true, substitute, context)
    : `!${conditionCode(operand, substitute, "not")}`;
}

function leafCode(leaf: Leaf, isNegated: boolean, substitute: Substitute, context: Context): Code {
  if (leaf.kind === "nullish") {
    const subject = codeOf(leaf.subject, substitute);
    if (leaf.node === leaf.subject) return isNegated ? subject : `!${subject}`;
    const [value, another] = leaf.values;
    return `${subject} ${isNegated ? "!" : "="}${another ? "= null" : `== ${value ?? "null"}`}`;
  }
  const { node } = leaf;
  const code = codeOf(node, substitute);
  if (isNegated) return isTight(node) ? `!${code}` : `!(${code})`;
  return context !== "alone" && bindsLoosely(node) ? `(${code})` : code;
}

function bindsLoosely(node: ts.Expression): boolean {
  if (!ts.isBinaryExpression(node))
    return ts.isConditionalExpression(node) || ts.isYieldExpression(node);
  const { kind } = node.operatorToken;
  return (
    kind === ts.SyntaxKind.QuestionQuestionToken ||
    kind === ts.SyntaxKind.CommaToken ||
    (kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment)
  );
}
