import ts from "../../compiler/typescript.cjs";
import type { TextEdit } from "../../core/change.js";
import { lines } from "../../edits/code.js";
import { removeStatement } from "../../edits/declarations.js";
import { startsLine } from "../../edits/style.js";
import { isBinding } from "../../semantics/modules/bindings.js";
import {
  declarationsLeftUnused,
  isLocalToFile,
  isStillUsed,
} from "../../semantics/modules/unused-names.js";
import { jumpsIn } from "../../syntax/completion.js";
import { startWithDocumentation } from "../../syntax/documentation.js";
import { functionOf } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { contains, findAll } from "../../syntax/tree.js";
import { allPartsOf } from "../analysis/routes.js";
import { commentsOf } from "./bodies.js";
import type { Draft } from "./draft.js";

/** Removes the type guards and the locals holding a tag that only the tests used. */
export function removeSpentHelpers(draft: Draft): void {
  const { dispatch, hierarchy, file } = draft;
  const candidates = new Set(dispatch.tests.flatMap(({ via }) => via ?? []));
  const spent: ts.Node[] = [];
  const kept = [...draft.carried];
  const isGone = (reference: ts.Node): boolean =>
    spent.some((node) => contains(node, reference)) ||
    (dispatch.nodes.some((node) => contains(node, reference)) &&
      !kept.some((node) => contains(node, reference)));

  for (const declaration of candidates) {
    const name = ts.getNameOfDeclaration(declaration);
    const symbol = name && hierarchy.symbolAt(name);
    const edit = declaration.getSourceFile() === file ? removalOf(declaration) : undefined;
    if (
      !symbol ||
      !edit ||
      !isLocalToFile(declaration) ||
      draft.writtenText.includes(`${symbol.name}(`)
    )
      continue;
    if (isStillUsed(declaration, isGone, hierarchy)) continue;
    spent.push(declaration);
    draft.edit(file, edit);
    for (const reference of findAll([declaration], isReference)) {
      const callee = hierarchy.symbolAt(reference)?.valueDeclaration;
      const type = callee && functionOf(callee)?.type;
      if (!type || !ts.isTypePredicateNode(type) || spent.includes(callee)) continue;
      // To the end of the queue, since its last user may be gone only now.
      candidates.delete(callee);
      candidates.add(callee);
    }
  }
}

function removalOf(declaration: ts.Node): TextEdit | undefined {
  if (ts.isBindingElement(declaration)) {
    const { elements, parent } = declaration.parent;
    const index = (elements as readonly ts.Node[]).indexOf(declaration);
    const [previous, next] = [elements[index - 1], elements[index + 1]];
    if (elements.some((each) => ts.isBindingElement(each) && each.dotDotDotToken)) return undefined;
    if (next) return { start: declaration.getStart(), end: next.getStart(), text: "" };
    return previous ? { start: previous.end, end: declaration.end, text: "" } : removalOf(parent);
  }
  const isSole =
    ts.isVariableDeclaration(declaration) &&
    ts.isVariableDeclarationList(declaration.parent) &&
    declaration.parent.declarations.length === 1;
  const statement = isSole ? declaration.parent.parent : declaration;
  return ts.isVariableStatement(statement) || ts.isFunctionDeclaration(statement)
    ? removeStatement(statement, startWithDocumentation(statement))
    : undefined;
}

/** Puts the comments that found no place in the new code above the dispatch's statement. */
export function keepStrayComments(draft: Draft): void {
  const flatten = (text: string): string => text.replaceAll(/\s+/g, " ");
  const written = flatten(draft.writtenText);
  const stray = commentsOf(draft.dispatch).filter(
    ({ code, pos }) =>
      draft.editsIn(draft.file).some(({ start, end }) => start <= pos && pos < end) &&
      !written.includes(flatten(code)),
  );
  if (stray.length === 0) return;
  const [first] = draft.dispatch.nodes;
  const followsElse = (node: ts.Node): boolean =>
    ts.isIfStatement(node.parent) && node.parent.elseStatement === node && !startsLine(node);
  const holder = ts.findAncestor(
    first,
    (node) => (ts.isStatement(node) || ts.isClassElement(node)) && !followsElse(node),
  );
  const start = (holder ?? first).getStart();
  const around = draft.editsIn(draft.file).find((edit) => edit.start < start && start < edit.end);
  draft.insertLines(around?.start ?? start, lines(...stray.map(({ code }) => code)));
}

/** Code that no value can reach is not written again, and it may have held the last `return` or use of a name. */
export function flagUnusedNames(draft: Draft): void {
  const { dispatch, hierarchy } = draft;
  const dropped = allPartsOf(dispatch).nodes.filter((node) => !draft.carried.has(node));
  const [result] = jumpsIn(dropped).filter(ts.isReturnStatement);
  if (result && !jumpsIn([...draft.carried]).some(ts.isReturnStatement)) {
    draft.needsTypeCheck("only code that cannot be reached returns a value", result);
  }
  const unused = declarationsLeftUnused(dropped, hierarchy).find((each) => !isBinding(each));
  const name = unused && ts.getNameOfDeclaration(unused);
  if (name)
    draft.needsTypeCheck(`only code that cannot be reached uses \`${name.getText()}\``, name);
}
