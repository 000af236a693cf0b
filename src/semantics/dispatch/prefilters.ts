import ts from "../../compiler/typescript.cjs";
import { jumpsIn } from "../../syntax/completion.js";
import { conditionOf, isSwitchOnTrue } from "../../syntax/conditions.js";
import { linksOf, pathOf } from "../../syntax/expressions.js";
import { unionPartsOf } from "../../syntax/type-nodes.js";
import { constantOf } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { inheritedValuesOf, isDeclaredInBase } from "../hierarchy/open-tags.js";
import type { Branching } from "./branchings.js";
import { type CandidateTest, candidateTestsIn, comparisonCandidates } from "./candidate-tests.js";
import { armsFrom } from "./chains.js";
import type { Body } from "./dispatch.js";
import { guardCalledBy, MAX_GUARD_DEPTH } from "./type-guards.js";

/** Whether a branching may test an owned class or the tag of an open hierarchy, and so may its next arm. */
export function mayTestHierarchy(node: Branching, hierarchy: Hierarchy): boolean {
  const paths = new Set(
    candidateTestsOf(node, hierarchy)
      .filter((candidate) => isAboutHierarchy(candidate, hierarchy))
      .map(({ subject }) => pathOf(subject)),
  );
  if (paths.size === 0 || ts.isSwitchStatement(node)) return paths.size > 0;
  const isTest = (condition: ts.Expression): boolean =>
    candidateTestsIn(condition, hierarchy).some(({ subject }) => paths.has(pathOf(subject)));
  for (const arm of armsFrom(node, isTest, () => true)) {
    if (arm.node !== node && isTest(arm.condition)) return true;
  }
  return false;
}

/** Whether a branching may be the last but one of a dispatch that has no working fallback. */
export function mayLeaveGap(node: Branching, hierarchy: Hierarchy): boolean {
  if (mayTestHierarchy(node, hierarchy)) return true;
  const paths = new Set(
    candidateTestsOf(node, hierarchy)
      .filter((candidate) => mayTestUnion(candidate, hierarchy))
      .map(({ subject }) => pathOf(subject)),
  );
  if (ts.isSwitchStatement(node)) return paths.size > 0 && isSwitchOnTrue(node);
  const isTest = (condition: ts.Expression): boolean =>
    candidateTestsIn(condition, hierarchy).some(
      (candidate) => paths.has(pathOf(candidate.subject)) && mayTestUnion(candidate, hierarchy),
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

function candidateTestsOf(node: Branching, hierarchy: Hierarchy): CandidateTest[] {
  if (!ts.isSwitchStatement(node)) return candidateTestsIn(conditionOf(node), hierarchy);
  return node.caseBlock.clauses
    .filter(ts.isCaseClause)
    .flatMap(({ expression: label }) =>
      isSwitchOnTrue(node)
        ? candidateTestsIn(label, hierarchy)
        : comparisonCandidates(node.expression, label, hierarchy),
    );
}

function isAboutHierarchy(
  { node, member, value }: CandidateTest,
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
  if (!guard) return false;
  const inside = guard.result ? candidateTestsIn(guard.result, hierarchy) : [];
  return (
    inside.some((inner) => isAboutHierarchy(inner, hierarchy, depth + 1)) ||
    (!!guard.promised && promisesSubtype(guard.promised, hierarchy))
  );
}

function promisesSubtype(promised: ts.TypeNode, hierarchy: Hierarchy): boolean {
  return unionPartsOf(promised).some((part) => {
    const entity = ts.isTypeReferenceNode(part)
      ? hierarchy.entityOfSymbol(hierarchy.symbolAt(part.typeName))
      : undefined;
    return !!entity?.isOwned && !!entity.declaration.heritageClauses;
  });
}

function mayTestUnion({ node, value }: CandidateTest, hierarchy: Hierarchy): boolean {
  if (value) return true;
  return ts.isCallExpression(node) ? !!guardCalledBy(node, hierarchy) : ts.isBinaryExpression(node);
}
