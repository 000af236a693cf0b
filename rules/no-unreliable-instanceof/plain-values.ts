import ts from "../../src/compiler/typescript.cjs";
import { declaredTypeOf } from "../../src/semantics/dispatch/read-comparison.js";
import { originsOf } from "../../src/semantics/flow/sources.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { membersOf } from "../../src/semantics/hierarchy/variants.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { pathOf } from "../../src/syntax/expressions.js";

export interface PlainOrigin {
  readonly node: ts.Expression;
  readonly kind: "object literal" | "copy" | "parsed value";
}

/** A place that the subject may get its value from, with the target's type and no prototype. */
export function plainOriginOf(
  subject: ts.Expression,
  target: Entity,
  hierarchy: Hierarchy,
): PlainOrigin | undefined {
  const { checker, program } = hierarchy;
  if (!target.isOwned) return undefined;
  // Where the type admits plain data as well, the test is there to tell the two apart.
  const members = membersOf(declaredTypeOf(subject, hierarchy), hierarchy);
  const classes = members.flatMap((member) => hierarchy.entityOfType(member) ?? []);
  if (classes.length < members.length || !classes.every(({ isClass }) => isClass)) return undefined;
  if (!classes.some((each) => hierarchy.inheritsFrom(target, each))) return undefined;

  const instance = hierarchy.instanceTypeOf(target);
  const fits = (node: ts.Expression): boolean =>
    instance.getProperties().length > 0 &&
    isAssignable(checker, checker.getTypeAtLocation(node), instance) === true;
  for (const node of originsOf(subject, hierarchy)) {
    if (isTestFile(node.getSourceFile(), program)) continue;
    const callee = ts.isCallExpression(node) ? pathOf(node.expression) : undefined;
    if (callee === "JSON.parse" && ts.isCallExpression(node) && node.arguments.length === 1) {
      return { node, kind: "parsed value" };
    }
    if (callee === "structuredClone") return { node, kind: "copy" };
    if (ts.isObjectLiteralExpression(node) && fits(node)) {
      return {
        node,
        kind: node.properties.some(ts.isSpreadAssignment) ? "copy" : "object literal",
      };
    }
  }
  return undefined;
}
