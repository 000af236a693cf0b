import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { isAssignment, isWrapper, withWrappers } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { qualified } from "../hierarchy/mentions.js";
import { referencesInFile } from "../hierarchy/writes.js";
import { ModuleGraph } from "../modules/graph.js";

/**
 * The expressions that are given where `type` is expected but have another type, in the files of
 * `mentions` and in those that import them: what has to fit once the type is made stricter.
 */
export function inflowsOf(
  type: ts.Type,
  mentions: readonly ts.Node[],
  hierarchy: Hierarchy,
): ts.Expression[] {
  const { checker } = hierarchy;
  const graph = ModuleGraph.of(hierarchy.program);
  const exporters = [
    ...graph.withImporters(
      mentions.map((mention) => mention.getSourceFile()),
      ({ specifier }) => ts.isExportDeclaration(specifier.parent),
    ),
  ];
  const importers = exporters.flatMap((file) =>
    graph.importsOf(file).map(({ specifier }) => specifier.getSourceFile()),
  );
  const files = [...new Set([...exporters, ...importers])];
  return findAll(files, isGivenValue).filter((node) => {
    const expected = checker.getContextualType(node);
    if (!expected || !holds(expected, type, checker)) return false;
    const given = checker.getTypeAtLocation(node);
    return given !== expected && !holds(given, type, checker);
  });
}

/** The type is `type`, a union with it, or an array of it. */
function holds(outer: ts.Type, type: ts.Type, checker: ts.TypeChecker): boolean {
  return tsutils
    .unionConstituents(outer)
    .some(
      (part) => part === type || (checker.isArrayType(part) && part.getNumberIndexType() === type),
    );
}

/** An argument, element, initializer or result; of a ternary or an array literal, its parts. */
function isGivenValue(node: ts.Node): node is ts.Expression {
  if (
    !ts.isExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrayLiteralExpression(node)
  ) {
    return false;
  }
  const { parent } = node;
  if (ts.isParenthesizedExpression(node) || ts.isSpreadElement(node)) return false;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent)) return parent.right === node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isArrowFunction(parent)) return parent.body === node;
  return (
    (isWrapper(parent) && parent.expression === node) ||
    ts.isReturnStatement(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ("initializer" in parent && parent.initializer === node)
  );
}

/**
 * Whether the value goes into a variable that code then looks into. A union is narrowed by assignment,
 * after which a test or cast for another of its members no longer compiles.
 */
export function isInspectedOnceStored(value: ts.Expression, hierarchy: Hierarchy): boolean {
  const { parent } = withWrappers(value);
  if (!ts.isVariableDeclaration(parent)) return isAssignment(parent);
  if (hierarchy.checker.isArrayType(hierarchy.checker.getTypeAtLocation(value))) return false;
  const symbol = hierarchy.symbolAt(parent.name);
  return (
    !symbol ||
    referencesInFile(symbol, hierarchy).some((use) => !ts.isCallOrNewExpression(use.parent))
  );
}

const CONTAINERS = /^(?:Promise|(?:Readonly)?(?:Array|Map|Set)|Iterable|Record)$/;

/** The mention only types a value or a collection of them, and so would serve for a union as well. */
export function isPlainAnnotation(mention: ts.Node): boolean {
  const reference = qualified(mention).parent;
  if (!ts.isTypeReferenceNode(reference)) return false;
  const { parent } = reference;
  return ts.isTypeReferenceNode(parent)
    ? CONTAINERS.test(parent.typeName.getText())
    : !ts.isIntersectionTypeNode(parent) &&
        !ts.isTypeOperatorNode(parent) &&
        !ts.isIndexedAccessTypeNode(parent) &&
        !ts.isConditionalTypeNode(parent) &&
        !ts.isTypeAliasDeclaration(parent) &&
        !ts.isTypeParameterDeclaration(parent);
}
