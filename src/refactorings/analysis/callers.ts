import ts from "../../compiler/typescript.cjs";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { defaultImportsIn } from "../../semantics/hierarchy/mentions.js";
import { unwrap } from "../../syntax/expressions.js";
import { nameOfFunction, parametersOf } from "../../syntax/functions.js";

/** Every mention of a function in the project, under any imported name; of a method, also through a base. */
export function mentionsOfFunction(
  node: ts.SignatureDeclaration,
  hierarchy: Hierarchy,
): ts.Expression[] {
  const name = nameOfFunction(node);
  const symbol = name && hierarchy.symbolAt(name);
  if (!symbol) return [];
  const owner = ts.isClassLike(node.parent)
    ? hierarchy.entityOfDeclaration(node.parent)
    : undefined;
  const bases = owner ? [...hierarchy.ancestorsOf(owner)].map((base) => base.declaration) : [];
  const isSame = (other: ts.Symbol | undefined): boolean =>
    !!other?.declarations?.some(
      (each) =>
        symbol.declarations?.includes(each) === true || bases.some((base) => base === each.parent),
    );
  const spellings = new Set([
    name.text,
    ...defaultImportsOf(symbol, name.getSourceFile(), hierarchy),
  ]);
  const mentions: ts.Expression[] = [];
  for (const spelling of spellings) {
    for (const found of hierarchy.findNames(spelling)) {
      const { parent } = found;
      if (found === name || !isSame(hierarchy.symbolAt(found))) continue;
      if (ts.isImportOrExportSpecifier(parent)) spellings.add(parent.name.text);
      else if (ts.isPropertyAccessExpression(parent) && parent.name === found)
        mentions.push(parent);
      else if (ts.isIdentifier(found) && !ts.isImportClause(parent)) mentions.push(found);
    }
  }
  return mentions;
}

/** What the project passes for a parameter. For a callback of an array's method, that array. */
export function argumentsFor(
  parameter: ts.ParameterDeclaration,
  hierarchy: Hierarchy,
): ts.Expression[] {
  const owner = parameter.parent;
  const index = positionOf(parameter);
  const inline = ts.isArrowFunction(owner) || ts.isFunctionExpression(owner) ? [owner] : [];
  return [...inline, ...mentionsOfFunction(owner, hierarchy)].flatMap((mention) => {
    const call = mention.parent;
    if (!ts.isCallOrNewExpression(call)) return [];
    if (call.expression !== mention)
      return ts.isCallExpression(call) ? (arrayIteratedBy(call, hierarchy) ?? []) : [];
    const given = call.arguments ?? [];
    if (parameter.dotDotDotToken) return given.slice(index);
    return given.slice(0, index + 1).find(ts.isSpreadElement) ?? given[index] ?? [];
  });
}

/** A parameter's place among the arguments of a call. */
export function positionOf(parameter: ts.ParameterDeclaration): number {
  return parametersOf(parameter.parent).indexOf(parameter);
}

/** The `items` of `items.map(…)` or any other method of an array. */
export function arrayIteratedBy(
  call: ts.CallExpression,
  { checker }: Hierarchy,
): ts.Expression | undefined {
  const callee = unwrap(call.expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(callee.expression));
  return checker.isArrayType(type) || checker.isTupleType(type) ? callee.expression : undefined;
}

/** The names that the project's default imports give to the symbol. */
function defaultImportsOf(symbol: ts.Symbol, home: ts.SourceFile, hierarchy: Hierarchy): string[] {
  if (!/\b(?:export|as) default\b/.test(home.text)) return [];
  return defaultImportsIn(hierarchy)
    .filter((name) => hierarchy.symbolAt(name) === symbol)
    .map(({ text }) => text);
}
