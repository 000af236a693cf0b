import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { skipParentheses } from "../../syntax/expressions.js";

/** Whether the compiler takes a `switch` to have a `case` for every value of its operand. */
export function isCompleteSwitch(
  { expression, caseBlock }: ts.SwitchStatement,
  hierarchy: Hierarchy,
): boolean {
  const { checker } = hierarchy;
  const labels = caseBlock.clauses
    .filter(ts.isCaseClause)
    .map((clause) => checker.getTypeAtLocation(clause.expression));
  const operand = skipParentheses(expression);
  const membersAt = (node: ts.Node): ts.Type[] =>
    tsutils.unionConstituents(hierarchy.constraintOf(checker.getTypeAtLocation(node)));
  if (ts.isTypeOfExpression(operand)) {
    return membersAt(operand.expression).every((member) =>
      labels.some((label) => label.isStringLiteral() && label.value === typeofName(member)),
    );
  }
  const isUnit = ({ flags }: ts.Type): boolean => !!(flags & ts.TypeFlags.Unit);
  return membersAt(operand).every(
    (member) =>
      isUnit(member) &&
      labels.some((label) => isUnit(label) && isAssignable(checker, member, label)),
  );
}

const TYPEOF_NAMES = [
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "number"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.BooleanLike, "boolean"],
  [ts.TypeFlags.ESSymbolLike, "symbol"],
  [ts.TypeFlags.Undefined, "undefined"],
  [ts.TypeFlags.Null | ts.TypeFlags.Object, "object"],
] as const;

function typeofName(type: ts.Type): string | undefined {
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return "function";
  return TYPEOF_NAMES.find(([flags]) => type.flags & flags)?.[1];
}
