import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { type Condition, testsIn } from "../../src/semantics/dispatch/condition.js";
import { evaluate, type Value } from "../../src/semantics/dispatch/evaluate.js";
import { readMember } from "../../src/semantics/dispatch/read-comparison.js";
import { readCondition } from "../../src/semantics/dispatch/read-condition.js";
import { constantOf, constantOfType } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { declaredTagValues, tagValueOf } from "../../src/semantics/hierarchy/tags.js";
import {
  isNullish,
  membersOf,
  variantOfEntity,
  variantsOf,
} from "../../src/semantics/hierarchy/variants.js";
import type { Slot } from "../../src/semantics/overrides/parameters.js";
import { equalityOf, isNegation, junctionOf } from "../../src/syntax/conditions.js";
import { pathOf, unwrap } from "../../src/syntax/expressions.js";
import { type Clause, mentionsOfParameters } from "./guards.js";

/**
 * What a clause refuses of the values that a parameter's type allows: `nothing` (it defends against
 * untyped callers), a whole `type` among them, or `some` values that only the run can tell.
 */
export type RefusedValues = "nothing" | "type" | "some";

export function refusedBy(clause: Clause, slot: Slot, hierarchy: Hierarchy): RefusedValues {
  const name = soleParameterOf(clause);
  const type = hierarchy.constraintOf(slot.type);
  const isOpen = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.TypeParameter;
  if (name === undefined || type.flags & isOpen) return "some";

  if (clause.labels) return refusedBySwitch(clause, name, type, hierarchy);
  const condition = readCondition(clause.node, hierarchy, name);
  const verdicts = valuesOf(slot, condition, hierarchy)
    .map((value) => holdsFor(value, clause.node, name, hierarchy))
    .map((holds) => (holds === undefined ? holds : holds !== clause.isNegated));
  if (verdicts.includes(true)) return "type";
  return verdicts.every((verdict) => verdict === false) ? "nothing" : "some";
}

/** Whether a condition on the parameter holds for a value; undefined where only the run can tell. */
function holdsFor(
  value: Value,
  condition: ts.Expression,
  name: string,
  hierarchy: Hierarchy,
): boolean | undefined {
  const node = unwrap(condition);
  if (isNegation(node)) {
    const holds = holdsFor(value, node.operand, name, hierarchy);
    return holds === undefined ? holds : !holds;
  }
  const junction = junctionOf(node);
  if (junction) {
    const sides = junction.operands.map((side) => holdsFor(value, side, name, hierarchy));
    const decisive = junction.kind === "or";
    if (sides.includes(decisive)) return decisive;
    return sides.includes(undefined) ? undefined : !decisive;
  }
  const verdict =
    primitiveTestOn(value, node, name, hierarchy) ??
    evaluate(readCondition(node, hierarchy, name), value, hierarchy);
  return typeof verdict === "boolean" ? verdict : undefined;
}

function refusedBySwitch(
  { node, labels = [] }: Clause,
  name: string,
  type: ts.Type,
  hierarchy: Hierarchy,
): RefusedValues {
  const read = readMember(node, hierarchy);
  const tag =
    read && pathOf(read.subject) === name && typeof read.member === "object"
      ? read.member
      : undefined;
  // What it switches on may be anything, so the `default` may be there for values that cannot be.
  if (!tag && pathOf(node) !== name) return "nothing";
  const values = tag
    ? variantsOf(type, hierarchy).flatMap(
        ({ entity, type: own }) =>
          (entity && tagValueOf(entity, tag, hierarchy)) ??
          declaredTagValues(own, tag, hierarchy.checker),
      )
    : membersOf(type, hierarchy).map(constantOfType);
  const taken = labels.map((label) => constantOf(label, hierarchy));
  if (taken.includes(undefined)) return "nothing";
  if (values.some((value) => value !== undefined && !taken.includes(value))) return "type";
  return values.includes(undefined) ? "some" : "nothing";
}

/** The name of the plain parameter that the clause tests, if it mentions no other. */
function soleParameterOf({ node, enclosing }: Clause): string | undefined {
  const [name, another] = new Set(
    mentionsOfParameters(node, enclosing).map((each) => each.node.text),
  );
  const isPlain = enclosing.parameters.some((parameter) => parameter.name.getText() === name);
  return isPlain && another === undefined ? name : undefined;
}

function valuesOf({ type, parameter }: Slot, condition: Condition, hierarchy: Hierarchy): Value[] {
  const absent = tsutils
    .unionConstituents(hierarchy.constraintOf(type))
    .filter(isNullish)
    .map((part) => (tsutils.isIntrinsicNullType(part) ? "null" : "undefined"))
    .filter((value) => value === "null" || !parameter.initializer);
  // One test for a subclass refuses the rest of the hierarchy, even if that is still to be written.
  const declared = testsIn(condition).length === 1 ? hierarchy.entityOfType(type) : undefined;
  return [
    ...variantsOf(type, hierarchy),
    ...(declared ? [variantOfEntity(declared, hierarchy)] : []),
    ...absent,
  ];
}

const PRIMITIVES = new Map([
  ["string", ts.TypeFlags.StringLike],
  ["number", ts.TypeFlags.NumberLike],
  ["boolean", ts.TypeFlags.BooleanLike],
  ["bigint", ts.TypeFlags.BigIntLike],
  ["symbol", ts.TypeFlags.ESSymbolLike],
]);

/** Whether a test holds for the value, if it is `typeof name === "…"` or `Array.isArray(name)`. */
function primitiveTestOn(
  value: Value,
  node: ts.Expression,
  name: string,
  hierarchy: Hierarchy,
): boolean | undefined {
  if (pathOf(node) === `Array.isArray(${name})`) {
    return typeof value !== "string" && hierarchy.checker.isArrayLikeType(value.type);
  }
  const equality = equalityOf(node);
  const sides = ts.isBinaryExpression(node) ? [node.left, node.right].map(unwrap) : [];
  const operand = sides.find(ts.isTypeOfExpression)?.expression;
  const expected = sides.find(ts.isStringLiteralLike)?.text;
  if (!equality || !operand || pathOf(operand) !== name || !expected) return undefined;
  return (typeofResultOf(value, hierarchy) === expected) === equality.isEqual;
}

function typeofResultOf(value: Value, hierarchy: Hierarchy): string {
  if (typeof value === "string") return value === "null" ? "object" : value;
  const parts = membersOf(value.type, hierarchy).flatMap((type) =>
    tsutils.intersectionConstituents(type),
  );
  for (const [result, flags] of PRIMITIVES) {
    if (parts.some((part) => part.flags & flags)) return result;
  }
  const isCallable =
    value.type.getCallSignatures().length + value.type.getConstructSignatures().length > 0;
  return isCallable || value.name === "Function" ? "function" : "object";
}
