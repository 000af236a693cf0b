import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { commentsIn, endWithComments } from "../../src/edits/comments.js";
import { indentationOf, startsLine, styleOf } from "../../src/edits/style.js";
import { insertAt } from "../../src/edits/text-edit.js";
import type { ClassTest } from "../../src/semantics/dispatch/condition.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { leaves, siblingsOf } from "../../src/syntax/completion.js";
import { alternativeOf, armOf, endOfBody, type TestArm } from "./arms.js";
import type { UnreachableTest } from "./unreachable.js";

/** The test for a base class that takes all that the later test looks for, if that is the fault. */
export function shadowOf(
  { test, sought, causes }: UnreachableTest,
  hierarchy: Hierarchy,
): ClassTest | undefined {
  const [cause, another] = causes;
  if (!cause || another || cause.holds || cause.test.kind !== "instanceof") return undefined;
  const base = cause.test.target;
  const isNarrower =
    test.kind !== "tag" &&
    sought.length === 1 &&
    test.target !== base &&
    hierarchy.isSubtypeOf(test.target, base);
  return isNarrower ? cause.test : undefined;
}

/** Puts the branch for a subclass before the one for its base, so that it runs. */
export function moveTestUp(finding: UnreachableTest, hierarchy: Hierarchy): TextEdit[] | undefined {
  const shadow = shadowOf(finding, hierarchy);
  const arm = armOf(finding.test.node, ["and"]);
  const first = shadow && armOf(shadow.node, ["or"]);
  if (finding.isNegated || !arm || !first) return undefined;
  // To the compiler a subclass that adds nothing is its base, which would be left with `never`.
  const base = hierarchy.instanceTypeOf(shadow.target);
  const isStructurallySame = finding.sought.some(
    ({ type }) => isAssignable(hierarchy.checker, base, type) !== false,
  );
  if (isStructurallySame && finding.test.kind === "instanceof") return undefined;
  return first.parent === arm.parent ? moveSibling(first, arm) : rotateChain(first, arm);
}

/** In `if … else if …` and nested ternaries the branches change places, and what joins them stays. */
function rotateChain(first: TestArm, last: TestArm): TextEdit[] | undefined {
  const arms: TestArm[] = [];
  for (let node: ts.Node | undefined = first; arms.at(-1) !== last; node = alternativeOf(node)) {
    if (!node || (!ts.isIfStatement(node) && !ts.isConditionalExpression(node))) return undefined;
    arms.push(node);
  }
  const { text } = first.getSourceFile();
  const isJoinedPlainly = arms.every((arm) => {
    const next = arm === last ? undefined : alternativeOf(arm);
    return !next || commentsIn(arm, endOfBody(arm), next.getStart()).length === 0;
  });
  // An `if` with no `else` at the end of a body would take the `else` that comes to follow it.
  const isOpenEnded = ts.isIfStatement(last) && !isClosed(last.thenStatement);
  const needsLineEnd = (arm: TestArm): boolean =>
    ts.isIfStatement(arm) && !/[;}]/.test(text.charAt(endOfBody(arm) - 1));
  const isMixed = arms.some(needsLineEnd) && !arms.every(needsLineEnd);
  if (!isJoinedPlainly || isOpenEnded || isMixed) return undefined;
  return arms.map((arm, index) => {
    const moved = arms[index - 1] ?? last;
    return {
      start: arm.getStart(),
      end: endOfBody(arm),
      text: text.slice(moved.getStart(), endOfBody(moved)),
    };
  });
}

function isClosed(statement: ts.Statement): boolean {
  return !ts.isIfStatement(statement) && !ts.isIterationStatement(statement, true);
}

/** Consecutive `if`s that leave, or the clauses of a `switch (true)`. */
function moveSibling(first: TestArm, arm: TestArm): TextEdit[] | undefined {
  if (!canPass(first, arm)) return undefined;
  const file = arm.getSourceFile();
  const [start, end] = [startWithComments(arm), endWithComments(arm)];
  const separator = startsLine(first) ? styleOf(file).eol + indentationOf(first) : " ";
  const moved = file.text.slice(start, end);
  if (!startsLine(first) && (end > arm.end || !/[;}]$/.test(moved))) return undefined;
  const gapStart = file.text.slice(0, start).trimEnd().length;
  return [
    insertAt(startWithComments(first), moved + separator),
    { start: gapStart, end, text: "" },
  ];
}

/** Whether the branch can run before all from `first` on: it leaves, and needs nothing that they declare. */
function canPass(first: TestArm, arm: TestArm): boolean {
  if (ts.isCaseClause(first) && ts.isCaseClause(arm)) {
    const { clauses } = arm.parent;
    const before = [first, arm].map((clause) => clauses[clauses.indexOf(clause) - 1]);
    return [...before, arm].every((clause) => !clause || leaves(clause.statements));
  }
  if (!ts.isIfStatement(first) || !ts.isIfStatement(arm)) return false;
  const siblings = siblingsOf(arm);
  const passed = siblings.slice(siblings.indexOf(first), siblings.indexOf(arm));
  return !arm.elseStatement && leaves([arm.thenStatement]) && passed.every(ts.isIfStatement);
}

function startWithComments(node: ts.Node): number {
  return (
    ts.getLeadingCommentRanges(node.getSourceFile().text, node.pos)?.[0]?.pos ?? node.getStart()
  );
}
