import ts from "../../compiler/typescript.cjs";
import {
  equalityOf,
  isInstanceTest,
  isNegation,
  junctionOf,
  nullishOf,
} from "../../syntax/conditions.js";
import { pathOf, skipParentheses, unwrap } from "../../syntax/expressions.js";
import { constantOf } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import {
  type Condition,
  isTypeTest,
  join,
  leavesIn,
  mapLeaves,
  not,
  testsIn,
} from "./condition.js";
import { type Comparison, readBareTag, readComparison } from "./read-comparison.js";
import { type GuardCall, readPromise } from "./read-promise.js";
import {
  guardCalledBy,
  guardedBy,
  type GuardHelper,
  helperCalledBy,
  MAX_GUARD_DEPTH,
} from "./type-guards.js";

/** Where an expression is being read. */
interface Reading {
  readonly hierarchy: Hierarchy;
  readonly path: string | undefined;
  /** How many guards and helpers deep it is. */
  readonly depth: number;
  /** The constants that a helper was passed, by the names of its parameters. */
  readonly bindings?: GuardHelper["bindings"];
}

/**
 * Reads a boolean expression into tests. With `path` (see `pathOf`) only tests of that subject are
 * read and the rest become "other", which spares the checker.
 */
export function readCondition(
  expression: ts.Expression,
  hierarchy: Hierarchy,
  path?: string,
): Condition {
  return read(expression, { hierarchy, path, depth: 0 });
}

function read(expression: ts.Expression, reading: Reading): Condition {
  const { path } = reading;
  const node = skipParentheses(expression);
  if (isNegation(node)) return not(read(node.operand, reading));
  const junction = junctionOf(node);
  if (junction)
    return join(
      junction.kind,
      junction.operands.map((operand) => read(operand, reading)),
    );

  const isWanted = (subject: ts.Expression): boolean =>
    path === undefined || pathOf(subject) === path;
  const test = ts.isBinaryExpression(node)
    ? readBinary(node, reading, isWanted)
    : readCall(node, reading, isWanted);
  if (test) return test;
  const isTruthiness =
    path !== undefined ? isWanted(node) : pathOf(node) && !ts.isCallExpression(node);
  return isTruthiness
    ? not({ kind: "nullish", node, subject: node, values: ["null", "undefined"] })
    : { kind: "other", node };
}

type IsWanted = (subject: ts.Expression) => boolean;

function readBinary(
  node: ts.BinaryExpression,
  reading: Reading,
  isWanted: IsWanted,
): Condition | undefined {
  const { hierarchy } = reading;
  const { left, right } = node;
  if (isInstanceTest(node)) {
    const target = isWanted(left)
      ? hierarchy.entityOfConstructor(bound(right, reading))
      : undefined;
    return target && { kind: "instanceof", node, subject: left, target };
  }
  const equality = equalityOf(node);
  if (!equality) return undefined;
  const compare = (operand: ts.Expression, value: ts.Expression): Condition | undefined => {
    const comparison = { node, operand, value: bound(value, reading), isStrict: equality.isStrict };
    return (
      readComparison(comparison, hierarchy, isWanted) ?? readThroughGetter(comparison, reading)
    );
  };
  const test = compare(left, right) ?? compare(right, left);
  return test && (equality.isEqual ? test : not(test));
}

/** What a helper's caller passed for a parameter, or else the expression itself. */
function bound(expression: ts.Expression, { bindings }: Reading): ts.Expression {
  const node = unwrap(expression);
  return (ts.isIdentifier(node) ? bindings?.get(node.text) : undefined) ?? expression;
}

/** Helpers are followed only from inside a guard, whose signature says that it tests a type. */
function helperIn(
  node: ts.Expression,
  { hierarchy, path, depth }: Reading,
): GuardHelper | undefined {
  const isInGuard = depth > 0 && depth <= MAX_GUARD_DEPTH && path !== undefined;
  return isInGuard ? helperCalledBy(unwrap(node), path, hierarchy) : undefined;
}

/** `kindOf(x) === "circle"`, where `kindOf` returns `x.kind`, or `x ? x.kind : none`. */
function readThroughGetter(comparison: Comparison, reading: Reading): Condition | undefined {
  const { hierarchy } = reading;
  const helper = helperIn(comparison.operand, reading);
  if (!helper) return undefined;
  const isSubject = (node: ts.Expression): boolean => pathOf(node) === helper.parameter;
  const readAs = (operand: ts.Expression): Condition | undefined => {
    const test = readComparison({ ...comparison, operand }, hierarchy, isSubject);
    return test && isTypeTest(test) ? test : undefined;
  };
  const result = unwrap(helper.result);
  if (!ts.isConditionalExpression(result)) return readAs(result);
  const test = isSubject(result.condition) ? readAs(result.whenTrue) : undefined;
  const otherwise = nullishOf(result.whenFalse) ?? constantOf(result.whenFalse, hierarchy);
  const isDistinct = otherwise !== undefined && test?.kind === "tag" && test.value !== otherwise;
  const present = read(result.condition, { ...reading, path: helper.parameter });
  return isDistinct ? join("and", [present, test]) : undefined;
}

/** `isCircle(x)`, `x.isCircle()` or `x.isRound`. */
function readCall(
  node: ts.Expression,
  reading: Reading,
  isWanted: IsWanted,
): Condition | undefined {
  const { hierarchy, depth } = reading;
  const call = ts.isCallExpression(node) && depth <= MAX_GUARD_DEPTH ? node : undefined;
  const subject = call && guardedBy(call);
  const guard = subject && isWanted(subject) ? guardCalledBy(call, hierarchy) : undefined;
  const inside =
    guard?.result && read(guard.result, { hierarchy, path: guard.parameter, depth: depth + 1 });
  const place = subject && guard && { node, subject, via: guard.declaration };
  return (
    (inside && place && seenFromOutside(inside, place)) ??
    readBareTag(node, hierarchy, isWanted) ??
    readHelper(node, reading) ??
    (guard?.promised && place && readPromise(guard.promised, place, hierarchy))
  );
}

/** `has(x, "circle")`, inside a guard. */
function readHelper(node: ts.Expression, reading: Reading): Condition | undefined {
  const helper = helperIn(node, reading);
  if (!helper) return undefined;
  const bindings = new Map(
    [...helper.bindings].map(([name, value]) => [name, bound(value, reading)]),
  );
  const body = read(helper.result, {
    ...reading,
    path: helper.parameter,
    depth: reading.depth + 1,
    bindings,
  });
  return testsIn(body).length > 0 ? body : undefined;
}

/** The tests of a guard's body as those of its call. */
function seenFromOutside(body: Condition, place: GuardCall): Condition | undefined {
  const isPlain = (part: Condition): boolean =>
    leavesIn(part).every(({ kind }) => kind !== "other");
  const parts = body.kind === "and" ? body.operands : [body];
  const tests = parts.filter(isPlain);
  if (tests.flatMap(testsIn).length === 0) return undefined;
  const outer = tests.map((part) =>
    mapLeaves(part, (leaf) => (leaf.kind === "other" ? leaf : { ...leaf, ...place })),
  );
  // What else the guard asks is not read, so the call itself stays as a further condition.
  return join(
    "and",
    tests.length < parts.length ? [...outer, { kind: "other", node: place.node }] : outer,
  );
}
