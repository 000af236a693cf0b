import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import {
  type Condition,
  isTypeTest,
  type Leaf,
  leavesIn,
  mapLeaves,
  type OtherTest,
} from "../../semantics/dispatch/condition.js";
import {
  reachesFallback,
  type Route,
  routeOf,
  type RouteStep,
} from "../../semantics/dispatch/coverage.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { evaluate, type Value } from "../../semantics/dispatch/evaluate.js";
import type { Constant } from "../../semantics/hierarchy/constants.js";
import type { Variant } from "../../semantics/hierarchy/variants.js";
import { equalityOf, isInstanceTest } from "../../syntax/conditions.js";
import { pathOf, unwrap } from "../../syntax/expressions.js";
import { refuse } from "../refusal.js";

/** A test that is left to run, with the form that `evaluate` does not touch. */
export interface KeptTest extends OtherTest {
  readonly test: Leaf;
}

/** Settles a test, or returns undefined to leave it to run. */
export type Decide = (leaf: Leaf) => boolean | undefined;

export function routeWhere(dispatch: Dispatch, decide: Decide): Route {
  const route: RouteStep[] = [];
  for (const branch of dispatch.branches) {
    const settled = mapLeaves(branch.condition, (leaf): Condition | KeptTest => {
      const verdict = decide(leaf);
      if (verdict !== undefined) return { kind: verdict ? "and" : "or", operands: [] };
      return leaf.kind === "other" ? leaf : { kind: "other", node: leaf.node, test: leaf };
    });
    const result = evaluate(settled, "null", dispatch.hierarchy);
    if (result !== false) route.push({ branch, guard: result === true ? undefined : result });
    if (result === true) break;
  }
  for (const { guard } of route) if (guard) requireNoSpentTest(guard);
  return route;
}

/** `log() && x instanceof A`, for a `B`: the call must run, and then the branch must not. */
function requireNoSpentTest(guard: Condition): void {
  if (guard.kind === "not") requireNoSpentTest(guard.operand);
  if (!("operands" in guard)) return;
  const [first] = leavesIn(guard);
  const isConstant = (part: Condition): boolean => "operands" in part && part.operands.length === 0;
  if (first && guard.operands.some(isConstant)) {
    refuse(
      "undecidable-test",
      "a call runs before the type test in the same condition",
      first.node,
    );
  }
  guard.operands.forEach(requireNoSpentTest);
}

/** Settles what is known of one value, `typeof x` and `Array.isArray(x)` included. */
export function deciderFor(dispatch: Dispatch, value: Value): Decide {
  return (leaf) => {
    if (leaf.kind === "other") return decideKind(leaf.node, dispatch, value);
    const result = evaluate(leaf, value, dispatch.hierarchy);
    return typeof result === "boolean" ? result : undefined;
  };
}

function decideKind(node: ts.Expression, dispatch: Dispatch, value: Value): boolean | undefined {
  const isSubject = (operand: ts.Expression | undefined): boolean =>
    !!operand && pathOf(operand) === pathOf(dispatch.subject);
  if (typeof value === "string" || !value.entity?.isClass) return undefined;
  if (ts.isCallExpression(node) && pathOf(node.expression) === "Array.isArray") {
    const lineage = [...dispatch.hierarchy.lineageOf(value.entity)];
    return isSubject(node.arguments[0]) && lineage.every(({ isOwned }) => isOwned)
      ? false
      : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  if (isInstanceTest(node) && isSubject(node.left)) {
    refuse("undecidable-test", `\`${node.right.getText()}\` is not one known class`, node);
  }
  const [left, right] = [unwrap(node.left), unwrap(node.right)];
  const equality = equalityOf(node);
  return equality &&
    ts.isTypeOfExpression(left) &&
    isSubject(left.expression) &&
    ts.isStringLiteralLike(right)
    ? (right.text === "object") === equality.isEqual
    : undefined;
}

export function routeOfValue(dispatch: Dispatch, value: Value): Route {
  const route = routeOf(dispatch, value);
  return route.some(({ guard }) => guard)
    ? routeWhere(dispatch, deciderFor(dispatch, value))
    : route;
}

/** The route of an object that passes none of the type tests that `decide` leaves open. */
export function routeOfStranger(dispatch: Dispatch, decide?: Decide): Route {
  return routeWhere(
    dispatch,
    (leaf) => decide?.(leaf) ?? (leaf.kind === "other" ? undefined : false),
  );
}

export function testOf(leaf: Leaf): Leaf {
  return "test" in leaf ? (leaf as KeptTest).test : leaf;
}

function guardLeavesOf(route: Route): Leaf[] {
  return route.flatMap(({ guard }) => (guard ? leavesIn(guard) : [])).map(testOf);
}

/** A type test on the route that the value's class does not settle. */
export function openTestOn(route: Route): Leaf | undefined {
  return guardLeavesOf(route).find(isTypeTest);
}

/** Equal for routes that do the same. */
export const keyOf = cached((route: Route): string =>
  route
    .map(
      ({ branch, guard }) =>
        `${branch.node.pos}:${
          guard
            ? leavesIn(guard)
                .map(({ node }) => node.pos)
                .join()
            : ""
        }`,
    )
    .join(" "),
);

/** The source that runs on some routes. */
export interface Parts {
  readonly bodies: readonly Body[];
  readonly guards: readonly ts.Expression[];
  /** The guards, and the statements or expressions of the bodies, in source order. */
  readonly nodes: readonly (ts.Statement | ts.Expression)[];
  /** Some value gets past every branch, and there is no fallback. */
  readonly hasGap: boolean;
}

export function partsOn(routes: readonly Route[], { fallback }: Dispatch): Parts {
  const bodies = new Set(routes.flat().map(({ branch }) => branch.body));
  const fallsBack = routes.some(reachesFallback);
  if (fallsBack && fallback) bodies.add(fallback);
  const others = routes.flatMap(guardLeavesOf).filter(({ kind }) => kind === "other");
  const guards = [...new Set(others.map(({ node }) => node))];
  const nodes = [...new Set([...guards, ...[...bodies].flatMap((body) => body.nodes)])];
  return {
    bodies: [...bodies],
    guards,
    nodes: nodes.sort((a, b) => a.pos - b.pos),
    hasGap: fallsBack && !fallback,
  };
}

/** All the source of a dispatch but its type tests. */
export const allPartsOf = cached((dispatch: Dispatch): Parts => {
  const steps = dispatch.branches.map((branch) => ({ branch, guard: branch.condition }));
  return partsOn([steps], dispatch);
});

/** Where the dispatch ends in its file. */
export function endOf({ nodes }: Dispatch): number {
  return (nodes.at(-1) ?? nodes[0]).end;
}

/** Orders routes as their first branches stand in the source, those that take none last. */
export function bySourceOrder(a: Route | undefined, b: Route | undefined): number {
  const positionOf = (route: Route | undefined): number =>
    route?.[0]?.branch.node.pos ?? Number.MAX_SAFE_INTEGER;
  return positionOf(a) - positionOf(b);
}

/** The route of a variant whose tag has this value. */
export function routeOfTagValue(
  variant: Variant,
  name: string,
  value: Constant,
  dispatch: Dispatch,
): Route {
  const decide = deciderFor(dispatch, variant);
  return routeWhere(dispatch, (leaf) =>
    leaf.kind === "tag" && leaf.tag.name === name && !leaf.tag.isCalled
      ? leaf.value === value
      : decide(leaf),
  );
}
