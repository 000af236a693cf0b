import ts from "../../compiler/typescript.cjs";
import { hasModifier, withWrappers } from "../../syntax/expressions.js";

export type EntityDeclaration = ts.ClassLikeDeclaration | ts.InterfaceDeclaration;

/** A class or an interface. There is one for each symbol, so entities compare with `===`. */
export interface Entity {
  readonly name: string;
  readonly symbol: ts.Symbol;
  /** The class, where interfaces are merged into one; otherwise the first interface. */
  readonly declaration: EntityDeclaration;
  readonly isClass: boolean;
  /** A class that `new` can instantiate: not abstract, and not the class inside a mixin. */
  readonly isConcrete: boolean;
  /** Declared in the project or its workspace, so that its users can change it. */
  readonly isOwned: boolean;
}

export function isEntityDeclaration(node: ts.Node): node is EntityDeclaration {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node);
}

export function createEntity(
  symbol: ts.Symbol,
  isOwned: (declaration: ts.Node) => boolean,
): Entity | undefined {
  const declarations = symbol.declarations?.filter(isEntityDeclaration) ?? [];
  const declaration = declarations.find(ts.isClassLike) ?? declarations[0];
  if (!declaration) return undefined;
  const isClass = ts.isClassLike(declaration);
  return {
    name: nameOf(declaration),
    symbol,
    declaration,
    isClass,
    isConcrete:
      isClass && !hasModifier(declaration, ts.ModifierFlags.Abstract) && !isMixin(declaration),
    // An interface that augments a library's is still the library's.
    isOwned: isClass ? isOwned(declaration) : declarations.every(isOwned),
  };
}

function nameOf(declaration: EntityDeclaration): string {
  const { parent } = ts.isClassExpression(declaration) ? withWrappers(declaration) : declaration;
  if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) return parent.name.text;
  return declaration.name?.text ?? "(anonymous class)";
}

/** A class that extends a parameter of the function around it. */
function isMixin(declaration: ts.ClassLikeDeclaration): boolean {
  const base = extendsClauseOf(declaration)?.expression;
  if (!base || !ts.isIdentifier(base)) return false;
  const factory = ts.findAncestor(declaration, ts.isFunctionLike);
  return !!factory?.parameters.some(({ name }) => ts.isIdentifier(name) && name.text === base.text);
}

export function extendsClauseOf(
  declaration: ts.ClassLikeDeclaration,
): ts.ExpressionWithTypeArguments | undefined {
  return declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    ?.types[0];
}
