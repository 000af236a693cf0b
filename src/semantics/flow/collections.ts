import ts from "../../compiler/typescript.cjs";
import { hasModifier, isCast, isConst, pathOf, unwrap } from "../../syntax/expressions.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { referencesInFile } from "../hierarchy/writes.js";

/** `receiver.name(callback)`. */
export interface MethodCall {
  readonly receiver: ts.Expression;
  readonly name: string;
  readonly argument: ts.Expression | undefined;
}

export function methodCallOf(node: ts.Node): MethodCall | undefined {
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : undefined;
  return callee && ts.isCallExpression(node) && ts.isPropertyAccessExpression(callee)
    ? { receiver: callee.expression, name: callee.name.text, argument: node.arguments[0] }
    : undefined;
}

/** Elements taken from a collection, and the callback that they had to pass. */
export interface ElementSource {
  readonly collection: ts.Expression;
  readonly predicate?: ts.Expression | undefined;
}

const FINDS = new Set(["find", "findLast"]);
const TAKES = new Set(["at", "pop", "shift"]);
const KEEPS = new Set(["slice", "sort", "toSorted", "reverse", "toReversed", "values", "toArray"]);
const VISITS = new Set(["map", "flatMap", "forEach", "filter", "some", "every", ...FINDS]);

/** Where an expression that gives one element gets it: `items[0]`, `items.find(…)`. */
export function sourceOfElement(
  node: ts.Expression,
  hierarchy: Hierarchy,
): ElementSource | undefined {
  if (ts.isElementAccessExpression(node)) {
    return { collection: node.expression, predicate: predicateBehindIndex(node, hierarchy) };
  }
  const call = methodCallOf(node);
  if (call && isOwnLookUp(call, node, hierarchy)) return undefined;
  if (call && FINDS.has(call.name)) return { collection: call.receiver, predicate: call.argument };
  return call && TAKES.has(call.name) ? { collection: call.receiver } : undefined;
}

/** A method of the project that is called `find` or `filter`, but takes no callback as an array's does. */
function isOwnLookUp(
  { name, argument }: MethodCall,
  node: ts.Expression,
  hierarchy: Hierarchy,
): boolean {
  if ((name !== "filter" && !FINDS.has(name)) || !ts.isCallExpression(node)) return false;
  const method = hierarchy.symbolAt(unwrap(node.expression))?.valueDeclaration;
  const takesCallback = (): boolean =>
    !!argument && hierarchy.checker.getTypeAtLocation(argument).getCallSignatures().length > 0;
  return !!method && hierarchy.isOwned(method) && !takesCallback();
}

/** The callback of `const index = items.findIndex(…)`, for `items[index]`. */
function predicateBehindIndex(
  { expression, argumentExpression: index }: ts.ElementAccessExpression,
  hierarchy: Hierarchy,
): ts.Expression | undefined {
  const constant = ts.isIdentifier(index) ? hierarchy.symbolAt(index)?.valueDeclaration : undefined;
  const isKept = constant && ts.isVariableDeclaration(constant) && isConst(constant);
  const call = methodCallOf((isKept ? constant.initializer : undefined) ?? index);
  const isSearch = call && /^find(?:Last)?Index$/.test(call.name);
  const path = pathOf(expression);
  return isSearch && path && pathOf(call.receiver) === path ? call.argument : undefined;
}

/** Where an expression that gives a collection gets its elements: `items.filter(…)`. */
export function sourceOfElements(
  node: ts.Expression,
  hierarchy: Hierarchy,
): ElementSource | undefined {
  const call = methodCallOf(node);
  const isCopy =
    ts.isCallExpression(node) &&
    pathOf(node.expression) === "Array.from" &&
    node.arguments.length === 1;
  if (isCopy && call?.argument) return { collection: call.argument };
  if (call && isOwnLookUp(call, node, hierarchy)) return undefined;
  if (call?.name === "filter") return { collection: call.receiver, predicate: call.argument };
  return call && KEEPS.has(call.name) ? { collection: call.receiver } : undefined;
}

/** The collection whose elements a loop variable, a callback's parameter or `[first]` is given. */
export function collectionBehind(declaration: ts.Node): ts.Expression | undefined {
  const { parent } = declaration;
  if (ts.isVariableDeclaration(declaration)) {
    return ts.isForOfStatement(parent.parent) ? parent.parent.expression : undefined;
  }
  if (ts.isBindingElement(declaration)) {
    return ts.isArrayBindingPattern(parent) ? parent.parent.initializer : undefined;
  }
  if (!ts.isParameter(declaration)) return undefined;
  const call = methodCallOf(parent.parent);
  if (call?.argument !== parent) return undefined;
  const index = declaration.parent.parameters.indexOf(declaration);
  const isElement = call.name.startsWith("reduce")
    ? index === 1
    : /sort/i.test(call.name) || (VISITS.has(call.name) && index === 0);
  return isElement ? call.receiver : undefined;
}

const READS = new Set(["length", "includes", "indexOf", "join", ...TAKES, ...KEEPS, ...VISITS]);

/** All that is pushed on a local list; undefined if it can be added to in any other way. */
export function additionsTo(
  list: ts.Expression,
  hierarchy: Hierarchy,
): ts.Expression[] | undefined {
  const variable = ts.isIdentifier(list) ? hierarchy.symbolAt(list) : undefined;
  const declaration = variable?.valueDeclaration;
  if (!declaration || hasModifier(declaration, ts.ModifierFlags.Export)) return undefined;
  const additions: ts.Expression[] = [];
  for (const { parent } of referencesInFile(variable, hierarchy)) {
    const name = ts.isPropertyAccessExpression(parent) ? parent.name.text : "";
    if ((name === "push" || name === "unshift") && ts.isCallExpression(parent.parent)) {
      additions.push(...parent.parent.arguments);
    } else if (!READS.has(name) && !isCast(parent) && !ts.isForOfStatement(parent)) {
      return undefined;
    }
  }
  return additions;
}
