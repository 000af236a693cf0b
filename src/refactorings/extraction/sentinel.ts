import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import type { Jump } from "../../syntax/completion.js";
import { isWritten, skipParentheses } from "../../syntax/expressions.js";
import type { Parts } from "../analysis/routes.js";
import { hidesNull, unsoundSourceAt } from "../analysis/unsound-sources.js";
import { type Exits, hasValue } from "./exits.js";
import { assignmentIn, endsInAssignments, finalAssignmentsIn, type Output } from "./outputs.js";

const VAGUE =
  ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable;

/** Whether `undefined` is free to mean something else where this value is expected. */
function isSurelyDefined(value: ts.Expression, hierarchy: Hierarchy): boolean {
  return (
    !hidesNull(hierarchy) &&
    !tsutils
      .unionConstituents(hierarchy.checker.getTypeAtLocation(value))
      .some(({ flags }) => flags & VAGUE) &&
    (ts.isObjectLiteralExpression(value) || !unsoundSourceAt(skipParentheses(value), hierarchy))
  );
}

/**
 * Where some branches return and others go on, `undefined` stands for going on. If it cannot, or the
 * result is needed for a variable, one and the same constant `return` can stay with the caller. Other
 * values that may be `undefined` come back in a box.
 */
export function settleExits(exits: Exits, assigns: boolean, { hierarchy }: Dispatch): Exits {
  const [first] = exits.jumps;
  if (exits.kind !== "optional" || !first) return exits;
  const unsure = exits.jumps.find(
    (jump) => !hasValue(jump) || !isSurelyDefined(jump.expression, hierarchy),
  );
  const constant = constantOf(first);
  if (
    (unsure || assigns) &&
    constant &&
    exits.jumps.every((jump) => constantOf(jump) === constant)
  ) {
    return { ...exits, kind: "signal", jump: first };
  }
  return unsure ? { ...exits, isBoxed: true } : exits;
}

function constantOf(jump: Jump): string | undefined {
  const text = hasValue(jump) ? jump.expression.getText() : undefined;
  const isLiteral = hasValue(jump) && ts.isLiteralExpression(jump.expression);
  return isLiteral || /^(?:null|undefined|true|false|-\d+|\[\])$/.test(text ?? "")
    ? text
    : undefined;
}

/** Whether the functions can return the variable's new value, and `undefined` to ask for the jump. */
export function canSignalByAbsence(
  output: Output,
  exits: Exits,
  parts: Parts,
  { hierarchy }: Dispatch,
): boolean {
  if (exits.kind !== "signal") return false;
  const finals = new Set<ts.Node>(
    parts.bodies.flatMap(({ nodes }) => finalAssignmentsIn(nodes, output)),
  );
  const values = [...finals].flatMap((each) => assignmentIn(each)?.right ?? []);
  const isAlwaysSet =
    !parts.hasGap &&
    exits.endings.size === 0 &&
    parts.bodies.every(({ nodes }) => endsInAssignments(nodes, finals));
  const declared = tsutils.unionConstituents(hierarchy.checker.getTypeOfSymbol(output.symbol));
  const isDefinedBefore =
    !output.isFresh && !declared.some(({ flags }) => flags & (VAGUE | ts.TypeFlags.Any));
  return (
    output.mentions.every((mention) => !isWritten(mention) || finals.has(mention.parent.parent)) &&
    values.every((value) => isSurelyDefined(value, hierarchy)) &&
    (isAlwaysSet || isDefinedBefore)
  );
}
