import type ts from "typescript";
import { oneLineOf } from "../../syntax/tree.js";
import type { Hierarchy } from "./hierarchy.js";
import { membersOf } from "./variants.js";

/** Code as a message quotes it, on one line. */
export function textOnOneLine(node: ts.Node): string {
  return oneLineOf(node).replace(/^\| /, "");
}

/** A type by its name, without `undefined` or type arguments. */
export function nameOfType(type: ts.Type, hierarchy: Hierarchy): string {
  const present = hierarchy.constraintOf(type).getNonNullableType();
  return (
    present.aliasSymbol?.name ??
    membersOf(present, hierarchy)
      .map(
        (member) => hierarchy.entityOfType(member)?.name ?? hierarchy.checker.typeToString(member),
      )
      .join(" | ")
  );
}
