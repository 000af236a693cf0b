// if (job instanceof Build) build(job);          if (job instanceof Build) build(job);
// else if (job instanceof Test) test(job);  -->  else if (job instanceof Test) test(job);
//                                                else if (job instanceof Deploy) throw new Error(…);

import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { block, type Code, indent, layOut, lines } from "../../src/edits/code.js";
import { endWithComments } from "../../src/edits/comments.js";
import { indentationOf, quoted, startsLine } from "../../src/edits/style.js";
import { insertAt, replaceNode } from "../../src/edits/text-edit.js";
import type { Gap } from "../../src/refactorings/analysis/gaps.js";
import { editsInFile } from "../../src/refactorings/writing/in-file.js";
import { Scope } from "../../src/refactorings/writing/scope.js";
import { inferredText } from "../../src/refactorings/writing/type-text.js";
import { variantLabelOf } from "../../src/semantics/dispatch/named-variants.js";
import { declaredTypeOf } from "../../src/semantics/dispatch/read-comparison.js";
import { mentionsOfSubject } from "../../src/semantics/dispatch/subject.js";
import { neverReturnsIn } from "../../src/semantics/hierarchy/never.js";
import { membersOf, type Variant } from "../../src/semantics/hierarchy/variants.js";
import { leaves } from "../../src/syntax/completion.js";
import { isSwitchOnTrue } from "../../src/syntax/conditions.js";
import { conditionFor, labelsFor } from "./variant-tests.js";

/** Gives each missing variant a branch that throws. */
export function addMissingBranches(gap: Gap): readonly TextEdit[] | undefined {
  const { dispatch } = gap;
  return editsInFile(dispatch, (draft) => {
    const [first] = dispatch.nodes;
    const scope = new Scope(draft, dispatch.anchor);
    const edit = ts.isSwitchStatement(first) ? addCases(gap, first, scope) : addArms(gap, scope);
    if (!edit) return false;
    draft.edit(first, edit, ...keepFallbackCompiling(gap, scope));
    return true;
  });
}

function addArms(gap: Gap, scope: Scope): TextEdit | undefined {
  const { node: last, body } = gap.dispatch.branches.at(-1) ?? {};
  if (!last || !ts.isIfStatement(last) || body?.holder !== last.thenStatement) return undefined;
  const model = last.thenStatement;
  const isBlock = ts.isBlock(model);
  // An `else` after a nested `if` or loop could attach to the wrong statement.
  if (!isBlock && ts.forEachChild(model, ts.isStatement)) return undefined;

  const isFreestanding =
    !last.elseStatement && !ts.isIfStatement(last.parent) && gap.dispatch.nodes[0] !== last;
  const end = endWithComments(model);
  const elseKeyword = [last, last.parent]
    .filter(ts.isIfStatement)
    .flatMap((node) => node.getChildren())
    .find(({ kind }) => kind === ts.SyntaxKind.ElseKeyword);
  const isCuddled = isBlock && end === model.end && !(elseKeyword && startsLine(elseKeyword));
  const lead = isFreestanding ? "\n" : isCuddled ? " else " : "\nelse ";
  const arms = gap.missing.map((variant) => {
    const stub = stubFor(variant, gap, scope);
    return `${lead}if (${conditionFor(variant, scope)}) ${isBlock ? block(stub) : stub}`;
  });
  const isElseAdrift =
    !scope.style.end &&
    !isBlock &&
    !!last.elseStatement &&
    !!elseKeyword &&
    !startsLine(elseKeyword);
  return insertAt(
    end,
    layOut(arms.join("") + (isElseAdrift ? ";" : ""), scope.style, indentationOf(last)),
  );
}

function addCases(gap: Gap, node: ts.SwitchStatement, scope: Scope): TextEdit | undefined {
  const { clauses } = node.caseBlock;
  const neverReturns = neverReturnsIn(gap.dispatch.hierarchy);
  // The new clauses go where nothing runs on into them.
  const previous = clauses.findLast(
    (clause) => ts.isCaseClause(clause) && leaves(clause.statements, neverReturns),
  );
  const [model] = previous?.statements ?? [];
  if (!previous || !model) return undefined;
  const isOnTrue = isSwitchOnTrue(node);
  const hasSubclasses = ({ entity }: Variant): boolean =>
    !!entity && gap.dispatch.hierarchy.childrenOf(entity).length > 0;
  const isLast = previous === clauses.findLast(ts.isCaseClause);
  if (isOnTrue && !isLast && gap.missing.some(hasSubclasses)) return undefined;

  const used = new Set<string>();
  const added = (isOnTrue ? gap.missing : gap.unhandled).flatMap((variant) => {
    const all = isOnTrue ? [conditionFor(variant, scope)] : labelsFor(variant, scope);
    const labels = all.filter((label) => !used.has(label) && used.add(label));
    if (labels.length === 0) return [];
    const head = lines(...labels.map((label) => `case ${label}:`));
    const stub = stubFor(variant, gap, scope);
    if (ts.isBlock(model)) return `${head} ${block(stub)}`;
    return startsLine(model) ? lines(head, indent(stub)) : `${head} ${stub}`;
  });
  const code = `\n${lines(...added)}${scope.style.end ? "" : closingLine(previous)}`;
  return insertAt(endWithComments(previous), layOut(code, scope.style, indentationOf(previous)));
}

/** Without semicolons, what follows a clause on its line needs a line of its own. */
function closingLine(clause: ts.Node): Code {
  const rest = clause.getSourceFile().text.slice(endWithComments(clause));
  return /^[ \t]*\r?\n/.test(rest) ? "" : "\n";
}

function stubFor(variant: Variant, { dispatch }: Gap, { style }: Scope): Code {
  const label = variantLabelOf(variant, dispatch).replaceAll('"', "");
  return `throw new Error(${quoted(`Not implemented: ${label}`, style)})${style.end}`;
}

/** With every variant handled, the fallback's subject is `never`, and reading its members is an error. */
function keepFallbackCompiling({ dispatch, missing }: Gap, scope: Scope): TextEdit[] {
  const { subject, subjectType, root, fallback, hierarchy } = dispatch;
  const isExhausted =
    membersOf(subjectType, hierarchy).length > 1 || missing.some(({ entity }) => entity === root);
  const reads = mentionsOfSubject(dispatch, isExhausted ? (fallback?.nodes ?? []) : []).filter(
    ({ parent }) => ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent),
  );
  return reads.map((mention) => {
    const { checker } = hierarchy;
    const name = ts.isPropertyAccessExpression(mention.parent) ? mention.parent.name.text : "";
    const declared = checker.getNonNullableType(declaredTypeOf(subject, hierarchy));
    const type = declared.getProperty(name) ? declared : checker.getTypeAtLocation(mention);
    const opensStatement = ts.findAncestor(mention, ts.isStatement)?.pos === mention.pos;
    const guard = opensStatement && !scope.style.end ? ";" : "";
    return replaceNode(
      mention,
      `${guard}(${mention.getText()} as ${inferredText(type, mention)(scope)})`,
    );
  });
}
