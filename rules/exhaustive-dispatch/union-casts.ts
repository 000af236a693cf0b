import ts from "../../src/compiler/typescript.cjs";
import { branchingsIn } from "../../src/semantics/dispatch/branchings.js";
import { routeOf } from "../../src/semantics/dispatch/coverage.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { type FailingFallback, failingFallbackOf } from "../../src/semantics/dispatch/fallback.js";
import type { Counts } from "../../src/semantics/dispatch/named-variants.js";
import { readSwitch } from "../../src/semantics/dispatch/read-switch.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { membersOf, variantOfEntity, variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { siblingsOf } from "../../src/syntax/completion.js";
import { isCast, skipParentheses } from "../../src/syntax/expressions.js";
import { missingBelow } from "./missing-classes.js";

/** A cast from a base to a union of its subclasses, which some other subclass gets through. */
export interface CastGap {
  readonly cast: ts.AssertionExpression;
  readonly missing: readonly Entity[];
  readonly effect: FailingFallback;
}

/** The casts whose result a `switch` takes apart with no working fallback, as a `match` writes them. */
export function castGapsIn(file: ts.SourceFile, hierarchy: Hierarchy, counts: Counts): CastGap[] {
  return branchingsIn(file)
    .filter(ts.isSwitchStatement)
    .flatMap((node) => {
      const cast = castBehind(node);
      return (cast && castGapOf(cast, node, hierarchy, counts)) ?? [];
    });
}

/** The cast in `const typed = x as T;` just above `switch (typed.tag)`, or in `switch ((x as T).tag)`. */
function castBehind(node: ts.SwitchStatement): ts.AssertionExpression | undefined {
  if (!ts.isPropertyAccessExpression(node.expression)) return undefined;
  const owner = skipParentheses(node.expression.expression);
  if (isCast(owner)) return owner;
  const above = ts.isIdentifier(owner) && siblingsOf(node).find(({ end }) => end === node.pos);
  const [variable] =
    above && ts.isVariableStatement(above) ? above.declarationList.declarations : [];
  if (!variable?.initializer || variable.name.getText() !== owner.getText()) return undefined;
  const { initializer } = variable;
  const value = skipParentheses(
    ts.isConditionalExpression(initializer) ? initializer.whenTrue : initializer,
  );
  return isCast(value) ? value : undefined;
}

function castGapOf(
  cast: ts.AssertionExpression,
  node: ts.SwitchStatement,
  hierarchy: Hierarchy,
  counts: Counts,
): CastGap | undefined {
  const { checker } = hierarchy;
  const sources = membersOf(checker.getTypeAtLocation(cast.expression), hierarchy);
  const root = sources.length === 1 && sources[0] ? hierarchy.entityOfType(sources[0]) : undefined;
  const dispatch = root?.isOwned && readSwitch(node, 2, hierarchy);
  const effect = dispatch && failingFallbackOf(withoutCheck(dispatch));
  if (!effect) return undefined;
  const named = variantsOf(dispatch.subjectType, hierarchy).filter(
    (each) => routeOf(dispatch, each).length > 0,
  );
  const handled = named.flatMap(({ entity }) => entity ?? []);
  // An instance has the tag that it inherits, and so the branch.
  const inherits = (entity: Entity): boolean =>
    routeOf(dispatch, variantOfEntity(entity, hierarchy)).some(({ guard }) => !guard);
  const missing = missingBelow(
    root,
    (entity) => handled.includes(entity) || inherits(entity),
    node,
    hierarchy,
    counts,
  );
  return missing.length > 0 && missing.length < dispatch.tests.length
    ? { cast, missing, effect }
    : undefined;
}

/** `typed satisfies never;` does nothing when it runs. */
function withoutCheck(dispatch: Dispatch): Dispatch {
  const { fallback } = dispatch;
  const isCheck = (node: ts.Node): boolean =>
    ts.isExpressionStatement(node) && ts.isSatisfiesExpression(node.expression);
  return {
    ...dispatch,
    fallback: fallback && { ...fallback, nodes: fallback.nodes.filter((node) => !isCheck(node)) },
  };
}
