// if (a instanceof Savings) (a as Savings).close();       -->  if (a instanceof Savings || a instanceof Current)
// else if (a instanceof Current) (a as Current).close();         a.close();
//
// The tests stay, in their order, so `null` and foreign values still take no branch. They go only
// where the fallback is the same code too and running them has no effect.

import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { block, codeOf, type Substitute, textOf } from "../../src/edits/code.js";
import { indentationOf } from "../../src/edits/style.js";
import { overwrites } from "../../src/edits/text-edit.js";
import { bodyCode, commentsOf, spanOf } from "../../src/refactorings/writing/bodies.js";
import type { Draft } from "../../src/refactorings/writing/draft.js";
import { editsInFile } from "../../src/refactorings/writing/in-file.js";
import { asStatement } from "../../src/refactorings/writing/in-place.js";
import { keepStrayComments, removeSpentHelpers } from "../../src/refactorings/writing/leftovers.js";
import { usesOfParameter } from "../../src/refactorings/writing/parameters.js";
import { type Leaf, leavesIn } from "../../src/semantics/dispatch/condition.js";
import type { Branch, Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import type { Redundancy } from "../../src/semantics/dispatch/redundancy.js";
import { isUnresolved, unresolvedBaseOf } from "../../src/semantics/hierarchy/unresolved.js";
import { isBinding } from "../../src/semantics/modules/bindings.js";
import { declarationsLeftUnused } from "../../src/semantics/modules/unused-names.js";
import { jumpsIn, jumpTargetOf, siblingsOf } from "../../src/syntax/completion.js";
import { conditionOf } from "../../src/syntax/conditions.js";
import {
  isPrivateMember,
  isWrapper,
  linksOf,
  mayHaveEffects,
  skipParentheses,
  unwrap,
  withWrappers,
} from "../../src/syntax/expressions.js";
import { namesDeclaredBy } from "../../src/syntax/references.js";
import { mergedCasts } from "./merge-casts.js";

const LONGEST_CONDITION = 80;

export function mergeBranches(redundancy: Redundancy): readonly TextEdit[] | undefined {
  const { dispatch, includesFallback } = redundancy;
  if (commentsOf(dispatch).some(({ code }) => /@ts-|eslint-/.test(code))) return undefined;
  return editsInFile(dispatch, (draft) => {
    const [first] = dispatch.nodes;
    const isWritten =
      includesFallback && !testsHaveEffects(dispatch)
        ? dropTests(redundancy, draft)
        : dispatch.branches.length > 1 &&
          (ts.isSwitchStatement(first)
            ? joinClauses(redundancy, first, draft)
            : joinArms(redundancy, draft));
    if (!isWritten || leavesUnused(draft)) return false;
    keepStrayComments(draft);
    return true;
  });
}

function testsHaveEffects({ branches, hierarchy }: Dispatch): boolean {
  const { checker } = hierarchy;
  const mayBeGetter = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) &&
    (hierarchy.symbolAt(node)?.declarations?.some(ts.isGetAccessor) ??
      isUnresolved(checker.getTypeAtLocation(node.expression), checker));
  // Reading a tag throws where a cast, a `!` or an index hides a missing value.
  const mayBeMissing = (subject: ts.Expression): boolean =>
    isWrapper(skipParentheses(subject)) || ts.isElementAccessExpression(unwrap(subject));
  const hasEffects = (leaf: Leaf): boolean =>
    leaf.kind === "other" ||
    mayHaveEffects(leaf.subject) ||
    linksOf(leaf.subject).some(mayBeGetter) ||
    (leaf.kind === "instanceof"
      ? hierarchy.hasCustomInstanceTest(leaf.target) || !!unresolvedBaseOf(leaf.target, hierarchy)
      : mayBeMissing(leaf.subject));
  return branches.flatMap(({ condition }) => leavesIn(condition)).some(hasEffects);
}

