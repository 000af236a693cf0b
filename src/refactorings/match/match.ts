import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import { findAll } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { reliesOnElaborateType } from "../analysis/generics.js";
import { requireOwnLocals } from "../analysis/locals.js";
import { readsNarrowedAfter, readsNarrowedBefore } from "../analysis/narrowing.js";
import { allPartsOf } from "../analysis/routes.js";
import { isSubject, provesExhaustive } from "../analysis/subject.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { Scope } from "../writing/scope.js";
import { existingTagOf, testedPropertyOf } from "./existing-tag.js";
import { addTag } from "./new-tag.js";
import { operandOf } from "./operand.js";
import { matchSiteOf } from "./site.js";
import { SwitchWriter } from "./switch.js";
import { type TagRead, tagReadOf } from "./tag-read.js";
import { placeOfUnion } from "./union.js";

/*
 * if (shape instanceof Circle) return shape.radius;     const variant = shape as AnyShape;
 * else if (shape instanceof Square) return shape.side;  switch (variant.kind) {
 *                                                   ->    case "circle": return variant.radius;
 *                                                         case "square": return variant.side;
 *                                                         default: variant satisfies never;
 *                                                       }
 */
export function toMatch(draft: Draft): string {
  const { dispatch } = draft;
  const root = testedPropertyOf(dispatch) === undefined ? familyOf(dispatch).base : dispatch.root;
  const existing = existingTagOf(dispatch);
  if (existing?.narrows && isMatchAlready(dispatch)) {
    refuse("already-matched", "it is a `switch` on a discriminated union already", dispatch.anchor);
  }
  const { bodies } = allPartsOf(dispatch);
  requireOwnLocals(
    dispatch.hasTrailingFallback ? bodies.filter((body) => body !== dispatch.fallback) : bodies,
    dispatch,
  );
  const discriminant = existing ?? addTag(draft, placeOfUnion(root, draft).statement);

  const scope = new Scope(draft, dispatch.anchor);
  const operand = operandOf(discriminant, root, scope);
  const tag = tagReadOf(discriminant, operand, scope);
  if (operand.binding) flagLostNarrowing(draft, tag);
  const site = matchSiteOf(scope);
  site.put(new SwitchWriter(discriminant, operand, tag, site, scope).write());
  return `Match on \`${discriminant.name}\` in an exhaustive \`switch\``;
}

function isMatchAlready(dispatch: Dispatch): boolean {
  const [node] = dispatch.nodes;
  const isOnTag = ts.isSwitchStatement(node) && node.expression.kind !== ts.SyntaxKind.TrueKeyword;
  return isOnTag && testedPropertyOf(dispatch) !== undefined && provesExhaustive(dispatch);
}

/** The `switch` narrows a constant, so code that keeps the subject's own name learns nothing from it. */
function flagLostNarrowing(draft: Draft, tag: TagRead): void {
  const { dispatch, hierarchy } = draft;
  const { checker } = hierarchy;
  const isNarrower = (node: ts.Node): boolean => {
    const type = checker.getTypeAtLocation(node);
    return !(type.flags & ts.TypeFlags.Never) && !isAssignable(checker, dispatch.subjectType, type);
  };
  const lost = [
    ...findAll(
      dispatch.fallback?.nodes ?? [],
      (node) => isSubject(node, dispatch) && isNarrower(node),
    ),
    ...[
      ...readsNarrowedBefore(allPartsOf(dispatch), dispatch),
      ...readsNarrowedAfter(dispatch),
    ].filter(
      (node) =>
        findAll([node], (each) => isSubject(each, dispatch)).length > 0 ||
        dispatch.tests.some(({ via }) => via && via === hierarchy.symbolAt(node)?.valueDeclaration),
    ),
  ];
  const first = lost.find((node) => !tag.inFallback?.(node));
  if (first)
    draft.needsTypeCheck(
      `the code relies on what the old tests showed about \`${first.getText()}\``,
      first,
    );
  if (reliesOnElaborateType(dispatch))
    draft.needsTypeCheck("the subject's type says more than its class does", dispatch.subject);
}
