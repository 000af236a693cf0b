import ts from "../../compiler/typescript.cjs";
import { isInstanceTest, isNegation } from "../../syntax/conditions.js";
import { unwrap } from "../../syntax/expressions.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { Variant } from "../hierarchy/variants.js";
import { names } from "./checks.js";
import { methodCallOf } from "./collections.js";
import type { Subject } from "./subject.js";

/** `if (!(x instanceof Raster)) x = x.rasterize()`, whose call is there to make a `Raster` of the rest. */
export function convertsFrom(
  value: ts.Expression,
  subject: Subject,
  { entity }: Variant,
  hierarchy: Hierarchy,
): boolean {
  const call = unwrap(value);
  const statement = value.parent.parent;
  if (!ts.isCallExpression(call) || !ts.isExpressionStatement(statement)) return false;
  const branch = ts.isBlock(statement.parent) ? statement.parent : statement;
  const { parent } = branch;
  if (!ts.isIfStatement(parent) || parent.thenStatement !== branch) return false;
  const condition = unwrap(parent.expression);
  const test = isNegation(condition) ? unwrap(condition.operand) : undefined;
  const isSubject = (node?: ts.Expression): boolean => !!node && names(node, subject, hierarchy);
  if (!test || !isInstanceTest(test) || !isSubject(test.left)) return false;
  const wanted = hierarchy.entityOfConstructor(test.right);
  return (
    !!wanted &&
    !(entity && hierarchy.isSubtypeOf(entity, wanted)) &&
    [methodCallOf(call)?.receiver, ...call.arguments].some(isSubject)
  );
}
