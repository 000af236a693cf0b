import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { asReceiver, REMOVED, type Substitute, textOf } from "../../edits/code.js";
import { placeOfCast } from "../../semantics/casts/cast.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { writesToVariable } from "../../semantics/hierarchy/writes.js";
import { isCast, isWrapper, skipParentheses, unwrap } from "../../syntax/expressions.js";
import { isPropertyKey } from "../../syntax/references.js";
import { contains, findAll } from "../../syntax/tree.js";
import { isSubject, rewriteSubjectOf } from "../analysis/subject.js";
import { membersReadFrom } from "./common-member.js";

/** How the branches of a dispatch read once the subject needs no narrowing. */
export interface Widened {
  /** Drops the casts of the subject, and the constants that only hold one. */
  readonly substitute: Substitute;
  /** Whether a node stands for the subject. */
  readonly isUse: (node: ts.Node) => node is ts.Expression;
}

export const widenedOf = cached((dispatch: Dispatch): Widened => {
  const { aliases } = rewriteSubjectOf(dispatch);
  const inlined = aliases.length > 0 && isFixedName(dispatch) ? aliases : [];
  const isAlias = (node: ts.Node, among = aliases): boolean =>
    among.some(({ references }) => references.includes(node));
  const substitute: Substitute = (node) => {
    if (inlined.some(({ statement }) => statement === node)) return REMOVED;
    if (isAlias(node, inlined)) return unwrap(dispatch.subject).getText();
    const inner = isWrapper(node) ? skipParentheses(node) : undefined;
    if (!inner || !isCast(inner) || !isSubject(unwrap(inner), dispatch)) return undefined;
    const { operand } = placeOfCast(inner);
    const text = textOf(operand, substitute);
    return ts.isOptionalChain(operand) && inner !== node ? `(${text})` : asReceiver(operand, text);
  };
  return {
    substitute,
    isUse: (node): node is ts.Expression => isAlias(node) || isSubject(node, dispatch),
  };
});

/** Whether the subject is a name that means the same value wherever an alias of it is read. */
function isFixedName(dispatch: Dispatch): boolean {
  const { hierarchy, nodes } = dispatch;
  const subject = unwrap(dispatch.subject);
  const symbol = ts.isIdentifier(subject) ? hierarchy.symbolAt(subject) : undefined;
  return (
    !!symbol &&
    writesToVariable(symbol, hierarchy).length === 0 &&
    findAll(nodes, ts.isIdentifier).every(
      (name) => name.text !== subject.getText() || isPropertyKey(name) || isSubject(name, dispatch),
    )
  );
}

/** Whether the bodies are the same code, apart from comments, layout and casts of the subject. */
export function areSameCode(bodies: readonly Body[], dispatch: Dispatch): boolean {
  const { substitute } = widenedOf(dispatch);
  const tokensOf = (node: ts.Node): string[] => {
    const text = substitute(node);
    if (text === REMOVED) return [];
    if (text !== undefined || isSubject(node, dispatch)) return [text ?? node.getText()];
    if (ts.isJSDoc(node)) return [];
    const parts = node.getChildren();
    if (parts.length === 0) return [ts.isStringLiteral(node) ? `"${node.text}` : node.getText()];
    const isOptional = parts.at(-1)?.kind === ts.SyntaxKind.SemicolonToken;
    return [`${node.kind}(`, ...(isOptional ? parts.slice(0, -1) : parts).flatMap(tokensOf), ")"];
  };
  const [first, ...others] = bodies;
  const keyOf = ({ nodes }: Body): string => JSON.stringify(nodes.flatMap(tokensOf));
  const model = first && keyOf(first);
  return others.every((body) => keyOf(body) === model);
}

/** The names of the members that some code takes from the subject, and its other uses of it. */
export function usesOfSubjectIn(
  nodes: readonly ts.Node[],
  dispatch: Dispatch,
): { names: string[]; others: ts.Node[] } {
  const { aliases } = rewriteSubjectOf(dispatch);
  const uses = findAll(nodes, widenedOf(dispatch).isUse).filter(
    (use) => !aliases.some(({ value }) => contains(value, use)),
  );
  return {
    names: [...new Set(uses.flatMap((use) => membersReadFrom(use) ?? []))],
    others: uses.filter((use) => !membersReadFrom(use)),
  };
}
