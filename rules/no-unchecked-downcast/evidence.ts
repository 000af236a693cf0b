import ts from "../../src/compiler/typescript.cjs";
import { MIN_SHARED_CAUSE } from "../../src/core/evidence.js";
import type { Cast } from "../../src/semantics/casts/cast.js";
import { covers } from "../../src/semantics/casts/target.js";
import { mayGive } from "../../src/semantics/flow/origins.js";
import {
  directSourcesOf,
  fitsCallsEntered,
  type ValueSource,
} from "../../src/semantics/flow/sources.js";
import { subjectOf } from "../../src/semantics/flow/subject.js";
import { isStaticName, namesWanted } from "../../src/semantics/flow/tag-heuristics.js";
import { constantOf } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  type Variant,
  variantOfEntity,
  variantsOf,
} from "../../src/semantics/hierarchy/variants.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { linksOf, unwrap } from "../../src/syntax/expressions.js";
import { functionOrFileOf } from "../../src/syntax/tree.js";
import { isChosenWithValue, isFreeKey, isOfOtherInstance, isOwnerAsked } from "./correlation.js";
import { otherTestForTarget } from "./other-test.js";
import { mixedStoreBehind } from "./stores.js";
import type { UncheckedDowncast } from "./unchecked.js";

/** What shows that a cast can go wrong. */
export type CastEvidence =
  | { readonly kind: "arrival"; readonly source: ValueSource; readonly variant: Variant }
  | { readonly kind: "test"; readonly test: ts.Node }
  | {
      readonly kind: "store";
      readonly store: string;
      readonly variant: Variant;
      readonly others?: number;
    };

/** How many steps back a value is followed, and how many places are read on the way. */
const MAX_DEPTH = 6;
const MAX_SOURCES = 40;

/** Not where the caller picks the type on purpose, nor in a test, which a wrong cast fails. It needs no types. */
export function mayHaveEvidence({ node, target }: Cast, { program }: Hierarchy): boolean {
  return (
    !target.parameter && target.level === "value" && !isTestFile(node.getSourceFile(), program)
  );
}

export interface ProvenDowncast {
  readonly downcast: UncheckedDowncast;
  readonly evidence: CastEvidence;
}

/**
 * The downcasts of one file that have evidence. The first stands for all casts of one value to one
 * type in one function, and for all reads of a store that is cast from again and again.
 */
export function oneForEachCause(
  downcasts: readonly UncheckedDowncast[],
  hierarchy: Hierarchy,
): ProvenDowncast[] {
  const byValue = new Map<string, ProvenDowncast>();
  for (const downcast of downcasts) {
    const { node, operand } = downcast.cast;
    const value = subjectOf(operand, hierarchy)?.key ?? node.pos;
    const key = [functionOrFileOf(node).pos, value, ...downcast.wanted].join();
    const evidence = byValue.has(key) ? undefined : evidenceAgainst(downcast, hierarchy);
    if (evidence) byValue.set(key, { downcast, evidence });
  }
  const all = [...byValue.values()];
  return all.flatMap((proven) => {
    const { evidence } = proven;
    if (evidence.kind !== "store") return proven;
    const alike = all.filter(
      (other) => other.evidence.kind === "store" && other.evidence.store === evidence.store,
    );
    if (alike.length < MIN_SHARED_CAUSE) return proven;
    return alike[0] === proven
      ? { ...proven, evidence: { ...evidence, others: alike.length - 1 } }
      : [];
  });
}

function evidenceAgainst(
  downcast: UncheckedDowncast,
  hierarchy: Hierarchy,
): CastEvidence | undefined {
  const test = otherTestForTarget(downcast, hierarchy);
  return test ? { kind: "test", test } : traceBack(downcast, hierarchy);
}

/** The way from a cast back to a place that its value may come from. */
interface Trail {
  readonly steps: readonly ValueSource[];
  /** Something that comes with the value, such as another argument, may keep it from the cast. */
  readonly isCorrelated: boolean;
}

