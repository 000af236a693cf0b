import tsutils from "../../compiler/ts-api-utils.cjs";
import { mayHaveEffects } from "../../syntax/expressions.js";
import { isAssignable } from "../hierarchy/assignability.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { declaredTagValues, tagValueOf } from "../hierarchy/tags.js";
import type { Variant } from "../hierarchy/variants.js";
import { type Condition, join, type Leaf, not, type TypeTest } from "./condition.js";

/** What the subject is taken to be. */
export type Value = Variant | "null" | "undefined";

/** Whether the test holds for a direct instance of the variant; undefined where that depends on more. */
export function matches(
  test: TypeTest,
  variant: Variant,
  hierarchy: Hierarchy,
): boolean | undefined {
  const { entity, type } = variant;
  if (test.kind === "tag") {
    const constant = entity && tagValueOf(entity, test.tag, hierarchy);
    const values =
      constant === undefined ? declaredTagValues(type, test.tag, hierarchy.checker) : [constant];
    if (!values?.includes(test.value)) return values && false;
    return values.length === 1 || undefined;
  }
  if (test.isDeclaredOnly) return fitsDeclaration(test.target, variant, hierarchy);
  if (hierarchy.hasCustomInstanceTest(test.target) && test.kind === "instanceof") return undefined;
  if (!entity) return false;
  // A library's `Date` is an interface with a constructor beside it, and derives as interfaces do.
  if (!entity.isClass) return !entity.isOwned && hierarchy.isSubtypeOf(entity, test.target);
  if (test.kind === "constructor") return entity === test.target;
  return test.target.isClass
    ? hierarchy.inheritsFrom(entity, test.target)
    : [...hierarchy.lineageOf(entity)].some(
        (base) =>
          base === test.target || (!base.isOwned && hierarchy.isSubtypeOf(base, test.target)),
      );
}

/** A guard for an interface may well take whatever has its members. */
function fitsDeclaration(
  target: Entity,
  { entity, type }: Variant,
  hierarchy: Hierarchy,
): boolean | undefined {
  if (entity && hierarchy.isSubtypeOf(entity, target)) return true;
  const members = target.isClass ? undefined : hierarchy.instanceTypeOf(target);
  return members && isAssignable(hierarchy.checker, type, members) !== false ? undefined : false;
}

/**
 * What remains of a condition once the subject is known: `true`, `false`, or the part that must
 * still run. All tests in the condition are taken to be about that one subject.
 */
export function evaluate(
  condition: Condition,
  value: Value,
  hierarchy: Hierarchy,
): Condition | boolean {
  if (condition.kind === "not") {
    const operand = evaluate(condition.operand, value, hierarchy);
    return typeof operand === "boolean" ? !operand : not(operand);
  }
  if (!("operands" in condition)) return decide(condition, value, hierarchy) ?? condition;

  const decisive = condition.kind === "or";
  const remaining: Condition[] = [];
  for (const operand of condition.operands) {
    const result = evaluate(operand, value, hierarchy);
    if (result === decisive) {
      // What came before is no longer needed for the answer, but it still ran.
      const ran = join(condition.kind, [...remaining, constantCondition(decisive)]);
      return remaining.some(hasEffects) ? ran : decisive;
    }
    if (typeof result !== "boolean") remaining.push(result);
  }
  return remaining.length > 0 ? join(condition.kind, remaining) : !decisive;
}

/** An `and` of nothing is true, and an `or` of nothing is false. */
function constantCondition(value: boolean): Condition {
  return { kind: value ? "and" : "or", operands: [] };
}

function hasEffects(condition: Condition): boolean {
  if ("operands" in condition) return condition.operands.some(hasEffects);
  if (condition.kind === "not") return hasEffects(condition.operand);
  return condition.kind === "other" && mayHaveEffects(condition.node);
}

function decide(leaf: Leaf, value: Value, hierarchy: Hierarchy): boolean | undefined {
  if (leaf.kind === "other") return undefined;
  if (typeof value === "string") return leaf.kind === "nullish" && leaf.values.includes(value);
  if (leaf.kind !== "nullish") return matches(leaf, value, hierarchy);
  // A bare `x` also fails for "" and 0.
  const mayBeFalsy =
    leaf.node === leaf.subject && !tsutils.isObjectType(value.type) && !value.entity;
  return mayBeFalsy ? undefined : false;
}
