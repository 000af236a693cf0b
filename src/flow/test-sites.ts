import ts from "typescript";
import { cached, remember } from "../cached.js";
import { readAccess } from "../dispatch/read-comparison.js";
import { equalityOf } from "../dispatch/read-condition.js";
import { mayBeConstant } from "../hierarchy/constants.js";
import { pathOf, unwrap } from "../syntax/expressions.js";
import { walk } from "../syntax/tree.js";
import { isProbe } from "./signs.js";
import type { Outcome } from "./step.js";

/** Syntax that looks like a type test. */
export interface TestSite extends Pick<Outcome, "node" | "operand"> {
  readonly subject: ts.Expression;
  /** For a field compared with a constant, the two together. */
  readonly comparison?: string;
}

/**
 * The sites that an earlier one could decide, in source order. Fields compared with different
 * constants are left to the compiler, which objects where they clash.
 */
export const laterTestSitesIn = cached((file: ts.SourceFile): TestSite[] => {
  const later: TestSite[] = [];
  const seenByScope = new Map<ts.Node, Map<string, Set<string | undefined>>>();
  walk(file, (node) => {
    const site = siteAt(node);
    const path = site && pathOf(site.subject);
    if (site && path !== undefined) {
      const scope = remember(
        seenByScope,
        outermostFunctionOf(node),
        () => new Map<string, Set<string | undefined>>(),
      );
      const seen = remember(scope, path, () => new Set<string | undefined>());
      const { comparison } = site;
      if (comparison ? seen.has(comparison) || seen.has(undefined) : seen.size > 0)
        later.push(site);
      seen.add(comparison);
    }
    return !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
  });
  return later;
});

function outermostFunctionOf(node: ts.Node): ts.Node {
  let outermost: ts.Node | undefined;
  let ancestor = node;
  for (; !ts.isSourceFile(ancestor); ancestor = ancestor.parent) {
    if (ts.isFunctionLike(ancestor)) outermost = ancestor;
  }
  return outermost ?? ancestor;
}

function siteAt(node: ts.Node): TestSite | undefined {
  if (ts.isCaseClause(node)) {
    const operand = node.parent.parent.expression;
    const site = comparisonSite(node.expression, operand, node.expression);
    return site && { ...site, operand };
  }
  if (ts.isCallExpression(node)) {
    if (node.arguments.length > 1 || !isProbe(node)) return undefined;
    const subject = node.arguments[0] ?? readAccess(node)?.subject;
    return subject && { node, subject };
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const { left, operatorToken, right } = node;
  if (operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) return { node, subject: left };
  return (
    equalityOf(node) && (comparisonSite(node, left, right) ?? comparisonSite(node, right, left))
  );
}

function comparisonSite(
  node: ts.Expression,
  operand: ts.Expression,
  value: ts.Expression,
): TestSite | undefined {
  const read = mayBeConstant(unwrap(value)) ? readAccess(unwrap(operand)) : undefined;
  if (!read) return undefined;
  const { subject, member } = read;
  const isField = typeof member !== "string" && !member.isCalled;
  return { node, subject, comparison: isField ? `${member.name}=${value.getText()}` : undefined };
}
