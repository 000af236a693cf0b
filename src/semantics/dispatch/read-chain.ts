import ts from "../../compiler/typescript.cjs";
import { conditionOf } from "../../syntax/conditions.js";
import { isWritten, pathOf } from "../../syntax/expressions.js";
import { walk } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { neverReturnsIn } from "../hierarchy/never.js";
import { assemble, countTyped } from "./assemble.js";
import { candidatePathsIn, testsPresence } from "./candidate-tests.js";
import { type Arm, armsFrom } from "./chains.js";
import { type Condition, isTypeTest, leavesIn, not, testsIn } from "./condition.js";
import type { Branch, Dispatch } from "./dispatch.js";
import { readCondition } from "./read-condition.js";

/** The `if`s or ternaries from `start` on, if at least `least` of their branches test a type. */
export function readChain(
  start: Arm["node"],
  least: number,
  hierarchy: Hierarchy,
): Dispatch | undefined {
  for (const path of new Set(candidatePathsIn(conditionOf(start), hierarchy))) {
    const mayTest = (condition: ts.Expression): boolean =>
      candidatePathsIn(condition, hierarchy).includes(path);
    const isRelated = (condition: ts.Expression): boolean =>
      mayTest(condition) || testsPresence(condition, path);
    const read = (condition: ts.Expression): Condition => readCondition(condition, hierarchy, path);
    // Asking whether calls return needs the checker, so assume first that none does.
    const mostArms = armsFrom(start, isRelated, () => true);
    if (!hasTests(mostArms, least, mayTest)) continue;
    if (testsIn(read(conditionOf(start))).length === 0) continue;

    const arms = [...armsFrom(start, isRelated, neverReturnsIn(hierarchy))];
    const reassigning = arms.findIndex(({ condition }) => assigns(condition, path));
    const branches = arms
      .slice(0, reassigning < 0 ? undefined : reassigning)
      .map(({ node, condition, isInverted, body }): Branch => ({
        node,
        body,
        condition: isInverted ? not(read(condition)) : read(condition),
      }));
    branches.length = branches.findLastIndex(({ condition }) => isAboutSubject(condition)) + 1;
    const last = arms[branches.length - 1];
    if (!last || countTyped(branches) < least) continue;
    const tops = new Set(arms.slice(1, branches.length).map(({ top }) => top));
    tops.delete(start);
    const fallback = last.rest();
    const trailing = last.restTrails ? fallback : undefined;
    const following = [...tops, ...(trailing?.nodes ?? [])];
    return assemble(hierarchy, branches, {
      form: ts.isIfStatement(start) ? "if" : "ternary",
      fallback,
      hasTrailingFallback: !!trailing,
      nodes: [start, ...following.filter(ts.isStatement)],
      fallsThrough: false,
    });
  }
  return undefined;
}

function hasTests(
  arms: Iterable<Arm>,
  least: number,
  mayTest: (condition: ts.Expression) => boolean,
): boolean {
  let count = 0;
  for (const { condition } of arms) if (mayTest(condition) && ++count >= least) return true;
  return false;
}

export function isAboutSubject(condition: Condition): boolean {
  return leavesIn(condition).some((leaf) => isTypeTest(leaf) || leaf.kind === "nullish");
}

function assigns(condition: ts.Expression, path: string): boolean {
  let found = false;
  walk(condition, (node) => {
    const written = ts.isExpression(node) && isWritten(node) ? pathOf(node) : undefined;
    found ||= written !== undefined && `${path}.`.startsWith(`${written}.`);
  });
  return found;
}
