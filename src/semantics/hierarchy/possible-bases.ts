import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { isFunctionWithBody, unwrap } from "../../syntax/expressions.js";
import { returnedBy } from "../../syntax/functions.js";
import { findByText } from "../../syntax/tree.js";
import { type Entity, type EntityDeclaration, isEntityDeclaration } from "./entity.js";

/** The part of a `Hierarchy` that resolves names. */
interface Resolver {
  readonly ownedFiles: readonly ts.SourceFile[];
  isOwned(node: ts.Node): boolean;
  staticSymbolAt(node: ts.Node): ts.Symbol | undefined;
  entityOfSymbol(symbol: ts.Symbol | undefined): Entity | undefined;
  entityOfDeclaration(declaration: EntityDeclaration): Entity | undefined;
}

/** How many aliases and functions a base is followed through. */
const MAX_DEPTH = 6;

const derivedDeclarationsIn = cached((file: ts.SourceFile): EntityDeclaration[] =>
  findByText(file, /\b(?:extends|implements)\b/g, isEntityDeclaration).filter(
    (declaration) => declaration.heritageClauses,
  ),
);

export function indexPossibleChildren(hierarchy: Resolver): Map<Entity, Set<Entity>> {
  const index = new Map<Entity, Set<Entity>>();
  for (const declaration of hierarchy.ownedFiles.flatMap(derivedDeclarationsIn)) {
    const bases = possibleBasesOf(declaration, hierarchy);
    const child = bases.size > 0 ? hierarchy.entityOfDeclaration(declaration) : undefined;
    if (child) for (const base of bases) remember(index, base, () => new Set<Entity>()).add(child);
  }
  return index;
}

/**
 * The entities that a declaration may extend or implement, found by names alone. The type of a base
 * such as `Timed(Shape)` is costly, and is needed only by one who asks about `Timed` or `Shape`.
 */
export function possibleBasesOf(declaration: EntityDeclaration, hierarchy: Resolver): Set<Entity> {
  const found = new Set<Entity>();
  const seen = new Set<ts.Symbol>();
  const visit = (node: ts.Node, depth: number): void => {
    const isClass = ts.isClassExpression(node);
    const symbol = hierarchy.staticSymbolAt(node);
    const entity = isClass ? hierarchy.entityOfDeclaration(node) : hierarchy.entityOfSymbol(symbol);
    if (entity) found.add(entity);
    else if (!symbol) for (const part of partsOf(node)) visit(part, depth);
    else if (depth < MAX_DEPTH && !seen.has(symbol)) {
      seen.add(symbol);
      const owned = symbol.declarations?.filter((each) => hierarchy.isOwned(each)) ?? [];
      for (const source of owned.flatMap(sourcesOf)) visit(source, depth + 1);
    }
  };
  for (const base of declaration.heritageClauses?.flatMap(({ types }) => types) ?? []) {
    const entity = hierarchy.entityOfSymbol(hierarchy.staticSymbolAt(base.expression));
    if (entity) found.add(entity);
    else visit(base, 0);
  }
  return found;
}

/** The parts of an expression or a type that can decide which class it stands for. */
function partsOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isCallExpression(node)) {
    return [node.expression, ...(node.typeArguments ?? []), ...node.arguments];
  }
  if (ts.isExpressionWithTypeArguments(node))
    return [node.expression, ...(node.typeArguments ?? [])];
  if (ts.isTypeReferenceNode(node)) return [node.typeName, ...(node.typeArguments ?? [])];
  if (ts.isTypeQueryNode(node)) return [node.exprName];
  if (ts.isIntersectionTypeNode(node)) return node.types;
  if (ts.isParenthesizedTypeNode(node)) return [node.type];
  if (ts.isTypeLiteralNode(node)) return node.members.filter(ts.isConstructSignatureDeclaration);
  if (ts.isFunctionLike(node)) return resultsOf(node);
  if (ts.isAssertionExpression(node)) return [node.expression, node.type];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isPropertyAccessExpression(node)) return [node.expression];
  return ts.isExpression(node) && unwrap(node) !== node ? [unwrap(node)] : [];
}

function sourcesOf(declaration: ts.Declaration): readonly ts.Node[] {
  if (ts.isFunctionLike(declaration)) return resultsOf(declaration);
  const { type, initializer, constraint } = declaration as Partial<
    Record<"type" | "initializer" | "constraint", ts.Node>
  >;
  const source = type ?? initializer ?? constraint;
  return source ? [source] : [];
}

function resultsOf(signature: ts.SignatureDeclaration): ts.Node[] {
  if (signature.type) return [signature.type];
  const body = isFunctionWithBody(signature) ? signature.body : undefined;
  return body ? returnedBy(body) : [];
}
