import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isInstanceTest, junctionOf } from "../../src/syntax/conditions.js";
import { hasModifier, unwrap } from "../../src/syntax/expressions.js";
import { returnedBy } from "../../src/syntax/functions.js";
import { findAll } from "../../src/syntax/tree.js";

/** A class's `static is(value: unknown): value is Class`, if that takes more than `instanceof` does. */
export function widerGuardOf(
  target: Entity,
  hierarchy: Hierarchy,
): ts.MethodDeclaration | undefined {
  const members: readonly ts.Node[] = target.declaration.members;
  const isOwnTest = (node: ts.Node): boolean =>
    isInstanceTest(node) && hierarchy.entityOfConstructor(node.right) === target;
  const isOwnTestOrMore = (result: ts.Expression): boolean =>
    junctionOf(unwrap(result))?.kind === "or" && findAll([result], isOwnTest).length > 0;
  return members.filter(ts.isMethodDeclaration).find((method) => {
    const {
      body,
      type,
      parameters: [parameter, another],
    } = method;
    const promised =
      type && ts.isTypePredicateNode(type) && !type.assertsModifier ? type.type : undefined;
    return (
      !!body &&
      !!promised &&
      !!parameter &&
      !another &&
      hasModifier(method, ts.ModifierFlags.Static) &&
      !hasModifier(method, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
      hierarchy.entityOfType(hierarchy.checker.getTypeFromTypeNode(promised)) === target &&
      tsutils.isTypeFlagSet(
        hierarchy.checker.getTypeAtLocation(parameter),
        ts.TypeFlags.Any | ts.TypeFlags.Unknown,
      ) &&
      (findAll([body], isOwnTest).length === 0 || returnedBy(body).some(isOwnTestOrMore))
    );
  });
}
