import ts from "../../compiler/typescript.cjs";
import { equalityOf, isInstanceTest, isNegation, junctionOf } from "../../syntax/conditions.js";
import { pathOf, skipParentheses } from "../../syntax/expressions.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type Condition, join, leavesIn, mapLeaves, not, testsIn } from "./condition.js";
import { readBareTag, readComparison } from "./read-comparison.js";
import { guardCalledBy, guardedBy, MAX_GUARD_DEPTH } from "./type-guards.js";

/**
 * Reads a boolean expression into tests. With `path` (see `pathOf`) only tests of that subject are
 * read and the rest become "other", which spares the checker.
 */
export function readCondition(
  expression: ts.Expression,
  hierarchy: Hierarchy,
  path?: string,
  depth = 0,
): Condition {
  const node = skipParentheses(expression);
  const read = (operand: ts.Expression): Condition =>
    readCondition(operand, hierarchy, path, depth);
  if (isNegation(node)) return not(read(node.operand));
  const junction = junctionOf(node);
  if (junction) return join(junction.kind, junction.operands.map(read));

  const isWanted = (subject: ts.Expression): boolean =>
    path === undefined || pathOf(subject) === path;
  const test = ts.isBinaryExpression(node)
    ? readBinary(node, hierarchy, isWanted)
    : (readGuard(node, hierarchy, isWanted, depth) ?? readBareTag(node, hierarchy, isWanted));
  if (test) return test;
  const isTruthiness =
    path !== undefined ? isWanted(node) : pathOf(node) && !ts.isCallExpression(node);
  return isTruthiness
    ? not({ kind: "nullish", node, subject: node, values: ["null", "undefined"] })
    : { kind: "other", node };
}

function readBinary(
  node: ts.BinaryExpression,
  hierarchy: Hierarchy,
  isWanted: (subject: ts.Expression) => boolean,
): Condition | undefined {
  const { left, right } = node;
  if (isInstanceTest(node)) {
    const target = isWanted(left) ? hierarchy.entityOfConstructor(right) : undefined;
    return target && { kind: "instanceof", node, subject: left, target };
  }
  const equality = equalityOf(node);
  if (!equality) return undefined;
  const compare = (operand: ts.Expression, value: ts.Expression): Condition | undefined =>
    readComparison({ node, operand, value, isStrict: equality.isStrict }, hierarchy, isWanted);
  const test = compare(left, right) ?? compare(right, left);
  return test && (equality.isEqual ? test : not(test));
}

/** `isCircle(x)` or `x.isCircle()`, where the guard does nothing but return a test. */
function readGuard(
  node: ts.Expression,
  hierarchy: Hierarchy,
  isWanted: (subject: ts.Expression) => boolean,
  depth: number,
): Condition | undefined {
  if (!ts.isCallExpression(node) || depth > MAX_GUARD_DEPTH) return undefined;
  const subject = guardedBy(node);
  const guard = subject && isWanted(subject) ? guardCalledBy(node, hierarchy) : undefined;
  if (!subject || !guard) return undefined;

  const via = guard.declaration;
  const body = readCondition(guard.result, hierarchy, guard.parameter, depth + 1);
  const isPlain = (part: Condition): boolean =>
    leavesIn(part).every(({ kind }) => kind !== "other");
  const parts = body.kind === "and" ? body.operands : [body];
  const tests = parts.filter(isPlain);
  if (tests.flatMap(testsIn).length === 0) return undefined;
  const outer = tests.map((part) =>
    mapLeaves(part, (leaf) => (leaf.kind === "other" ? leaf : { ...leaf, node, subject, via })),
  );
  // What else the guard asks is not read, so the call itself stays as a further condition.
  return join("and", tests.length < parts.length ? [...outer, { kind: "other", node }] : outer);
}
