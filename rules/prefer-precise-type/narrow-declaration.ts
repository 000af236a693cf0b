import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { commentsIn } from "../../src/edits/comments.js";
import { dropCast } from "../../src/edits/drop-cast.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import { withoutUnusedImports } from "../../src/edits/unused-imports.js";
import type { Cast } from "../../src/semantics/casts/cast.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isNullish, mayBeNullish } from "../../src/semantics/hierarchy/variants.js";
import { findAll } from "../../src/syntax/tree.js";
import { presentPartsOf, unionPartsOf } from "../../src/syntax/type-nodes.js";
import type { ImpreciseDeclaration } from "./imprecise.js";

/**
 *     private store: Store = new DiskStore();
 *     stop() { (this.store as DiskStore).flush(); }
 *
 * becomes
 *
 *     private store: DiskStore = new DiskStore();
 *     stop() { this.store.flush(); }
 */
export function narrowDeclaration(
  { declared, casts, inputs }: ImpreciseDeclaration,
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const { checker } = hierarchy;
  const [written] = presentPartsOf(casts[0].node.type);
  const broad = presentPartsOf(declared);
  const [first, second] = broad;
  if (!inputs || !written || !first || (second && broad.length < unionPartsOf(declared).length)) {
    return undefined;
  }
  const replaced = second ? declared : first;
  if (commentsIn(replaced, replaced.getStart(), replaced.end).length > 0) return undefined;

  const precise = checker.getTypeFromTypeNode(written);
  const isSameCast = ({ node }: Cast): boolean =>
    presentPartsOf(node.type).every((part) => checker.getTypeFromTypeNode(part) === precise);
  const fits = (input: ts.Expression): boolean =>
    tsutils
      .unionConstituents(checker.getTypeAtLocation(input))
      .every((type) => isNullish(type) || isAssignable(checker, type, precise));
  const hidesNullish = broad.some((part) => mayBeNullish(checker.getTypeFromTypeNode(part)));
  if (hidesNullish || !casts.every(isSameCast) || !inputs.every(fits)) return undefined;
  if (!meansTheSameAt(written, declared, hierarchy)) return undefined;

  // A cast that also does away with `undefined` is still needed for that.
  const isSpare = ({ node, operand }: Cast): boolean => {
    const result = checker.getTypeFromTypeNode(node.type);
    return (
      ts.isNonNullExpression(operand.parent) ||
      tsutils
        .unionConstituents(checker.getTypeAtLocation(operand))
        .every((type) => !isNullish(type) || isAssignable(checker, type, result))
    );
  };
  const drops = casts.filter(isSpare).flatMap((cast) => dropCast(cast) ?? []);
  const edits = [replaceNode(replaced, written.getText()), ...drops];
  return withoutUnusedImports(declared.getSourceFile(), edits, hierarchy);
}

/** Whether each name in a type would stand for the same thing at another place. */
function meansTheSameAt(type: ts.TypeNode, place: ts.Node, hierarchy: Hierarchy): boolean {
  const resolve = (name: string, at: ts.Node): ts.Symbol | undefined =>
    hierarchy.checker.resolveName(name, at, ts.SymbolFlags.All, false);
  return findAll([type], ts.isIdentifier).every(
    ({ text }) => resolve(text, type) === resolve(text, place),
  );
}
