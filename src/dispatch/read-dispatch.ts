import ts from "../compiler/typescript.cjs";
import { cached, remember } from "../cached.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { neverReturnsIn } from "../hierarchy/never.js";
import { rootOf } from "../hierarchy/variants.js";
import { jumpsIn, leaves, targetOf } from "../syntax/completion.js";
import { conditionOf, isSwitchOnTrue } from "../syntax/conditions.js";
import { isWritten, pathOf, unwrap } from "../syntax/expressions.js";
import { findAll, lineOf, walk } from "../syntax/tree.js";
import { type Branching, chainStartsIn, isBranching } from "./branchings.js";
import { type Arm, armsFrom, statementsAfter } from "./chains.js";
import { clauseGroupsOf } from "./clauses.js";
import { type Condition, isTypeTest, join, leavesIn, not, testsIn } from "./condition.js";
import type { Body, Branch, Dispatch } from "./dispatch.js";
import { candidatesIn, testsPresence } from "./probes.js";
import { readComparison, readMember } from "./read-comparison.js";
import { readCondition } from "./read-condition.js";

/** Tells from its syntax whether a branching may belong to a dispatch that the caller wants. */
export type Screen = (node: Branching, hierarchy: Hierarchy) => boolean;

const dispatchesByGroup = cached((_: Hierarchy) => new Map<readonly Branching[], Dispatch[]>());

/**
 * The dispatches of a file that have type tests in two branches or more, in source order. Reading
 * one wakes the checker, so with a screen only the functions in which something passes are read.
 */
export function dispatchesIn(
  file: ts.SourceFile,
  hierarchy: Hierarchy,
  screen: Screen = () => true,
): readonly Dispatch[] {
  return chainStartsIn(file)
    .filter((group) => group.some((node) => screen(node, hierarchy)))
    .flatMap((group) =>
      remember(dispatchesByGroup(hierarchy), group, () => readAll(group, 2, hierarchy)),
    )
    .sort((a, b) => a.nodes[0].pos - b.nodes[0].pos);
}

/** The dispatches that start at or below a node, those with a single type test included. */
export function dispatchesBelow(node: ts.Node, hierarchy: Hierarchy): Dispatch[] {
  return readAll(findAll([node], isBranching), 1, hierarchy);
}

/** The dispatch that starts on this one-based line, or else the innermost one that spans it. */
export function dispatchAtLine(
  file: ts.SourceFile,
  line: number,
  hierarchy: Hierarchy,
): Dispatch | undefined {
  const spans = (first: ts.Node, last: ts.Node = first): boolean =>
    lineOf(first) <= line && line <= file.getLineAndCharacterOfPosition(last.end).line + 1;
  const found = file.statements
    .filter((statement) => spans(statement) || isBranching(statement))
    .flatMap((statement) => findAll([statement], isBranching));
  const around = readAll(found, 1, hierarchy).filter(({ nodes }) => spans(nodes[0], nodes.at(-1)));
  const isChain = ({ branches }: Dispatch): boolean => branches.length > 1;
  const starting = around.filter(({ anchor, nodes }) =>
    [anchor, nodes[0]].map(lineOf).includes(line),
  );
  return starting.find(isChain) ?? starting[0] ?? around.findLast(isChain) ?? around.at(-1);
}

function readAll(nodes: readonly Branching[], least: number, hierarchy: Hierarchy): Dispatch[] {
  const dispatches: Dispatch[] = [];
  const taken = new Set<ts.Node>();
  for (const node of nodes) {
    if (taken.has(node)) continue;
    const dispatch = ts.isSwitchStatement(node)
      ? readSwitch(node, least, hierarchy)
      : readChain(node, least, hierarchy);
    if (!dispatch) continue;
    dispatches.push(dispatch);
    // An arm about something else may start a chain of its own.
    for (const branch of dispatch.branches) {
      if (isAboutSubject(branch.condition)) taken.add(branch.node);
    }
  }
  return dispatches;
}

function readChain(start: Arm["node"], least: number, hierarchy: Hierarchy): Dispatch | undefined {
  for (const path of new Set(candidatesIn(conditionOf(start), hierarchy))) {
    const mayTest = (condition: ts.Expression): boolean =>
      candidatesIn(condition, hierarchy).includes(path);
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
    return complete(hierarchy, branches, {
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

function isAboutSubject(condition: Condition): boolean {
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

function countTyped(branches: readonly Branch[]): number {
  return branches.filter(({ condition }) => testsIn(condition).length > 0).length;
}

function readSwitch(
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
    jumpsIn(nodes).every((jump) => targetOf(jump) !== node);
  const trailing =
    !written && groups.every(({ body }) => leavesSwitch(body)) ? statementsAfter(node) : undefined;
  return complete(hierarchy, branches, {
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
      .flatMap((label) => candidatesIn(label, hierarchy).map((candidate) => ({ label, candidate })))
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

type Spelling = Pick<
  Dispatch,
  "form" | "fallback" | "hasTrailingFallback" | "nodes" | "fallsThrough"
>;

function complete(
  hierarchy: Hierarchy,
  branches: readonly Branch[],
  spelling: Spelling,
): Dispatch | undefined {
  const tests = branches.flatMap(({ condition }) => testsIn(condition));
  const [first] = tests;
  if (!first) return undefined;
  const { subject } = first;
  // In `x && x instanceof A` the test sees no `undefined`, but the dispatch does.
  const [earliest = first] = branches
    .flatMap(({ condition }) => leavesIn(condition))
    .filter((leaf) => leaf.kind !== "other");
  const subjectType = hierarchy.checker.getTypeAtLocation(earliest.subject);
  const anchor = spelling.form === "switch" ? spelling.nodes[0] : first.node;
  const root = rootOf(subjectType, hierarchy);
  return { ...spelling, hierarchy, subject, subjectType, root, branches, tests, anchor };
}
