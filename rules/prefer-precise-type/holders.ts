import { isTypeScriptName } from "../../src/compiler/file-names.js";
import ts from "../../src/compiler/typescript.cjs";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { hasModifier, isPrivateMember } from "../../src/syntax/expressions.js";
import { parametersOf } from "../../src/syntax/functions.js";
import { findByText, findNames } from "../../src/syntax/tree.js";

/** A private field, local or parameter, with a written type, that no other file can use. */
export type Holder = ts.PropertyDeclaration | ts.VariableDeclaration | ts.ParameterDeclaration;

export function holderOf(node: ts.Expression, hierarchy: Hierarchy): Holder | undefined {
  const isNamed = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  const declaration = isNamed ? hierarchy.symbolAt(node)?.valueDeclaration : undefined;
  if (!declaration || !isHolder(declaration) || !declaration.type) return undefined;
  if (declaration.getSourceFile() !== node.getSourceFile()) return undefined;
  if (ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) return undefined;
  const isPlainParameter = ts.isParameter(declaration) && !isField(declaration);
  const isConfined = isPlainParameter
    ? !!callsOf(declaration.parent, hierarchy)
    : isPrivate(declaration, hierarchy);
  return isConfined ? declaration : undefined;
}

function isHolder(node: ts.Node): node is Holder {
  return ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node) || ts.isParameter(node);
}

function isField(holder: Holder): boolean {
  return (
    ts.isPropertyDeclaration(holder) || ts.isParameterPropertyDeclaration(holder, holder.parent)
  );
}

/** A private member, or a variable, function or class that stays in its module. */
function isPrivate(declaration: ts.NamedDeclaration, hierarchy: Hierarchy): boolean {
  const { name } = declaration;
  if (!name || hasModifier(declaration, ts.ModifierFlags.Export | ts.ModifierFlags.Ambient)) {
    return false;
  }
  if (ts.isClassElement(declaration) || ts.isParameter(declaration)) {
    return isPrivateMember(declaration);
  }
  // The top level of a script is open to other files, and that of a component to its template.
  const file = declaration.getSourceFile();
  const isClosed = ts.isExternalModule(file) && isTypeScriptName(file.fileName);
  const isGlobal = !isClosed && !ts.findAncestor(declaration, ts.isBlock);
  return (
    !isGlobal &&
    !mentionsOfDeclaration(declaration, hierarchy).some(({ parent }) =>
      ts.isExportSpecifier(parent),
    )
  );
}

/** Every expression in the file that names the declaration: `store`, `this.store`. */
export function mentionsOfDeclaration(
  declaration: ts.NamedDeclaration,
  hierarchy: Hierarchy,
): ts.Expression[] {
  const { name } = declaration;
  if (!name || !ts.isMemberName(name)) return [];
  const isMention = (node: ts.MemberName): boolean => {
    const { parent } = node;
    if (ts.isExportSpecifier(parent)) return true;
    // `const { store } = this` declares a local, and has no symbol for the field that it reads.
    if (ts.isBindingElement(parent)) return !ts.isVariableDeclaration(declaration);
    return !!hierarchy.symbolAt(node)?.declarations?.includes(declaration);
  };
  const file = declaration.getSourceFile();
  // `this["store"]` is allowed even where `store` is private.
  const indexed = findByText(file, /\[\s*["'`]/g, ts.isElementAccessExpression).filter(
    ({ argumentExpression: key }) => ts.isStringLiteralLike(key) && key.text === name.text,
  );
  const named = findNames(file, name.text)
    .filter((node) => node !== name && isMention(node))
    .map((node) =>
      ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node,
    );
  return [...named, ...indexed];
}

/** All calls of a function, if it is private and does nothing but get called. */
function callsOf(
  signature: ts.SignatureDeclaration,
  hierarchy: Hierarchy,
): (ts.CallExpression | ts.NewExpression)[] | undefined {
  const named = namedOwnerOf(signature);
  if (!named || !isPrivate(named, hierarchy)) return undefined;
  const declarations = hierarchy.symbolAt(named.name ?? named)?.declarations;
  const isOverloaded =
    declarations?.length !== 1 ||
    (ts.isConstructorDeclaration(signature) &&
      signature.parent.members.filter(ts.isConstructorDeclaration).length > 1);
  const mentions = mentionsOfDeclaration(named, hierarchy).filter(
    ({ parent }) => !ts.isTypeReferenceNode(parent),
  );
  const calls = mentions.flatMap((mention) => {
    const { parent } = mention;
    return ts.isCallOrNewExpression(parent) && parent.expression === mention ? [parent] : [];
  });
  return !isOverloaded && calls.length === mentions.length ? calls : undefined;
}

/** The declaration that gives a function its name, unless a written type dictates its signature. */
function namedOwnerOf(signature: ts.SignatureDeclaration): ts.NamedDeclaration | undefined {
  const { parent } = signature;
  if (ts.isFunctionDeclaration(signature)) return signature;
  if (ts.isMethodDeclaration(signature)) return ts.isClassLike(parent) ? signature : undefined;
  if (ts.isConstructorDeclaration(signature))
    return ts.isClassDeclaration(parent) ? parent : undefined;
  const isStored = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return isStored && !parent.type ? parent : undefined;
}

/** The initializer and the arguments that the holder starts out with; undefined if some are unseen. */
export function inputsOf(holder: Holder, hierarchy: Hierarchy): ts.Expression[] | undefined {
  const initial = holder.initializer ? [holder.initializer] : [];
  if (!ts.isParameter(holder)) return initial;
  const lists = callsOf(holder.parent, hierarchy)?.map((call) => [...(call.arguments ?? [])]);
  if (!lists || holder.dotDotDotToken || lists.flat().some(ts.isSpreadElement)) return undefined;
  const passed = parametersOf(holder.parent);
  return [...initial, ...lists.flatMap((list) => list[passed.indexOf(holder)] ?? [])];
}
