import tsutils from "../../../compiler/ts-api-utils.cjs";
import ts from "../../../compiler/typescript.cjs";
import { branchingsIn } from "../../../semantics/dispatch/branchings.js";
import { clauseGroupsOf } from "../../../semantics/dispatch/clauses.js";
import type { Dispatch } from "../../../semantics/dispatch/dispatch.js";
import { type Constant, constantOf } from "../../../semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../../semantics/hierarchy/hierarchy.js";
import { neverReturnsIn } from "../../../semantics/hierarchy/never.js";
import {
  declaredTagValues,
  type Tag,
  tagTypeOf,
  tagValueOf,
} from "../../../semantics/hierarchy/tags.js";
import type { Variant } from "../../../semantics/hierarchy/variants.js";
import type { Newcomer } from "./newcomers.js";

/** A `switch` on constants that is no dispatch: on a tag apart from its object, or on that of an `any`. */
export interface BareSwitch {
  /** It read as one with no type tests, so that its fallback is judged like the others'. */
  readonly dispatch: Dispatch;
  readonly labels: readonly Constant[];
}

export function bareSwitchesIn(
  file: ts.SourceFile,
  dispatches: readonly Dispatch[],
  hierarchy: Hierarchy,
): BareSwitch[] {
  const taken = new Set<ts.Node>(dispatches.map(({ nodes: [first] }) => first));
  return branchingsIn(file)
    .filter(ts.isSwitchStatement)
    .filter((node) => !taken.has(node))
    .flatMap((node) => {
      const cases = node.caseBlock.clauses.filter(ts.isCaseClause);
      const labels = cases.map(({ expression }) => constantOf(expression, hierarchy));
      return labels.length > 1 && labels.every((label) => label !== undefined)
        ? { dispatch: asDispatch(node, hierarchy), labels }
        : [];
    });
}

function asDispatch(node: ts.SwitchStatement, hierarchy: Hierarchy): Dispatch {
  const { expression: subject } = node;
  const groups = clauseGroupsOf(node, neverReturnsIn(hierarchy));
  const fallback = groups.find(({ clauses }) => clauses.some(ts.isDefaultClause));
  return {
    hierarchy,
    form: "switch",
    subject,
    subjectType: hierarchy.checker.getTypeAtLocation(subject),
    root: undefined,
    branches: groups
      .filter((group) => group !== fallback)
      .map(({ body }) => ({ condition: { kind: "other", node: subject }, body, node })),
    tests: [],
    fallback: fallback?.body,
    hasTrailingFallback: false,
    nodes: [node],
    anchor: node,
    fallsThrough: groups.some(({ fallsThrough }) => fallsThrough),
  };
}

/** The switches with a `case` for the tags of a new variant's fellows, and none for its own, which they can get. */
export function switchesWithoutTag(
  { variant, fellows }: Newcomer,
  switches: readonly BareSwitch[],
  hierarchy: Hierarchy,
): Dispatch[] {
  const { checker } = hierarchy;
  const valueOf = ({ type, entity }: Variant, tag: Tag): Constant | undefined => {
    const [value, another] = declaredTagValues(type, tag, checker) ?? [];
    if (another !== undefined) return undefined;
    return value ?? (entity?.isClass ? tagValueOf(entity, tag, hierarchy) : undefined);
  };
  return variant.type.getProperties().flatMap(({ name }) => {
    const tag = { name, isCalled: false };
    const value = switches.length > 0 ? valueOf(variant, tag) : undefined;
    if (value === undefined) return [];
    const known = new Set(fellows().map((fellow) => valueOf(fellow, tag)));
    const own = tagTypeOf(variant.type, tag, checker);
    const misses = ({ labels, dispatch: { subjectType } }: BareSwitch): boolean => {
      const shared = labels.filter((label) => known.has(label)).length;
      if (shared < 2 || labels.includes(value)) return false;
      if (tsutils.unionConstituents(subjectType).some((part) => part === own)) return true;
      // Where the type does not say so, only words show whose tag it is: any `switch` has a 0 and a 1.
      const isOpen = tsutils.isTypeFlagSet(subjectType, ts.TypeFlags.Any | ts.TypeFlags.String);
      return isOpen && typeof value === "string" && shared * 2 > labels.length;
    };
    return known.has(value) ? [] : switches.filter(misses).map(({ dispatch }) => dispatch);
  });
}
