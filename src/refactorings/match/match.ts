import ts from "../../compiler/typescript.cjs";
import { listNames } from "../../core/prose.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { variantLabelOf } from "../../semantics/dispatch/named-variants.js";
import { callsForPolymorphism } from "../../semantics/dispatch/open-dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import { isCast, isThis, unwrap } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import { familyOf } from "../analysis/family.js";
import { formOf } from "../analysis/form.js";
import { reportedGapIn } from "../analysis/gaps.js";
import { reliesOnElaborateType } from "../analysis/generics.js";
import { requireOwnLocals } from "../analysis/locals.js";
import { readsNarrowedAfter, readsNarrowedBefore } from "../analysis/narrowing.js";
import { allPartsOf } from "../analysis/routes.js";
import { isSubject, provesExhaustive } from "../analysis/subject.js";
import { weighPlumbing } from "../drawbacks.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { Scope } from "../writing/scope.js";
import type { Discriminant } from "./cases.js";
import { existingTagOf, testedPropertyOf } from "./existing-tag.js";
import { keptSwitchCode } from "./keep-switch.js";
import { addTag } from "./new-tag.js";
import { operandOf } from "./operand.js";
import { matchSiteOf } from "./site.js";
import { SwitchWriter } from "./switch.js";
import { type TagRead, tagReadOf } from "./tag-read.js";

/*
 * if (shape instanceof Circle) return shape.radius;     const typedShape = shape as AnyShape;
 * else if (shape instanceof Square) return shape.side;  switch (typedShape.kind) {
 *                                                   ->    case "circle": return typedShape.radius;
 *                                                         case "square": return typedShape.side;
 *                                                         default: typedShape satisfies never;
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
  const discriminant = existing ?? addTag(draft);
  if (existing) weighExistingTag(existing, draft);

  const scope = new Scope(draft, dispatch.anchor);
  const operand = operandOf(discriminant, root, scope);
  if (operand.binding && isThis(dispatch.subject) && callsForPolymorphism(dispatch))
    refuse(
      "host-context",
      "the class would have to cast `this` to its own subclasses",
      dispatch.subject,
    );
  const tag = tagReadOf(discriminant, operand, scope);
  if (operand.binding) flagLostNarrowing(draft, tag);
  const kept = keptSwitchCode(discriminant, operand, tag, scope);
  if (kept) draft.replace(dispatch.nodes[0].getStart(), dispatch.nodes[0].end, kept);
  else {
    const site = matchSiteOf(scope);
    site.put(new SwitchWriter(discriminant, operand, tag, site, scope).write());
  }
  const isExhaustive = discriminant.narrows || formOf(draft).kind !== "default";
  return `Match on \`${discriminant.name}\` in ${isExhaustive ? "an exhaustive" : "a"} \`switch\``;
}

/** With a default that stays, all that a match can gain is the casts that it drops. */
function weighExistingTag({ narrows, cases }: Discriminant, draft: Draft): void {
  const { dispatch } = draft;
  const gap = narrows ? reportedGapIn(dispatch) : undefined;
  const missing = gap?.missing.map((each) => variantLabelOf(each, dispatch));
  if (missing) draft.discourage(`it would hide that no branch handles ${listNames(missing)}`);
  if (narrows) return;
  const casts = findAll(allPartsOf(dispatch).nodes, isCast).filter(({ expression }) =>
    isSubject(unwrap(expression), dispatch),
  );
  // It costs a cast, and a union that lists every variant.
  if (casts.length > 2 && casts.length * 2 > cases.length) return;
  if (formOf(draft).isProved)
    draft.discourage("the compiler checks it already, and there are no casts to save");
  weighPlumbing(
    draft,
    cases.flatMap(({ variants }) => variants.flatMap(({ entity }) => entity ?? [])),
    "a union and a cast",
  );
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
