import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { isKnownAt } from "../../src/refactorings/analysis/gaps.js";
import { methodCallOf } from "../../src/semantics/flow/collections.js";
import { constantOf, constantOfType } from "../../src/semantics/hierarchy/constants.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { variantsOf } from "../../src/semantics/hierarchy/variants.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import {
  hasModifier,
  isConst,
  isWritten,
  pathOf,
  unwrap,
  withWrappers,
} from "../../src/syntax/expressions.js";
import { enclosingFunction, findByText, findNames, within } from "../../src/syntax/tree.js";

/** A look-up in a table of handlers that takes an entry for granted, though some keys have none. */
export interface TableGap {
  readonly lookup: ts.Expression;
  readonly table: string;
  readonly missing: readonly string[];
  /** The same, where the keys are classes. */
  readonly classes: readonly Entity[];
}

export function tableGapsIn(file: ts.SourceFile, hierarchy: Hierarchy): TableGap[] {
  const direct = findByText(file, /[)\]](?:!(?!=)|\()/g, isReliedOn).map(
    ({ expression }) => expression,
  );
  const held = findByText(file, /= \w+\[/g, ts.isVariableDeclaration).flatMap((variable) =>
    variable.initializer && isOnlyCalled(variable, hierarchy) ? variable.initializer : [],
  );
  return [...direct, ...held].flatMap((lookup) => {
    const read = readLookup(lookup);
    const keys = read && ts.isIdentifier(read.table) ? keysOf(read.table, hierarchy) : undefined;
    const missing = read && keys ? keysMissingFor(read.key, keys, hierarchy) : [];
    return read && keys && missing.length > 0 && missing.length < keys.length
      ? {
          lookup,
          table: read.table.getText(),
          missing: missing.map((key) => (typeof key === "string" ? key : key.name)),
          classes: missing.filter((key) => typeof key !== "string"),
        }
      : [];
  });
}

/** `entry!` or `entry(…)`. */
function isReliedOn(node: ts.Node): node is ts.NonNullExpression | ts.CallExpression {
  return ts.isNonNullExpression(node) || (ts.isCallExpression(node) && !node.questionDotToken);
}

/** `const handle = handlers[key];`, where nothing asks whether there is one before `handle(…)`. */
function isOnlyCalled(variable: ts.VariableDeclaration, hierarchy: Hierarchy): boolean {
  const isCallee = (use: ts.Node): boolean =>
    isReliedOn(use.parent) && use.parent.expression === use;
  const names = within(
    findNames(variable.getSourceFile(), variable.name.getText()),
    variable.parent.parent.parent,
  ).filter((name) => name !== variable.name);
  return (
    isConst(variable) &&
    names.length > 0 &&
    names.every((name) => isCallee(name) && hierarchy.symbolAt(name)?.valueDeclaration === variable)
  );
}

function readLookup(node: ts.Node): { table: ts.Expression; key: ts.Expression } | undefined {
  if (ts.isElementAccessExpression(node))
    return { table: node.expression, key: node.argumentExpression };
  const call = ts.isCallExpression(node) ? methodCallOf(node) : undefined;
  return call?.name === "get" && call.argument
    ? { table: call.receiver, key: call.argument }
    : undefined;
}

/** The keys of a table that is written out in one place, and that this function asks only once. */
function keysOf(
  name: ts.Identifier,
  hierarchy: Hierarchy,
): (ts.Expression | ts.PropertyName)[] | undefined {
  const symbol = hierarchy.symbolAt(name);
  const table = symbol?.valueDeclaration;
  if (!table || !ts.isVariableDeclaration(table) || !isConst(table) || !table.initializer)
    return undefined;
  if (hasModifier(table, ts.ModifierFlags.Export)) return undefined;
  const isRead = (use: ts.Identifier): boolean => {
    const { parent } = use;
    const lookup = ts.isPropertyAccessExpression(parent) ? parent.parent : parent;
    return (
      readLookup(lookup)?.table === use &&
      !(ts.isExpression(lookup) && isWritten(withWrappers(lookup))) &&
      (use === name || enclosingFunction(use) !== enclosingFunction(name))
    );
  };
  if (!referencesInFile(symbol, hierarchy).every(isRead)) return undefined;

  const value = unwrap(table.initializer);
  const pairs =
    ts.isNewExpression(value) && pathOf(value.expression) === "Map"
      ? value.arguments?.[0]
      : undefined;
  const keys = ts.isObjectLiteralExpression(value)
    ? value.properties.map((property) => property.name)
    : pairs && ts.isArrayLiteralExpression(pairs)
      ? pairs.elements.map((pair) =>
          ts.isArrayLiteralExpression(pair) ? pair.elements[0] : undefined,
        )
      : [];
  return keys.length > 1 && keys.every((key) => key !== undefined) ? keys : undefined;
}

/** For `x.constructor`, the classes of `x`. For `x.kind` or `kind`, the values of its type. */
function keysMissingFor(
  key: ts.Expression,
  listed: readonly (ts.Expression | ts.PropertyName)[],
  hierarchy: Hierarchy,
): (Entity | string)[] {
  const { checker } = hierarchy;
  const access = unwrap(key);
  if (!ts.isPropertyAccessExpression(access) && !ts.isIdentifier(access)) return [];
  if (ts.isPropertyAccessExpression(access) && access.name.text === "constructor") {
    const classes = listed.map(
      (each) => ts.isExpression(each) && hierarchy.entityOfConstructor(each),
    );
    if (!classes.every(Boolean)) return [];
    return variantsOf(checker.getTypeAtLocation(access.expression), hierarchy).flatMap(
      ({ entity }) =>
        entity?.isClass && !classes.includes(entity) && isKnownAt(entity, key, hierarchy)
          ? entity
          : [],
    );
  }
  const types = tsutils.unionConstituents(checker.getTypeAtLocation(access));
  const taken = listed.map((each) => {
    if (ts.isComputedPropertyName(each)) return constantOf(each.expression, hierarchy);
    return ts.isIdentifier(each) && !ts.isArrayLiteralExpression(each.parent)
      ? each.text
      : constantOf(each, hierarchy);
  });
  if ([...types.map(constantOfType), ...taken].includes(undefined)) return [];
  // An object's keys are strings, whatever they were written as.
  const asKey = (value: unknown): unknown =>
    typeof value === "object" ? value : JSON.stringify(value).replaceAll('"', "");
  return types
    .filter((type) => !taken.map(asKey).includes(asKey(constantOfType(type))))
    .map((type) => checker.typeToString(type));
}