function traceBack(downcast: UncheckedDowncast, hierarchy: Hierarchy): CastEvidence | undefined {
  const { cast, wanted, mayArrive } = downcast;
  const start: ValueSource = { node: cast.operand, way: "part", name: "" };
  const trails: Trail[] = [{ steps: [start], isCorrelated: false }];
  const seen = new Set<ts.Node>();
  for (const { steps, isCorrelated } of trails) {
    const { node } = steps.at(-1) ?? start;
    if (seen.has(node) || seen.size >= MAX_SOURCES || isOwnerAsked(node, cast.node, hierarchy))
      continue;
    seen.add(node);
    const variants = variantsOf(hierarchy.checker.getTypeAtLocation(unwrap(node)), hierarchy);
    if (variants.every((variant) => covers(cast.target, variant, hierarchy))) continue;

    const passes = (each: Variant): boolean =>
      mayArrive(each) &&
      steps.every((step) => mayGive(step.node, "value", { ...each, wanted }, hierarchy));
    const variant = certainClassOf(node, cast, hierarchy);
    const source = steps.findLast(({ way }) => way !== "part");
    if (variant && source && !isCorrelated && passes(variant))
      return { kind: "arrival", source, variant };
    if (variant || isAskedForTarget(node, downcast, hierarchy)) continue;

    // A subclass that narrows its base's look-up fills the store too.
    const store =
      isSuperCall(cast.operand) || !isFreeKey(steps, hierarchy)
        ? undefined
        : mixedStoreBehind(node, cast.target, hierarchy);
    const others = store?.others.filter(passes) ?? [];
    const other =
      others.find(({ entity }) => entity && hierarchy.childrenOf(entity).length === 0) ?? others[0];
    // Whatever picks among a look-up's results, the store holds what it holds.
    if (store && other) return { kind: "store", store: store.name, variant: other };
    for (const next of steps.length > MAX_DEPTH ? [] : directSourcesOf(node, hierarchy)) {
      const isChosen = isChosenWithValue(next, node, hierarchy);
      if (isTestFile(next.node.getSourceFile(), hierarchy.program)) continue;
      if (isOfOtherInstance(next, steps, cast.node, hierarchy)) continue;
      if (!fitsCallsEntered(next, steps, hierarchy)) continue;
      trails.push({ steps: [...steps, next], isCorrelated: isCorrelated || isChosen });
    }
  }
  return undefined;
}

/** The class of a value that cannot be the target: one made with `new`, or of a type beside the target. */
function certainClassOf(
  expression: ts.Expression,
  { target }: Cast,
  hierarchy: Hierarchy,
): Variant | undefined {
  const node = unwrap(expression);
  const made = ts.isNewExpression(node)
    ? hierarchy.entityOfConstructor(node.expression)
    : undefined;
  if (made) return variantOfEntity(made, hierarchy);
  const type = hierarchy.checker.getTypeAtLocation(node).getNonNullableType();
  const entity = hierarchy.entityOfType(type);
  const variants = entity?.isOwned ? variantsOf(type, hierarchy) : [];
  const isApart = variants.length > 0 && !variants.some((each) => covers(target, each, hierarchy));
  return entity && isApart ? variantOfEntity(entity, hierarchy) : undefined;
}

/** `create("text")` or `world.get(Text)`: the arguments say which class comes back. */
function isAskedForTarget(
  expression: ts.Expression,
  downcast: UncheckedDowncast,
  hierarchy: Hierarchy,
): boolean {
  const node = unwrap(expression);
  const asks = (argument: ts.Expression): boolean => {
    const token = hierarchy.entityOfConstructor(argument);
    if (token) return covers(downcast.cast.target, variantOfEntity(token, hierarchy), hierarchy);
    const isCode =
      constantOf(argument, hierarchy) !== undefined || isStaticName(argument, hierarchy);
    return (
      isCode && namesWanted(argument.getText(), { ...downcast.example(), wanted: downcast.wanted })
    );
  };
  return ts.isCallExpression(node) && node.arguments.some(asks);
}

function isSuperCall(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return (
    ts.isCallExpression(node) && linksOf(node.expression)[0]?.kind === ts.SyntaxKind.SuperKeyword
  );
}
