import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { type Condition, isTypeTest, type TypeTest } from "../../semantics/dispatch/condition.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { mayBeNullish } from "../../semantics/hierarchy/variants.js";
import { hasModifier, isThis, withWrappers } from "../../syntax/expressions.js";
import { refuse } from "../refusal.js";
import type { Draft } from "../writing/draft.js";
import { type Family, familyOf, guardClassesOf } from "./family.js";
import { isDereferenced } from "./presence.js";
import { keyOf, routeOfValue, routeWhere } from "./routes.js";
import { structuralSubtypesOf } from "./structural-subtypes.js";
import { hidesNull, type UnsoundSource, unsoundSourceOf } from "./unsound-sources.js";

/** The values that can reach a dispatch without being instances of its family. */
export interface ForeignValues {
  /** `null` or `undefined` can come, and the tests take it without throwing. */
  readonly nullish: boolean;
  /** Other objects or primitives can come. */
  readonly foreign: boolean;
}

export function foreignValuesOf(draft: Draft): ForeignValues {
  const { dispatch, options } = draft;
  const source = options.guard === false ? undefined : unsoundSourceOfFamily(dispatch);
  // What a table inherits is too rare to be worth a test for each class.
  const isForeign =
    source?.kind === "keyed" ? !!guardClassesOf(dispatch) : !!source && source.kind !== "missing";
  const foreign = !!options.guard || familyOf(dispatch).admitsOthers || isForeign;
  return { foreign, nullish: takesNullish(draft, foreign || !!source, foreign) };
}

/**
 * @param mayBeUnsound Whether the subject can be missing though its type says otherwise.
 * @param isGuarded Whether there is a guard anyway, so that it is no gain to rule that out.
 */
export function takesNullish(
  { dispatch, options }: Draft,
  mayBeUnsound: boolean,
  isGuarded: boolean,
): boolean {
  const { hierarchy, subjectType } = dispatch;
  if (mayBeNullish(hierarchy.constraintOf(subjectType))) return true;
  const isHidden = hidesNull(hierarchy) && !isThis(dispatch.subject) && options.guard !== false;
  return (
    (mayBeUnsound || isHidden) &&
    (isGuarded || !isDereferenced(dispatch)) &&
    !throwsOnUndefined(dispatch, mayBeUnsound)
  );
}

export function unsoundSourceOfFamily(dispatch: Dispatch): UnsoundSource | undefined {
  const source = unsoundSourceOf(dispatch);
  const copy =
    source?.kind === "plain"
      ? undefined
      : structuralSubtypesOf(dispatch).find(({ isUnchecked }) => isUnchecked);
  return copy ? { kind: "plain", node: copy.node } : source;
}

/** Plain data passes a test of its tag, but no method or getter of the class is there to be called. */
export function requireNoPlainData({ dispatch, options }: Draft): void {
  const source =
    options.guard !== false && dispatch.tests.some(({ kind }) => kind === "tag")
      ? unsoundSourceOfFamily(dispatch)
      : undefined;
  if (source?.kind === "plain") {
    refuse(
      "plain-data",
      "a plain object with the right tag can get here, and it has no methods",
      source.node,
    );
  }
}

/** Whether the tests throw on `undefined`, as `x.kind === …` does and `x instanceof C` does not. */
function throwsOnUndefined({ branches, anchor }: Dispatch, mayBeUnsound: boolean): boolean {
  const outcome = outcomeOf({ kind: "or", operands: branches.map(({ condition }) => condition) });
  if (outcome === "may throw" && mayBeUnsound) {
    refuse(
      "undecidable-test",
      "the subject may be missing, and whether the tests then throw depends on other conditions",
      anchor,
    );
  }
  return outcome === "throws";
}

function outcomeOf(condition: Condition): boolean | "unknown" | "throws" | "may throw" {
  if (condition.kind === "not") {
    const outcome = outcomeOf(condition.operand);
    return typeof outcome === "boolean" ? !outcome : outcome;
  }
  if (!("operands" in condition)) {
    if (condition.kind === "other") return "unknown";
    if (condition.kind === "nullish") return condition.values.includes("undefined");
    return readsMember(condition) && "throws";
  }
  const decisive = condition.kind === "or";
  let isSure = true;
  for (const operand of condition.operands) {
    const outcome = outcomeOf(operand);
    if (outcome === decisive) return decisive;
    if (outcome === "throws" || outcome === "may throw") return isSure ? outcome : "may throw";
    isSure &&= outcome !== "unknown";
  }
  return isSure ? !decisive : "unknown";
}

function readsMember({ kind, subject, via }: TypeTest): boolean {
  // `x.isCircle()` reads a member, whatever it then tests.
  if (kind === "instanceof")
    return !!via && ts.isClassElement(via) && !hasModifier(via, ts.ModifierFlags.Static);
  const access = withWrappers(subject).parent;
  const isArgument = ts.isCallExpression(access);
  return isArgument ? !via?.getText().includes("?.") : !ts.isOptionalChain(access);
}

/** What the dispatch does with foreign values: the tests that can still tell them apart stay on the route. */
export function routeOfForeignValues(
  dispatch: Dispatch,
  foreignValues: ForeignValues,
  family?: Family,
): Route {
  if (!foreignValues.foreign) {
    const types = tsutils.unionConstituents(dispatch.hierarchy.constraintOf(dispatch.subjectType));
    const has = (flag: ts.TypeFlags): boolean =>
      hidesNull(dispatch.hierarchy) || types.some(({ flags }) => flags & flag);
    const [ofNull, ofUndefined] = [
      routeOfValue(dispatch, "null"),
      routeOfValue(dispatch, "undefined"),
    ];
    if (!has(ts.TypeFlags.Null) || keyOf(ofNull) === keyOf(ofUndefined)) return ofUndefined;
    if (!has(ts.TypeFlags.Undefined) && !unsoundSourceOf(dispatch)) return ofNull;
  }
  const members = new Set(family?.members.map(({ entity }) => entity));
  return routeWhere(dispatch, (leaf) => {
    if (!isTypeTest(leaf)) return undefined;
    if (leaf.kind === "tag" || !foreignValues.foreign || members.has(leaf.target)) return false;
    return leaf.kind === "instanceof"
      ? undefined
      : refuse("library-class", `\`${leaf.target.name}\` is outside the hierarchy`, leaf.node);
  });
}
