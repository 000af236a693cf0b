import ts from "../../src/compiler/typescript.cjs";
import { constantOf } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { implementationsOf, isField, ownMembersOf } from "../../src/semantics/hierarchy/members.js";
import { isThis, isWritten } from "../../src/syntax/expressions.js";
import { contains, findAll, thisScopeOf } from "../../src/syntax/tree.js";
import type { TypeCode } from "./type-code.js";

/** A field that the class reads under one code alone: the data of a subclass that was never written. */
export function dataOfOneCode(
  { owner, field: tag, cases }: TypeCode,
  hierarchy: Hierarchy,
): { field: string; code: string } | undefined {
  const reads = findAll([owner.declaration], ts.isPropertyAccessExpression).filter(
    (access) =>
      isThis(access.expression) &&
      !isWritten(access) &&
      !ts.isConstructorDeclaration(thisScopeOf(access)),
  );
  for (const member of ownMembersOf(owner.declaration).values()) {
    if (
      member.name === tag ||
      !member.declarations.every(isField) ||
      implementationsOf(member).length > 0
    )
      continue;
    const values = reads
      .filter(({ name }) => name.text === member.name)
      .map(
        (read) => cases.find(({ body }) => body.nodes.some((node) => contains(node, read)))?.value,
      );
    const [value] = values;
    const codes = new Set(values.map((each) => each && constantOf(each, hierarchy)));
    if (value && codes.size === 1) return { field: member.name, code: value.getText() };
  }
  return undefined;
}
