import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { candidateNodesIn } from "../../syntax/candidate-nodes.js";
import { isCast, isWrapper, unwrap } from "../../syntax/expressions.js";
import { Proof } from "../flow/proof.js";
import { soughtBy } from "../flow/sought.js";
import { subjectOf } from "../flow/subject.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { type CastTarget, castTargetOf, covers } from "./target.js";

/** A cast to a named object type, an array of them or a type parameter. */
export interface Cast {
  readonly node: ts.AssertionExpression;
  /** What is cast, without any `as unknown` or `as any` on the way. */
  readonly operand: ts.Expression;
  readonly target: CastTarget;
  /** Where to report: the cast, or only its type if it spans lines. */
  readonly anchor: ts.Node;
  /** Set where the target is not the written type, but one of its arguments or a member's owner. */
  readonly implied?: { readonly source: ts.Type; readonly name: string; readonly member?: string };
}

export const castNodesIn = cached((file: ts.SourceFile) =>
  candidateNodesIn(file)
    .filter(isCast)
    .filter(({ expression }) => !isLiteral(unwrap(expression))),
);

const castsByFile = cached((_: Hierarchy) => new WeakMap<ts.SourceFile, readonly Cast[]>());

export function castsIn(file: ts.SourceFile, hierarchy: Hierarchy): readonly Cast[] {
  return remember(castsByFile(hierarchy), file, () =>
    castNodesIn(file).flatMap((node) => readCast(node, hierarchy) ?? []),
  );
}

function readCast(node: ts.AssertionExpression, hierarchy: Hierarchy): Cast | undefined {
  const target = castTargetOf(node.type, hierarchy);
  return target && { ...placeOfCast(node), target };
}

export function placeOfCast(node: ts.AssertionExpression): Omit<Cast, "target"> {
  let operand = node.expression;
  while (isWrapper(operand) && (!isCast(operand) || isEscape(operand.type))) {
    operand = operand.expression;
  }
  return { node, operand, anchor: node.getText().includes("\n") ? node.type : node };
}

/** Whether a test that only the target passes has succeeded: the usual case, and a cheap one to see. */
export function followsTestForTarget({ operand, target }: Cast, hierarchy: Hierarchy): boolean {
  const subject = target.level === "value" && !target.parameter && subjectOf(operand, hierarchy);
  return (
    !!subject &&
    new Proof(subject, hierarchy).isBehind((test) => {
      const sought = soughtBy(test, hierarchy);
      return sought.length > 0 && sought.every((variant) => covers(target, variant, hierarchy));
    })
  );
}

/** A type that a cast passes through only to quiet the compiler. */
function isEscape({ kind }: ts.TypeNode): boolean {
  return (
    kind === ts.SyntaxKind.UnknownKeyword ||
    kind === ts.SyntaxKind.AnyKeyword ||
    kind === ts.SyntaxKind.NeverKeyword
  );
}

function isLiteral(node: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(node) || ts.isLiteralExpression(node) || ts.isFunctionLike(node)
  );
}
