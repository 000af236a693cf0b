import ts from "../../compiler/typescript.cjs";
import { alternativesOf } from "../../syntax/conditions.js";
import {
  isAssignment,
  isValueHolder,
  linksOf,
  unwrap,
  withWrappers,
} from "../../syntax/expressions.js";
import {
  functionNameOf,
  nameOfFunction,
  parametersOf,
  returnedBy,
} from "../../syntax/functions.js";
import { contains, enclosingFunction } from "../../syntax/tree.js";
import { isEntityDeclaration } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { isPrivate, memberDeclaredBy, ownMembersOf } from "../hierarchy/members.js";
import { qualified } from "../hierarchy/mentions.js";
import { propertyWritesNamed, writesToVariable } from "../hierarchy/writes.js";
import { functionBehind } from "./callees.js";
import { collectionBehind, sourceOfElement } from "./collections.js";

/** An expression whose value another one takes on, and by which way. */
export interface ValueSource {
  readonly node: ts.Expression;
  readonly way: "argument" | "assignment" | "result" | "part";
  /** The function that is called, or the variable or field that is assigned. */
  readonly name: string;
}

/** Where the value of an expression comes from, one step back, as far as the project shows. */
export function directSourcesOf(expression: ts.Expression, hierarchy: Hierarchy): ValueSource[] {
  const node = unwrap(expression);
  const parts = ts.isAwaitExpression(node) ? [node.expression] : alternativesOf(node);
  if (parts) return parts.map((part) => ({ node: part, way: "part", name: "" }));
  if (ts.isCallExpression(node)) return resultsOfCall(node, hierarchy);
  const isNamed = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const symbol = isNamed ? hierarchy.symbolAt(node) : undefined;
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration || !hierarchy.isOwned(declaration)) return [];
  if (ts.isGetAccessor(declaration)) return resultsOfFunction(declaration, symbol.name);
  if (!ts.isParameter(declaration) && !isValueHolder(declaration)) return [];
  if (!ts.isIdentifier(node) && isSharedWithSubclasses(declaration, hierarchy)) return [];

  const writes = ts.isIdentifier(node)
    ? writesToVariable(symbol, hierarchy).filter((write) => mayPrecede(write, node))
    : propertyWritesNamed(symbol.name, hierarchy).filter(
        (write) => hierarchy.symbolAt(write)?.valueDeclaration === declaration,
      );
  const assigned = writes.flatMap((write) => {
    const { parent } = withWrappers(write);
    return isAssignment(parent) ? parent.right : [];
  });
  const given = ts.isParameter(declaration) ? argumentsGivenFor(declaration, hierarchy) : [];
  return [
    ...given,
    ...[...(declaration.initializer ? [declaration.initializer] : []), ...assigned].map(
      (value): ValueSource => ({ node: value, way: "assignment", name: symbol.name }),
    ),
  ];
}

/** How many places are read in a search for where a value comes from. */
const MAX_ORIGINS = 30;

/** The expression, and all that it may get its value from, nearest first. Elements of lists count too. */
export function originsOf(expression: ts.Expression, hierarchy: Hierarchy): ts.Expression[] {
  const reached = new Set([unwrap(expression)]);
  for (const node of reached) {
    if (reached.size > MAX_ORIGINS) break;
    const declaration = ts.isIdentifier(node)
      ? hierarchy.symbolAt(node)?.valueDeclaration
      : undefined;
    const list =
      (declaration && collectionBehind(declaration)) ??
      sourceOfElement(node, hierarchy)?.collection;
    const elements = ts.isArrayLiteralExpression(node) ? node.elements : [];
    const sources = directSourcesOf(node, hierarchy).map((source) => source.node);
    for (const next of [...(list ? [list] : []), ...elements, ...sources])
      reached.add(unwrap(next));
  }
  return [...reached];
}

/** A parameter of a named function that the project never calls: its callers are elsewhere. */
export function isGivenFromOutside(node: ts.Expression, hierarchy: Hierarchy): boolean {
  const parameter = ts.isIdentifier(node) ? hierarchy.symbolAt(node)?.valueDeclaration : undefined;
  const name =
    parameter && ts.isParameter(parameter) ? nameOfFunction(parameter.parent) : undefined;
  return (
    !!name &&
    !hierarchy
      .findNames(name.text)
      .some((mention) => ts.isCallOrNewExpression(qualified(mention).parent))
  );
}

function mayPrecede(write: ts.Node, use: ts.Node): boolean {
  const loop = ts.findAncestor(use, (node) => ts.isIterationStatement(node, false));
  return (
    write.parent.end <= use.pos ||
    (!!loop && contains(loop, write)) ||
    enclosingFunction(write) !== enclosingFunction(use)
  );
}

