import ts from "../../src/compiler/typescript.cjs";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { type Member, memberDeclaredBy } from "../../src/semantics/hierarchy/members.js";
import { memberSeenBy } from "../../src/semantics/overrides/overrides.js";
import { accessesMentioning } from "../../src/semantics/overrides/receivers.js";
import { leaves } from "../../src/syntax/completion.js";
import { isInstanceTest } from "../../src/syntax/conditions.js";
import { startWithDocumentation } from "../../src/syntax/documentation.js";
import { isThis, pathOf } from "../../src/syntax/expressions.js";
import { contains, findAll, functionOrFileOf, thisScopeOf } from "../../src/syntax/tree.js";

/**
 * The uses of a base's member on a value that may be of any subclass. One behind a question about the
 * value is left out, unless the documentation says that subclasses are to override the member.
 */
export function unguardedCallsOf(
  member: Member,
  base: Entity,
  hierarchy: Hierarchy,
): ts.PropertyAccessExpression[] {
  const {
    name,
    declarations: [first],
  } = member;
  return accessesMentioning(name, hierarchy)
    .filter((access) => hierarchy.symbolAt(access)?.declarations?.includes(first))
    .filter((access) => asksForOverride(member) || !isBehindQuestion(access, base, hierarchy));
}

/** Whether the member's documentation says that subclasses are to override it. */
export function asksForOverride({ declarations: [first] }: Member): boolean {
  const { text } = first.getSourceFile();
  return /overrid/i.test(text.slice(startWithDocumentation(first), first.getStart()));
}

/** Whether a condition on the way calls something with the receiver, or tests it for a subclass. */
function isBehindQuestion(
  { expression }: ts.PropertyAccessExpression,
  base: Entity,
  hierarchy: Hierarchy,
): boolean {
  const isReceiver = (node: ts.Expression): boolean =>
    pathOf(node) === (pathOf(expression) ?? null);
  const asks = (node: ts.Node): boolean => {
    if (isInstanceTest(node))
      return isReceiver(node.left) && hierarchy.entityOfConstructor(node.right) !== base;
    if (!ts.isCallExpression(node) || contains(node, expression)) return false;
    const callee = node.expression;
    return (
      node.arguments.some(isReceiver) ||
      (ts.isPropertyAccessExpression(callee) && isReceiver(callee.expression))
    );
  };
  const conditions = findAll([functionOrFileOf(expression)], ts.isIfStatement)
    .filter(
      (node) =>
        contains(node, expression) ||
        (node.end <= expression.pos &&
          contains(node.parent, expression) &&
          leaves([node.thenStatement])),
    )
    .map((node) => node.expression);
  return findAll(conditions, asks).length > 0;
}

/** A call on `this` does not run for a class that overrides the method around it. */
export function mayReach(
  call: ts.PropertyAccessExpression,
  entity: Entity,
  hierarchy: Hierarchy,
): boolean {
  const method = isThis(call.expression) ? thisScopeOf(call) : undefined;
  const caller = method && ts.isMethodDeclaration(method) ? memberDeclaredBy(method) : undefined;
  const seen = caller && memberSeenBy(entity, caller.name, hierarchy);
  return (
    !caller ||
    seen === caller ||
    !!seen?.declarations.some((each) => each.getText().includes(`super.${caller.name}(`))
  );
}
