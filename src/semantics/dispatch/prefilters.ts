import ts from "../../compiler/typescript.cjs";
import { constantOf } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { inheritedValuesOf, isDeclaredInBase } from "../hierarchy/open-tags.js";
import { jumpsIn } from "../../syntax/completion.js";
import { conditionOf, isSwitchOnTrue } from "../../syntax/conditions.js";
import { linksOf, pathOf } from "../../syntax/expressions.js";
import type { Branching } from "./branchings.js";
import { armsFrom } from "./chains.js";
import type { Body } from "./dispatch.js";
import { guardCalledBy, MAX_GUARD_DEPTH } from "./type-guards.js";
import { comparisonProbe, type Probe, probesIn } from "./candidate-tests.js";

/** Whether a branching may test an owned class or the tag of an open hierarchy, and so may its next arm. */
export function mayTestHierarchy(node: Branching, hierarchy: Hierarchy): boolean {
  const paths = new Set(
    probesOf(node, hierarchy)
      .filter((probe) => isAboutHierarchy(probe, hierarchy))
      .map(({ subject }) => pathOf(subject)),
  );
  if (paths.size === 0 || ts.isSwitchStatement(node)) return paths.size > 0;
  const isTest = (condition: ts.Expression): boolean =>
    probesIn(condition, hierarchy).some(({ subject }) => paths.has(pathOf(subject)));
  for (const arm of armsFrom(node, isTest, () => true)) {
    if (arm.node !== node && isTest(arm.condition)) return true;
  }
  return false;
}

/** Whether a branching may be the last but one of a dispatch that has no working fallback. */
export function mayLeaveGap(node: Branching, hierarchy: Hierarchy): boolean {
  if (mayTestHierarchy(node, hierarchy)) return true;
  const paths = new Set(
    probesOf(node, hierarchy)
      .filter((probe) => mayTestUnion(probe, hierarchy))
      .map(({ subject }) => pathOf(subject)),
  );
  if (ts.isSwitchStatement(node)) return paths.size > 0 && isSwitchOnTrue(node);
  const isTest = (condition: ts.Expression): boolean =>
    probesIn(condition, hierarchy).some(
      (probe) => paths.has(pathOf(probe.subject)) && mayTestUnion(probe, hierarchy),
    );
  const [, next] = paths.size > 0 ? armsFrom(node, isTest, () => true) : [];
  return !!next && isTest(next.condition) && mayNotHandle(next.rest());
}

function mayNotHandle(fallback: Body | undefined): boolean {
  const last = fallback?.nodes.at(-1);
  if (!fallback || !last) return true;
  const isCall = (node: ts.Node | undefined): boolean => !!node && ts.isCallExpression(node);
  const mayFail =
    ts.isThrowStatement(last) ||
    isCall(ts.isExpressionStatement(last) || ts.isReturnStatement(last) ? last.expression : last);
  return mayFail && jumpsIn(fallback.nodes).every((jump) => jump === last);
}

function probesOf(node: Branching, hierarchy: Hierarchy): Probe[] {
  if (!ts.isSwitchStatement(node)) return probesIn(conditionOf(node), hierarchy);
  return node.caseBlock.clauses
    .filter(ts.isCaseClause)
    .flatMap(({ expression: label }) =>
      isSwitchOnTrue(node)
        ? probesIn(label, hierarchy)
        : comparisonProbe(node.expression, label, hierarchy),
    );
}

function isAboutHierarchy(
  { node, member, value }: Probe,
  hierarchy: Hierarchy,
  depth = 0,
): boolean {
  if (typeof member === "string") return !!value;
  if (ts.isBinaryExpression(node)) {
    const isNamed = !linksOf(node.right).some(ts.isCallExpression);
    return isNamed && !!hierarchy.entityOfConstructor(node.right)?.isOwned;
  }
  if (member && isDeclaredInBase(member, hierarchy)) {
    const values = inheritedValuesOf(member, hierarchy);
    const constant = values.size > 0 && value ? constantOf(value, hierarchy) : true;
    if (constant !== undefined && values.has(constant)) return true;
  }
  const isCall = !value && ts.isCallExpression(node) && depth <= MAX_GUARD_DEPTH;
  const guard = isCall ? guardCalledBy(node, hierarchy) : undefined;
  return (
    !!guard &&
    probesIn(guard.result, hierarchy).some((inner) => isAboutHierarchy(inner, hierarchy, depth + 1))
  );
}

function mayTestUnion({ node, value }: Probe, hierarchy: Hierarchy): boolean {
  if (value) return true;
  return ts.isCallExpression(node) ? !!guardCalledBy(node, hierarchy) : ts.isBinaryExpression(node);
}