/** Each subclass may keep its own kind of value in a base's field, and then another's says nothing. */
function isSharedWithSubclasses(field: ts.Declaration, hierarchy: Hierarchy): boolean {
  const member = memberDeclaredBy(field);
  const owner =
    member && isEntityDeclaration(member.holder)
      ? hierarchy.entityOfDeclaration(member.holder)
      : undefined;
  return !!member && !!owner && !isPrivate(member) && hierarchy.childrenOf(owner).length > 0;
}

function resultsOfCall({ expression }: ts.CallExpression, hierarchy: Hierarchy): ValueSource[] {
  const callee = functionBehind(expression, hierarchy);
  const name = callee && functionNameOf(callee);
  const isSuper = linksOf(expression)[0]?.kind === ts.SyntaxKind.SuperKeyword;
  if (!callee || !name || !hierarchy.isOwned(callee)) return [];
  // On a union each class has a method of its own, and no one of them stands for the call.
  const holders = new Set(
    hierarchy.symbolAt(expression)?.declarations?.map(({ parent }) => parent),
  );
  if (holders.size > 1) return [];
  return isSuper || !isOverridden(callee, hierarchy) ? resultsOfFunction(callee, name) : [];
}

function resultsOfFunction(
  { body, asteriskToken }: ts.FunctionLikeDeclaration,
  name: string,
): ValueSource[] {
  return body && !asteriskToken
    ? returnedBy(body).map((node) => ({ node, way: "result", name }))
    : [];
}

function isOverridden(callee: ts.Declaration, hierarchy: Hierarchy): boolean {
  const member = memberDeclaredBy(callee);
  const owner =
    member && isEntityDeclaration(member.holder)
      ? hierarchy.entityOfDeclaration(member.holder)
      : undefined;
  return (
    !!member &&
    !!owner &&
    hierarchy
      .descendantsOf(owner)
      .some((other) => other !== owner && ownMembersOf(other.declaration).has(member.name))
  );
}

/** The arguments of the calls that name the function itself. One through a base may go to another override. */
function argumentsGivenFor(
  parameter: ts.ParameterDeclaration,
  hierarchy: Hierarchy,
): ValueSource[] {
  const owner = parameter.parent;
  const name = nameOfFunction(owner);
  const declaration = name?.parent;
  if (!name || parameter.dotDotDotToken) return [];
  const position = parametersOf(owner).indexOf(parameter);
  return hierarchy.findNames(name.text).flatMap((mention): ValueSource | readonly ValueSource[] => {
    const callee = qualified(mention);
    const call = callee.parent;
    if (!ts.isCallOrNewExpression(call) || call.expression !== callee) return [];
    const given = call.arguments?.slice(0, position + 1) ?? [];
    const node = given.some(ts.isSpreadElement) ? undefined : given[position];
    const isOwn =
      node && hierarchy.symbolAt(callee)?.declarations?.some((each) => each === declaration);
    return isOwn ? { node, way: "argument", name: name.text } : [];
  });
}

/**
 * Whether a source can follow these steps. Once they have entered a function through the result of
 * a call, its parameters hold what that call passes: no other caller's argument, and no default.
 */
export function fitsCallsEntered(
  { node, way }: ValueSource,
  steps: readonly ValueSource[],
  hierarchy: Hierarchy,
): boolean {
  const last = steps.at(-1);
  const owner = last && enclosingFunction(last.node);
  const entry = steps.findLastIndex(
    (step) => step.way === "result" && enclosingFunction(step.node) === owner,
  );
  const entered = steps[entry - 1];
  const call = entered && unwrap(entered.node);
  if (!owner || !call || !ts.isCallExpression(call)) return true;
  if (way === "argument") return node.parent === call;

  const replaced = valueReplacedBy(node);
  const parameter = replaced && hierarchy.symbolAt(replaced)?.valueDeclaration;
  return !parametersOf(owner)
    .slice(0, call.arguments.length)
    .some((given) => given === parameter);
}

/** The `a` of `a ?? fallback`, `a || fallback` or a parameter `a = fallback`. */
function valueReplacedBy(fallback: ts.Expression): ts.Node | undefined {
  const { parent } = withWrappers(fallback);
  if (ts.isParameter(parent)) return parent.name;
  const isFallback =
    ts.isBinaryExpression(parent) && !!alternativesOf(parent) && contains(parent.right, fallback);
  return isFallback ? unwrap(parent.left) : undefined;
}
