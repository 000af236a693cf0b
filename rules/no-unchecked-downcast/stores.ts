import ts from "../../src/compiler/typescript.cjs";
import { type CastTarget, covers } from "../../src/semantics/casts/target.js";
import { methodCallOf } from "../../src/semantics/flow/collections.js";
import { constantOf } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { qualified } from "../../src/semantics/hierarchy/mentions.js";
import { type Variant, variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { isAssignment, isValueHolder, unwrap } from "../../src/syntax/expressions.js";
import { findAll } from "../../src/syntax/tree.js";

export interface MixedStore {
  readonly name: string;
  /** What is put into it besides the target. */
  readonly others: readonly Variant[];
}

/** The map or record that an expression reads by key, if that holds more than the target. */
export function mixedStoreBehind(
  expression: ts.Expression,
  target: CastTarget,
  hierarchy: Hierarchy,
): MixedStore | undefined {
  const read = keyedReadOf(unwrap(expression), hierarchy);
  const declaration = read && hierarchy.symbolAt(unwrap(read.store))?.valueDeclaration;
  const name = declaration && ts.getNameOfDeclaration(declaration);
  if (!name || !ts.isMemberName(name) || !hierarchy.isOwned(declaration)) return undefined;
  const entries = entriesOf(declaration, name, hierarchy);
  const key = constantOf(read.key, hierarchy);
  const underKey = entries.filter(
    (entry) => key !== undefined && constantOf(entry.key, hierarchy) === key,
  );
  const relevant = underKey.length > 0 ? underKey : entries;
  const others = relevant
    .flatMap(({ value }) =>
      variantsOf(hierarchy.checker.getTypeAtLocation(unwrap(value)), hierarchy),
    )
    .filter((variant) => !covers(target, variant, hierarchy));
  return others.length > 0 ? { name: name.text, others: [...new Set(others)] } : undefined;
}

interface Entry {
  readonly key: ts.Expression;
  readonly value: ts.Expression;
}

/** `store.get(key)` on a library's map, or `store[key]` with a key that is no position. */
function keyedReadOf(
  node: ts.Expression,
  hierarchy: Hierarchy,
): { store: ts.Expression; key: ts.Expression } | undefined {
  if (ts.isElementAccessExpression(node)) {
    const isRecord = !!hierarchy.checker
      .getTypeAtLocation(node.expression)
      .getNonNullableType()
      .getStringIndexType();
    return isRecord ? { store: node.expression, key: node.argumentExpression } : undefined;
  }
  const call = methodCallOf(node);
  return ts.isCallExpression(node) && call?.name === "get" && call.argument
    ? { store: call.receiver, key: call.argument }
    : undefined;
}

/** What the project puts into a store: in its initializer, with `set`, or by assignment. */
function entriesOf(
  declaration: ts.Declaration,
  name: ts.MemberName,
  hierarchy: Hierarchy,
): Entry[] {
  const initial =
    isValueHolder(declaration) && declaration.initializer ? [declaration.initializer] : [];
  const listed = findAll(initial, () => true).flatMap((node): Entry[] => {
    if (ts.isPropertyAssignment(node) && ts.isExpression(node.name))
      return [{ key: node.name, value: node.initializer }];
    const [key, value, more] =
      ts.isArrayLiteralExpression(node) && ts.isArrayLiteralExpression(node.parent)
        ? node.elements
        : [];
    return key && value && !more ? [{ key, value }] : [];
  });
  const added = hierarchy.findNames(name.text).flatMap((mention): Entry[] => {
    const { parent } = qualified(mention);
    const outer = parent.parent;
    if (hierarchy.symbolAt(mention)?.valueDeclaration !== declaration) return [];
    if (ts.isElementAccessExpression(parent) && isAssignment(outer) && outer.left === parent) {
      return [{ key: parent.argumentExpression, value: outer.right }];
    }
    const [key, value] =
      ts.isCallExpression(outer) && methodCallOf(outer)?.name === "set" ? outer.arguments : [];
    return key && value ? [{ key, value }] : [];
  });
  return [...listed, ...added];
}
