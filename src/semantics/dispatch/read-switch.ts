import ts from "../../compiler/typescript.cjs";
import { jumpsIn, jumpTargetOf, leaves } from "../../syntax/completion.js";
import { isSwitchOnTrue } from "../../syntax/conditions.js";
import { unwrap } from "../../syntax/expressions.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { neverReturnsIn } from "../hierarchy/never.js";
import { assemble, countTyped } from "./assemble.js";
import { candidatePathsIn } from "./candidate-tests.js";
import { statementsAfter } from "./chains.js";
import { clauseGroupsOf } from "./clauses.js";
import { type Condition, join, testsIn } from "./condition.js";
import type { Body, Branch, Dispatch } from "./dispatch.js";
import { readComparison, readMember } from "./read-comparison.js";
import { readCondition } from "./read-condition.js";

/** The `switch` as a dispatch, if at least `least` of its branches test a type. */
export function readSwitch(
  node: ts.SwitchStatement,
  least: number,
  hierarchy: Hierarchy,
): Dispatch | undefined {
  const readLabel = labelReaderFor(node, hierarchy);
  if (!readLabel) return undefined;
  const neverReturns = neverReturnsIn(hierarchy);
  const groups = clauseGroupsOf(node, neverReturns);
  const branches: Branch[] = [];
  for (const { clauses, body } of groups) {
    const cases = clauses.filter(ts.isCaseClause);
    const labels = cases.map(({ expression }) => readLabel(expression));
    if (!labels.every((label) => label !== undefined)) return undefined;
    if (cases[0]) branches.push({ node: cases[0], body, condition: join("or", labels) });
  }
  if (countTyped(branches) < least) return undefined;

  const written = groups.find(({ clauses }) => clauses.some(ts.isDefaultClause))?.body;
  const leavesSwitch = ({ nodes }: Body): boolean =>
    leaves(nodes.filter(ts.isStatement), neverReturns) &&
    jumpsIn(nodes).every((jump) => jumpTargetOf(jump) !== node);
  const trailing =
    !written && groups.every(({ body }) => leavesSwitch(body)) ? statementsAfter(node) : undefined;
  return assemble(hierarchy, branches, {
    form: "switch",
    fallback: written ?? trailing,
    hasTrailingFallback: !!trailing,
    nodes: [node, ...(trailing?.nodes.filter(ts.isStatement) ?? [])],
    fallsThrough: groups.some(({ fallsThrough }) => fallsThrough),
  });
}

/** How to read the labels of a switch, if its first one tests a type. */
function labelReaderFor(
  node: ts.SwitchStatement,
  hierarchy: Hierarchy,
): ((label: ts.Expression) => Condition | undefined) | undefined {
  const labels = node.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression);
  const operand = node.expression;
  if (isSwitchOnTrue(node)) {
    const path = labels
      .flatMap((label) =>
        candidatePathsIn(label, hierarchy).map((candidate) => ({ label, candidate })),
      )
      .find(
        ({ label, candidate }) => testsIn(readCondition(label, hierarchy, candidate)).length > 0,
      )?.candidate;
    return path === undefined ? undefined : (label) => readCondition(label, hierarchy, path);
  }
  const subject = readMember(operand, hierarchy)?.subject;
  if (!subject) return undefined;
  const read = (value: ts.Expression): Condition | undefined => {
    const test = readComparison(
      { node: value, operand, value, isStrict: true },
      hierarchy,
      () => true,
    );
    if (test?.kind !== "nullish") return test;
    // `case undefined` of `switch (x?.kind)`.
    return ts.isOptionalChain(unwrap(operand)) && test.values.includes("undefined")
      ? { ...test, subject, values: ["null", "undefined"] }
      : undefined;
  };
  return labels[0] && read(labels[0]) ? read : undefined;
}
