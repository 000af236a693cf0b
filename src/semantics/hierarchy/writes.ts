import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { isThis, isWritten } from "../../syntax/expressions.js";
import { enclosingFunction, findByText, findNames, within } from "../../syntax/tree.js";
import { isAssignable } from "./assignability.js";
import type { Hierarchy } from "./hierarchy.js";

const writesByName = cached(
  (_hierarchy: Hierarchy) => new Map<string, readonly ts.PropertyAccessExpression[]>(),
);

/** Every `x.name = …` in the project, whatever `x` is. */
export function propertyWritesNamed(
  name: string,
  hierarchy: Hierarchy,
): readonly ts.PropertyAccessExpression[] {
  return remember(writesByName(hierarchy), name, () => writesAmong(hierarchy.findNames(name)));
}

/** Every `this.name = …` directly in a constructor. */
export function initializationsIn(
  constructor: ts.ConstructorDeclaration,
  name: string,
): ts.PropertyAccessExpression[] {
  const names = findNames(constructor.getSourceFile(), name);
  return writesAmong(within(names, constructor)).filter(isInitialization);
}

function writesAmong(names: readonly ts.MemberName[]): ts.PropertyAccessExpression[] {
  return names.flatMap((node) => {
    const access = node.parent;
    const isWrite =
      ts.isPropertyAccessExpression(access) && access.name === node && isWritten(access);
    return isWrite ? [access] : [];
  });
}

/** `this.name = …` directly in a constructor. */
export function isInitialization(write: ts.PropertyAccessExpression): boolean {
  const enclosing = enclosingFunction(write);
  return isThis(write.expression) && !!enclosing && ts.isConstructorDeclaration(enclosing);
}

/** Every `x["name"] = …` in a file. */
const quotedWritesIn = cached((file: ts.SourceFile): ts.ElementAccessExpression[] =>
  findByText(file, /["'`]\]\s*[-+*|&?]*=(?!=)/g, ts.isElementAccessExpression).filter(isWritten),
);

/** The places that can assign a property of a value of this type once it is constructed. */
export function laterWritesTo(
  owner: ts.Type,
  name: string,
  hierarchy: Hierarchy,
): ts.AccessExpression[] {
  const { checker } = hierarchy;
  const entity = hierarchy.entityOfType(owner);
  const writes = [
    ...propertyWritesNamed(name, hierarchy).filter((write) => !isInitialization(write)),
    ...quotedWrites(hierarchy).filter(
      ({ argumentExpression: key }) => ts.isStringLiteralLike(key) && key.text === name,
    ),
  ];
  return writes.filter((write) => {
    if (!entity) return true;
    const type = checker.getTypeAtLocation(write.expression);
    return tsutils.unionConstituents(hierarchy.constraintOf(type)).some((member) => {
      const written = hierarchy.entityOfType(member);
      return written
        ? hierarchy.isSubtypeOf(entity, written) || hierarchy.isSubtypeOf(written, entity)
        : isAssignable(checker, owner, member) !== false;
    });
  });
}

const quotedWrites = cached((hierarchy: Hierarchy) => hierarchy.ownedFiles.flatMap(quotedWritesIn));

/** Every mention of a variable, function or class in the file that declares it, bar the declaration. */
export function referencesInFile(symbol: ts.Symbol, hierarchy: Hierarchy): ts.Identifier[] {
  const declaration = symbol.valueDeclaration;
  const name = declaration && ts.getNameOfDeclaration(declaration);
  if (!name || !ts.isIdentifier(name)) return [];
  return namesakesOf(symbol, name.text).filter(
    (node) => node !== name && hierarchy.symbolAt(node) === symbol,
  );
}

const writesBySymbol = cached((_: Hierarchy) => new Map<ts.Symbol, readonly ts.Identifier[]>());

/** The places that assign a variable or parameter after its declaration. */
export function writesToVariable(
  symbol: ts.Symbol,
  hierarchy: Hierarchy,
): readonly ts.Identifier[] {
  return remember(writesBySymbol(hierarchy), symbol, () =>
    namesakesOf(symbol, symbol.name).filter(
      (node) => isWritten(node) && hierarchy.symbolAt(node) === symbol,
    ),
  );
}

/** The identifiers of a symbol's file that may stand for it. A local is unknown outside its function. */
function namesakesOf({ valueDeclaration, flags }: ts.Symbol, name: string): ts.Identifier[] {
  if (!valueDeclaration) return [];
  const file = valueDeclaration.getSourceFile();
  const enclosing =
    flags & ts.SymbolFlags.Variable
      ? ts.findAncestor(valueDeclaration, ts.isFunctionLike)
      : undefined;
  return within(findNames(file, name), enclosing ?? file).filter(ts.isIdentifier);
}
