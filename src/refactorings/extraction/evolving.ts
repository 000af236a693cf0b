import ts from "../../compiler/typescript.cjs";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { referencesInFile, writesToVariable } from "../../semantics/hierarchy/writes.js";
import { isAssignment, isConst } from "../../syntax/expressions.js";
import { refuse } from "../refusal.js";
import { inferredText, type TypeText, unionText } from "../writing/type-text.js";

/** `let x;` or `const list = []`: a variable whose type follows what is assigned to it. */
export function isEvolving({ valueDeclaration: declaration }: ts.Symbol): boolean {
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.type) return false;
  if (!ts.isVariableStatement(declaration.parent.parent)) return false;
  const value = declaration.initializer?.getText();
  return (
    value === "[]" || (!isConst(declaration) && [undefined, "null", "undefined"].includes(value))
  );
}

/** A type for an evolving variable that holds wherever it is used. */
export function evolvedTypeOf(symbol: ts.Symbol, origin: ts.Node, hierarchy: Hierarchy): TypeText {
  const { checker } = hierarchy;
  const initial = initializerOf(symbol);
  if (isEvolvingArray(symbol)) {
    // Where it is only added to, the compiler calls it `any[]`.
    const lists = referencesInFile(symbol, hierarchy).map((use) => checker.getTypeAtLocation(use));
    const known = lists.findLast(
      (list) => !((list.getNumberIndexType()?.flags ?? 0) & ts.TypeFlags.Any),
    );
    return known
      ? inferredText(known, origin)
      : refuse("captured-variable", `\`${symbol.name}\` has no declared type`, origin);
  }
  const start = initial ? checker.getTypeAtLocation(initial) : checker.getUndefinedType();
  return unionText(
    [...typesAssignedBy(writesToVariable(symbol, hierarchy), hierarchy), start],
    origin,
  );
}

export function isEvolvingArray(symbol: ts.Symbol): boolean {
  return isEvolving(symbol) && initializerOf(symbol)?.getText() === "[]";
}

function initializerOf({ valueDeclaration }: ts.Symbol): ts.Expression | undefined {
  return valueDeclaration && ts.isVariableDeclaration(valueDeclaration)
    ? valueDeclaration.initializer
    : undefined;
}

/** The types that these writes give a variable, with literals widened as the compiler does. */
export function typesAssignedBy(
  writes: readonly ts.Identifier[],
  { checker }: Hierarchy,
): ts.Type[] {
  return writes.map((write) => {
    const { parent } = write;
    const isOperator =
      isAssignment(parent) ||
      ts.isPrefixUnaryExpression(parent) ||
      ts.isPostfixUnaryExpression(parent);
    if (!isOperator) refuse("captured-variable", `\`${write.text}\` has no declared type`, write);
    return checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(parent));
  });
}
