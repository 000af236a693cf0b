import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { commentsIn } from "../../src/edits/comments.js";
import { closeGaps, removeStatement } from "../../src/edits/declarations.js";
import { overwrites } from "../../src/edits/text-edit.js";
import { withoutUnusedImports } from "../../src/edits/unused-imports.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { isBinding } from "../../src/semantics/modules/bindings.js";
import { declarationsLeftUnused } from "../../src/semantics/modules/unused-names.js";
import { holdsStatements, leaves } from "../../src/syntax/completion.js";
import { conditionOf } from "../../src/syntax/conditions.js";
import { isAction, withParentheses } from "../../src/syntax/expressions.js";
import { findAll } from "../../src/syntax/tree.js";
import { alternativeOf, armOf, endOfBody, junctionAround } from "./arms.js";
import type { UnreachableTest } from "./unreachable.js";

/** Removes a test that never passes, with the branch that only it leads to. Behaviour stays. */
export function removeTest(
  { test: { node }, isNegated }: UnreachableTest,
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  if (isNegated) return undefined;
  const edit = removeAlternative(node) ?? removeArm(node);
  const file = node.getSourceFile();
  if (!edit || isNeededElsewhere(edit, node, hierarchy)) return undefined;
  return withoutUnusedImports(file, closeGaps(file.text, [edit]), hierarchy);
}

/** `a || test` becomes `a`. */
function removeAlternative(test: ts.Expression): TextEdit | undefined {
  const junction = junctionAround(test, "or");
  if (!junction) return undefined;
  const { left, right } = junction;
  return left === withParentheses(test)
    ? removeBetween(junction, left.getStart(), right.getStart(), left.end)
    : removeBetween(junction, left.end, right.end, left.end);
}

function removeArm(test: ts.Expression): TextEdit | undefined {
  const arm = armOf(test, ["and"]);
  if (!arm) return undefined;
  const runsFirst = (node: ts.Node): boolean => node.end <= test.pos && isAction(node);
  if (findAll([conditionOf(arm)], runsFirst).length > 0) return undefined;
  if (ts.isCaseClause(arm)) return removeClause(arm);

  const next = alternativeOf(arm);
  if (next) return removeBetween(arm, arm.getStart(), next.getStart(), endOfBody(arm));
  const { parent } = arm;
  if (ts.isIfStatement(parent) && parent.elseStatement === arm) {
    // Without its `else`, the `if` would take the one that belongs to an `if` around it.
    const isFollowed = /^\s*else\b/.test(arm.getSourceFile().text.slice(arm.end, arm.end + 80));
    const start = endOfBody(parent);
    const hasComments = commentsIn(parent, start, arm.getStart()).length > 0;
    return isFollowed || hasComments ? undefined : { start, end: arm.end, text: "" };
  }
  return holdsStatements(parent) ? removeStatement(arm) : undefined;
}

/** A clause that another runs on into loses only its label. */
function removeClause(clause: ts.CaseClause): TextEdit | undefined {
  const { clauses } = clause.parent;
  const previous = clauses[clauses.indexOf(clause) - 1];
  if (!previous || leaves(previous.statements) || clause.statements.length === 0) {
    return removeStatement(clause);
  }
  return previous.statements.length === 0
    ? removeBetween(clause.parent, previous.end, clause.statements.pos, previous.end)
    : undefined;
}

/** The comments from `keptFrom` on are not the dead branch's to take along. */
function removeBetween(
  scope: ts.Node,
  start: number,
  end: number,
  keptFrom: number,
): TextEdit | undefined {
  return commentsIn(scope, keptFrom, end).length > 0 ? undefined : { start, end, text: "" };
}

/** Whether the removed code declares a name that outlives it, or the compiler would miss a use in it. */
function isNeededElsewhere(edit: TextEdit, test: ts.Expression, hierarchy: Hierarchy): boolean {
  const isRemoved = (node: ts.Node): boolean => overwrites(edit, node);
  const scope = armOf(test, ["and", "or"]) ?? test;
  const outlivesIt = (name: ts.Identifier): boolean => {
    const symbol = isRemoved(name) ? hierarchy.symbolAt(name) : undefined;
    const isDeclaredHere = !!symbol && symbol.valueDeclaration === name.parent;
    return isDeclaredHere && !referencesInFile(symbol, hierarchy).every(isRemoved);
  };
  return (
    findAll([scope], ts.isIdentifier).some(outlivesIt) ||
    !declarationsLeftUnused([scope], hierarchy, isRemoved).every(isBinding)
  );
}
