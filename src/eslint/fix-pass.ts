import ts from "../compiler/typescript.cjs";
import { cached } from "../core/cached.js";
import type { TextEdit } from "../core/change.js";
import { insertAt, overwrites } from "../edits/text-edit.js";
import type { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { isLocalToFile } from "../semantics/modules/unused-names.js";
import { isWritten } from "../syntax/expressions.js";
import { isInType, localSymbolAt } from "../syntax/references.js";
import { contains, findNames, walk } from "../syntax/tree.js";

type Edits = readonly TextEdit[];

/**
 * The automatic fixes of one file. ESLint applies in one pass all that do not overlap, though each was
 * computed as if it were alone, and so each of two may count on the other's use of a name.
 */
export class FixPass {
  /** All rules get the same `SourceCode` for a pass. */
  static readonly of = cached((_sourceCode: object) => new FixPass());

  readonly #fixes: Edits[] = [];

  /** The edits of a fix, stretched to overlap an earlier fix if the two together would orphan a name. */
  admit(edits: Edits, file: ts.SourceFile, hierarchy: Hierarchy): Edits {
    const lost = this.#fixes.length > 0 ? namesDroppedBy(edits, file) : [];
    const rivals = lost.flatMap((name) => this.#rivalsFor(name, edits, hierarchy));
    this.#fixes.push(edits);
    const start = Math.min(...edits.map((edit) => edit.start));
    const end = Math.max(...edits.map((edit) => edit.end));
    const points = rivals.map((rival) => Math.min(...rival.map((edit) => edit.start)));
    const beyond = [...new Set(points)].filter((point) => point < start || point > end);
    return [...edits, ...beyond.map((point) => insertAt(point, ""))];
  }

  /** One of the fixes that take the other uses of a name, or its other uses as a value, if they take them all. */
  #rivalsFor(name: ts.MemberName, edits: Edits, { checker }: Hierarchy): Edits[] {
    const file = name.getSourceFile();
    const declarationAt = (node: ts.Node): ts.Declaration | undefined =>
      localSymbolAt(node, checker)?.declarations?.[0];
    const declaration = declarationAt(name);
    if (declaration?.getSourceFile() !== file || !isLocalToFile(declaration)) return [];
    const others = findNames(file, name.text).filter(
      (use) =>
        !isTakenBy(edits, use) && !contains(declaration, use) && declarationAt(use) === declaration,
    );
    const values = others.filter((use) => !isInType(use) && !isWritten(use));
    return [others, values].flatMap((uses) => {
      const takers = uses.map((use) => this.#fixes.find((fix) => isTakenBy(fix, use)));
      return takers.every((taker) => taker !== undefined) ? takers.slice(-1) : [];
    });
  }
}

function isTakenBy(edits: Edits, node: ts.Node): boolean {
  return edits.some((edit) => overwrites(edit, node));
}

/** The names that the edits overwrite, less those that they write again as they were. */
function namesDroppedBy(edits: Edits, file: ts.SourceFile): ts.MemberName[] {
  const names: ts.MemberName[] = [];
  walk(file, (node) => {
    if (ts.isMemberName(node) && isTakenBy(edits, node)) names.push(node);
    return edits.some(({ start, end }) => node.pos < end && start < node.end);
  });
  return names.filter(
    ({ parent }) =>
      ts.isTypeNode(parent) || !edits.some(({ text }) => text.includes(parent.getText())),
  );
}
