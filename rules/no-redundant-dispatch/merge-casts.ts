import ts from "../../src/compiler/typescript.cjs";
import { asReceiver, type Substitute, textOf } from "../../src/edits/code.js";
import type { Draft } from "../../src/refactorings/writing/draft.js";
import type { Column } from "../../src/semantics/dispatch/alignment.js";
import type { Body } from "../../src/semantics/dispatch/dispatch.js";
import type { Redundancy } from "../../src/semantics/dispatch/redundancy.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isUnresolved } from "../../src/semantics/hierarchy/unresolved.js";
import {
  hasModifier,
  isCast,
  isWrapper,
  isWritten,
  skipParentheses,
  unwrap,
} from "../../src/syntax/expressions.js";

/**
 * Respells the casts of the body that stays so that they suit every branch: one that differs among
 * them is dropped if nothing needs it, and else names all their types. Undefined if neither will do.
 */
export function mergedCasts(
  { bodies, columns }: Redundancy,
  kept: Body,
  { hierarchy }: Draft,
): Substitute | undefined {
  const dropped = new Set<ts.Node>();
  const unions = new Map<ts.Node, string>();
  for (const column of columns) {
    const own = column[bodies.indexOf(kept)];
    if (!own || new Set(column.map(castsOn)).size === 1) continue;
    if (column.every((node) => isNeedless(node, hierarchy))) {
      if (own !== unwrap(own)) dropped.add(own);
      continue;
    }
    const types = soleCastTypesOf(column);
    const type = types?.[bodies.indexOf(kept)];
    if (!types || !type) return undefined;
    unions.set(type, [...new Set(types.map((each) => each.getText()))].join(" | "));
  }

  const substitute: Substitute = (node) => {
    if (!dropped.has(node) || !isWrapper(node)) return unions.get(node);
    const inner = unwrap(node);
    return asReceiver(inner, textOf(inner, substitute));
  };
  return substitute;
}

function castsOn(expression: ts.Expression): string {
  const node = skipParentheses(expression);
  if (!isWrapper(node)) return "";
  return `${castsOn(node.expression)} ${ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node) ? node.type.getText() : "!"}`;
}

/** Whether the expression has the same type without its casts, or the same member is read from it. */
function isNeedless(outer: ts.Expression, { checker }: Hierarchy): boolean {
  const [cast, plain] = [outer, unwrap(outer)].map((node) => checker.getTypeAtLocation(node));
  if (outer === unwrap(outer)) return true;
  if ([cast, plain].some((type) => type && isUnresolved(type, checker))) return false;
  if (cast === plain) return true;
  const { parent } = outer;
  if (!ts.isPropertyAccessExpression(parent)) return false;
  const [wanted, found] = [cast, plain].map((type) => {
    const member = type?.getProperty(parent.name.text);
    const declared = member && checker.getTypeOfSymbol(member);
    if (!declared || isUnresolved(declared, checker)) return member;
    return checker.typeToString(declared, undefined, ts.TypeFormatFlags.NoTruncation);
  });
  const member = plain?.getProperty(parent.name.text)?.valueDeclaration;
  const isHidden = !!member && hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier);
  return wanted !== undefined && wanted === found && !isHidden && !isWritten(parent);
}

function soleCastTypesOf(column: Column): ts.TypeNode[] | undefined {
  const casts = column.map(skipParentheses).filter(isCast);
  const isSole = ({ expression, type }: ts.AssertionExpression): boolean =>
    !isWrapper(skipParentheses(expression)) && ts.isTypeReferenceNode(type);
  return casts.length === column.length && casts.every(isSole)
    ? casts.map(({ type }) => type)
    : undefined;
}
