import ts from "../compiler/typescript.cjs";
import type { Fix } from "../core/check.js";
import { castNodesIn } from "../semantics/casts/cast.js";
import type { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { derivedMembersIn, type Member } from "../semantics/hierarchy/members.js";
import { isCast, withParentheses } from "../syntax/expressions.js";
import { columnOf, isJavaScript, lineOf } from "../syntax/tree.js";
import { REWRITE_ACTIONS, type RewriteFix } from "./fixes.js";
import { isCommonToAll, pullUpCast, readReachingCast } from "./pull-up/cast.js";
import type { RefusalCode } from "./refusal.js";
import type { TypeTarget } from "./targets.js";
import { type NarrowingSite, siteOfCast, sitesOfOverride } from "./type-parameter/sites.js";
import { toTypeParameter } from "./type-parameter/type-parameter.js";

/** The rewrites that a finding offers for a cast, the best first. None that cannot apply. */
export function rewritesOfCast(node: ts.AssertionExpression, hierarchy: Hierarchy): RewriteFix[] {
  if (isJavaScript(node)) return [];
  const site = siteOfCast(node, hierarchy);
  const reaching = readReachingCast(node, hierarchy);
  const isCommon = reaching && isCommonToAll(reaching, hierarchy);
  return [
    ...(isCommon ? [pullUpFix(node, hierarchy)] : []),
    ...(site ? [typeParameterFix(site, node, hierarchy)] : []),
  ];
}

/** The rewrite that a finding offers for an override that takes less than its base. */
export function rewritesOfOverride(
  member: Member,
  name: ts.Node,
  hierarchy: Hierarchy,
): RewriteFix[] {
  const [site] = isJavaScript(name) ? [] : sitesOfOverride(member, hierarchy);
  return site ? [typeParameterFix(site, name, hierarchy)] : [];
}

/**
 * The rewrites of the casts and overrides that start on a one-based line, or at the column if one does.
 * With a target, there is one for each such place, which may only say why it does not apply.
 */
export function typeRewritesAt(
  file: ts.SourceFile,
  { line, column }: { line: number; column: number | undefined },
  hierarchy: Hierarchy,
  target?: TypeTarget,
): RewriteFix[] {
  const casts = castNodesIn(file).filter((node) => !isCast(withParentheses(node).parent));
  const places = [
    ...casts.map((node) => ({ node, member: undefined, starts: [node, node.type] })),
    ...derivedMembersIn(file).map((member) => {
      const [first] = member.declarations;
      const starts = member.declarations.flatMap((each) => [
        each.name,
        ...(ts.isFunctionLike(each) ? each.parameters : []),
      ]);
      return { node: first.name, member, starts };
    }),
  ].filter(({ starts }) => starts.some((start) => lineOf(start) === line));
  const exact = places.filter(({ starts }) => starts.some((start) => columnOf(start) === column));
  const chosen = exact.length > 0 ? exact : places;
  const found = chosen.flatMap(({ node, member }) =>
    member ? rewritesOfOverride(member, node, hierarchy) : rewritesOfCast(node, hierarchy),
  );
  const wanted = found.filter(({ choice }) => !target || choice.target === target);
  const [first] = chosen;
  if (wanted.length > 0 || !target || !first) return wanted;
  const { node } = first;
  return [
    target === "pull-up" && isCast(node) ? pullUpFix(node, hierarchy) : inapplicable(target, node),
  ];
}

const ABSENCES: Record<TypeTarget, readonly [RefusalCode, string]> = {
  "pull-up": ["no-common-member", "there is no type test or cast here"],
  "type-parameter": [
    "no-type-argument",
    "nothing here narrows, for one subclass, a type that a base of the project declares",
  ],
};

export function inapplicable(target: TypeTarget, node: ts.Node): RewriteFix {
  const [code, reason] = ABSENCES[target];
  return typeFix(target, node, () => ({ kind: "refusal", code, reason, node }));
}

function pullUpFix(node: ts.AssertionExpression, hierarchy: Hierarchy): RewriteFix {
  return typeFix("pull-up", node, (options) => pullUpCast(node, hierarchy, options));
}

function typeParameterFix(site: NarrowingSite, anchor: ts.Node, hierarchy: Hierarchy): RewriteFix {
  return typeFix("type-parameter", anchor, (options) => toTypeParameter(site, hierarchy, options));
}

function typeFix(target: TypeTarget, anchor: ts.Node, compute: Fix["compute"]): RewriteFix {
  const line = lineOf(anchor);
  const sharesLine = castNodesIn(anchor.getSourceFile()).some(
    (node) => node !== anchor && lineOf(node) === line,
  );
  return {
    titleId: "applyRemedy",
    data: { summary: REWRITE_ACTIONS[target] },
    applicability: "suggested",
    choice: { target, anchor, sharesLine },
    compute,
  };
}