function dropTests(redundancy: Redundancy, draft: Draft): boolean {
  const { dispatch } = redundancy;
  const {
    fallback,
    hasTrailingFallback,
    nodes: [first],
  } = dispatch;
  const substitute = fallback && mergedCasts(redundancy, fallback, draft);
  if (!substitute || jumpsIn(fallback.nodes).some((jump) => jumpTargetOf(jump) === first))
    return false;
  const { start, end } = spanOf(dispatch);
  if (ts.isStatement(first)) {
    const code = bodyCode(fallback, dispatch, substitute, String);
    const needsScope = !hasTrailingFallback && namesDeclaredBy(fallback.nodes).length > 0;
    // A comment at the end of the code must not swallow the rest of the line.
    const endsLine = /^[ \t]*(?:[\r\n]|$)/.test(draft.file.text.slice(end, end + 200));
    const tail = endsLine || !code.includes("//") ? "" : "\n";
    draft.replace(start, end, (needsScope ? block(code) : asStatement(code, first, draft)) + tail);
  } else {
    const outer = withWrappers(first);
    const [result] = fallback.nodes;
    // `(c ? a.f : a.f)()` calls without a `this`.
    if (!result || (ts.isCallExpression(outer.parent) && outer.parent.expression === outer))
      return false;
    const code = codeOf(result, substitute);
    draft.replace(start, end, /^(?:\{|function\b|class\b)/.test(code) ? `(${code})` : code);
  }
  removeSpentHelpers(draft);
  return true;
}

function joinArms(redundancy: Redundancy, draft: Draft): boolean {
  const {
    branches,
    nodes: [first],
  } = redundancy.dispatch;
  const arms = branches.flatMap((branch) => uninvertedArmOf(branch) ?? []);
  const [last, kept] = [arms.at(-1), branches.at(-1)?.body];
  const casts = kept && mergedCasts(redundancy, kept, draft);
  if (!last || !casts || arms.length < branches.length) return false;
  const top = ts.findAncestor(last, ({ parent }) => parent === first.parent) ?? first;
  const hasRestInside = ts.isIfStatement(last) && last !== top && siblingsOf(last).at(-1) !== last;
  const mayTakeElse = ts.isIfStatement(first.parent) && first.parent.thenStatement === first;
  if (hasRestInside || mayTakeElse) return false;

  const tests = arms
    .map(conditionOf)
    .map((node) => (isLoose(node) ? `(${textOf(node)})` : textOf(node)));
  const margin = indentationOf(last);
  const step = `\n${margin}${draft.styleAt(last).indent}`;
  const inline = tests.join(" || ");
  const folded = tests.join(` ||${step}`);
  const joined =
    inline.length <= LONGEST_CONDITION
      ? inline
      : ts.isIfStatement(last)
        ? `${step}${folded}\n${margin}`
        : folded;
  const substitute: Substitute = (node) => (node === conditionOf(last) ? joined : casts(node));
  draft.replace(first.getStart(), top.end, codeOf(last, substitute));
  return true;
}

function uninvertedArmOf({
  node,
  body,
}: Branch): ts.IfStatement | ts.ConditionalExpression | undefined {
  if (ts.isIfStatement(node)) return body.holder === node.thenStatement ? node : undefined;
  return ts.isConditionalExpression(node) && body.holder === node.whenTrue ? node : undefined;
}

/** Whether a condition needs parentheses beside `||`, or reads better with them. */
function isLoose(condition: ts.Expression): boolean {
  if (!ts.isBinaryExpression(condition))
    return !ts.isLeftHandSideExpression(condition) && !ts.isPrefixUnaryExpression(condition);
  const { kind } = condition.operatorToken;
  const isComparison =
    kind >= ts.SyntaxKind.LessThanToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
  return (
    !isComparison && kind !== ts.SyntaxKind.InstanceOfKeyword && kind !== ts.SyntaxKind.BarBarToken
  );
}

function joinClauses(redundancy: Redundancy, node: ts.SwitchStatement, draft: Draft): boolean {
  const bodies = redundancy.dispatch.branches.map(({ body }) => body);
  const kept = bodies.at(-1);
  const casts = kept && mergedCasts(redundancy, kept, draft);
  const emptied = new Set(bodies.slice(0, -1).map(({ holder }) => holder));
  const { clauses } = node.caseBlock;
  const run = clauses.slice(
    clauses.findIndex((clause) => emptied.has(clause)),
    clauses.findIndex((clause) => clause === kept?.holder),
  );
  if (!casts || run.some((clause) => !emptied.has(clause) && clause.statements.length > 0))
    return false;
  const substitute: Substitute = (each) =>
    emptied.has(each) && (ts.isCaseClause(each) || ts.isDefaultClause(each))
      ? draft.file.text.slice(each.getStart(), each.statements.pos)
      : casts(each);
  draft.replace(node.getStart(), node.end, codeOf(node, substitute));
  return true;
}

/** Whether the edits take the last use of a name away, in a project that forbids unused ones. */
function leavesUnused(draft: Draft): boolean {
  const { dispatch, hierarchy, file } = draft;
  const isRemoved = (node: ts.Node): boolean =>
    draft.editsIn(file).some((edit) => overwrites(edit, node));
  const isWrittenAgain = (declaration: ts.Declaration): boolean => {
    const name = ts.getNameOfDeclaration(declaration)?.getText() ?? "";
    return isPrivateMember(declaration)
      ? draft.writtenText.includes(`.${name}`)
      : usesOfParameter(name, draft.writtenText).length > 0;
  };
  return declarationsLeftUnused(dispatch.nodes, hierarchy, isRemoved).some(
    (declaration) => !isBinding(declaration) && !isWrittenAgain(declaration),
  );
}
