import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import { isWritten } from "../../syntax/expressions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { fixedText, joinUnion, type TypeText, unionText } from "../writing/type-text.js";
import { evolvedTypeOf, isEvolving, isEvolvingArray, typesAssignedBy } from "./evolving.js";
import { hasValue, seemsToLeave } from "./exits.js";
import { assignmentIn, endsInAssignments, isPlainAssignment, type Output } from "./outputs.js";
import type { Plan } from "./plan.js";
import { declaredResultOf, returnedTypeOf, typeOfTernary, typeOfVariable } from "./result-type.js";

/** What the extracted functions return; none for `void`. */
export function typeOfFunctions(plan: Plan): TypeText | undefined {
  const { exits, awaits, results, parts, draft } = plan;
  const { dispatch, hierarchy } = draft;
  const enclosing = enclosingFunction(dispatch.anchor);
  if (awaits.kind === "whole" && enclosing) return declaredResultOf(enclosing, hierarchy);
  if (awaits.kind === "last") {
    const operands = [...awaits.awaits].map(({ expression }) =>
      hierarchy.checker.getTypeAtLocation(expression),
    );
    return unionText(operands, dispatch.anchor);
  }
  const values = exits.jumps.filter(hasValue).map(({ expression }) => expression);
  switch (exits.kind) {
    case "value":
      return typeOfTernary(dispatch.nodes[0] as ts.Expression, dispatch);
    case "return": {
      if (values.length === 0) return fixedText("never");
      const type = returnedTypeOf(values, dispatch);
      // In a generator that is the type of the values alone.
      const mayEnd =
        parts.hasGap ||
        exits.endings.size > 0 ||
        !parts.bodies.every((body) => seemsToLeave(body, dispatch));
      return enclosing?.asteriskToken && mayEnd ? orUndefined(type) : type;
    }
    case "signal":
      return (scope) =>
        results[0] ? joinUnion([typeOfOutput(results[0], plan)(scope), "undefined"]) : "boolean";
    case "optional":
      if (exits.isBoxed) {
        draft.discourage("a result that may be `undefined` would have to come back in an object");
        return (scope) => `{ value: ${returnedTypeOf(values, dispatch)(scope)} } | undefined`;
      }
      return orUndefined(returnedTypeOf(values, dispatch));
    case "proceed": {
      const [only, another] = results.map(
        (output) => [output.name, typeOfOutput(output, plan)] as const,
      );
      if (!another) return only?.[1];
      return (scope) =>
        `{ ${results.map((output) => `${output.name}: ${typeOfOutput(output, plan)(scope)}`).join("; ")} }`;
    }
  }
}

function orUndefined(type: TypeText): TypeText {
  return (scope) =>
    joinUnion([type(scope), "undefined"]).replace(/(?: \| undefined){2}$/, " | undefined");
}

/** The type of an output after the dispatch. Of a union, only the members that the branches assign. */
function typeOfOutput({ symbol, mentions, isAlwaysSet }: Output, plan: Plan): TypeText {
  const { finals, draft } = plan;
  const { hierarchy, dispatch } = draft;
  const { checker } = hierarchy;
  const declared = checker.getTypeOfSymbol(symbol);
  const assigned = isSetByFinals(plan)
    ? [...finals]
        .flatMap((each) => assignmentIn(each)?.right ?? [])
        .map((value) => checker.getTypeAtLocation(value))
    : undefined;
  if (isEvolving(symbol)) {
    if (!assigned) draft.needsTypeCheck(`\`${symbol.name}\` has no declared type`, dispatch.anchor);
    return (assigned ?? isAlwaysSet) && !isEvolvingArray(symbol)
      ? unionText(typesAssignedBy(mentions.filter(isWritten), hierarchy), dispatch.anchor)
      : evolvedTypeOf(symbol, dispatch.anchor, hierarchy);
  }
  const members = tsutils.unionConstituents(declared);
  const reached = members.filter((member) =>
    assigned
      ?.flatMap(tsutils.unionConstituents)
      .some((type) => isAssignable(checker, type, member) !== false),
  );
  const losesNothing = members.every(
    (member) => reached.includes(member) || member.flags & ts.TypeFlags.Literal,
  );
  return assigned && !losesNothing
    ? unionText(reached, dispatch.anchor)
    : typeOfVariable(symbol, dispatch.anchor, hierarchy);
}

/** Whether every way on from the dispatch ends in a plain assignment to the one result. */
export function isSetByFinals({ parts: { bodies, hasGap }, exits, finals }: Plan): boolean {
  return (
    !hasGap &&
    exits.endings.size === 0 &&
    (exits.kind === "signal" || exits.jumps.length === 0) &&
    [...finals].every(isPlainAssignment) &&
    bodies.every(({ nodes }) => endsInAssignments(nodes, finals))
  );
}
