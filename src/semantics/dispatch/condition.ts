import type ts from "typescript";
import type { Constant } from "../hierarchy/constants.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Tag } from "../hierarchy/tags.js";

interface Test {
  /** The test as written: a comparison, a call of a type guard, or a `case` label's expression. */
  readonly node: ts.Expression;
  readonly subject: ts.Expression;
  /** What the test goes through: a type guard, or a local that holds the tag or constructor. */
  readonly via?: ts.Declaration;
  /**
   * It is only what a type guard declares, whose body cannot be read. That shows what the code means
   * to test, but proves nothing: the guard may let other values pass, or turn some of these away.
   */
  readonly isDeclaredOnly?: true;
}

/** `x instanceof C`; or `x.constructor === C` and `x.constructor.name === "C"`, which are exact. */
export interface ClassTest extends Test {
  readonly kind: "instanceof" | "constructor";
  readonly target: Entity;
}

/** `x.kind === "circle"`. */
export interface TagTest extends Test {
  readonly kind: "tag";
  readonly tag: Tag;
  readonly value: Constant;
  /** The constant as written; none for a bare boolean tag. */
  readonly valueNode: ts.Expression | undefined;
}

export type TypeTest = ClassTest | TagTest;

/** `x == null`, `x === undefined` and the like. A bare `x` is the negation of one. */
export interface NullishTest extends Test {
  readonly kind: "nullish";
  readonly values: readonly ("null" | "undefined")[];
}

/** A part of a condition that says nothing about a type. */
export interface OtherTest {
  readonly kind: "other";
  readonly node: ts.Expression;
}

export interface Negation {
  readonly kind: "not";
  readonly operand: Condition;
}

export interface Junction {
  readonly kind: "and" | "or";
  readonly operands: readonly Condition[];
}

export type Leaf = TypeTest | NullishTest | OtherTest;
export type Condition = Leaf | Negation | Junction;

export function not(operand: Condition): Condition {
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

export function join(kind: Junction["kind"], conditions: readonly Condition[]): Condition {
  const operands = conditions.flatMap((condition) =>
    condition.kind === kind ? condition.operands : [condition],
  );
  const [first, second] = operands;
  return first && !second ? first : { kind, operands };
}

export function isTypeTest(condition: Condition): condition is TypeTest {
  const { kind } = condition;
  return kind === "instanceof" || kind === "constructor" || kind === "tag";
}

export function leavesIn(condition: Condition): Leaf[] {
  if ("operands" in condition) return condition.operands.flatMap(leavesIn);
  return condition.kind === "not" ? leavesIn(condition.operand) : [condition];
}

export function testsIn(condition: Condition): TypeTest[] {
  return leavesIn(condition).filter(isTypeTest);
}

export function mapLeaves(condition: Condition, map: (leaf: Leaf) => Condition): Condition {
  if ("operands" in condition) {
    return join(
      condition.kind,
      condition.operands.map((operand) => mapLeaves(operand, map)),
    );
  }
  return condition.kind === "not" ? not(mapLeaves(condition.operand, map)) : map(condition);
}
