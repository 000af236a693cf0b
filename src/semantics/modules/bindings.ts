import ts from "../../compiler/typescript.cjs";
import { hasModifier } from "../../syntax/expressions.js";
import { isInType, isReference } from "../../syntax/references.js";
import { findNames } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { isInMetadata } from "./metadata.js";

/** `import name = require("module")`. */
export type RequireImport = ts.ImportEqualsDeclaration & {
  readonly moduleReference: ts.ExternalModuleReference;
};

export type ImportStatement = ts.ImportDeclaration | RequireImport;

/** One name that an import brings in. */
export type Binding = (
  ts.ImportSpecifier | ts.ImportClause | ts.NamespaceImport | RequireImport
) & {
  readonly name: ts.Identifier;
};

/** Whether a name is needed at run time, or by the compiler alone. */
export type Use = "value" | "type";

export function isBinding(node: ts.Node): node is Binding {
  return (
    ts.isImportSpecifier(node) ||
    ts.isNamespaceImport(node) ||
    isRequireImport(node) ||
    (ts.isImportClause(node) && !!node.name)
  );
}

export function importsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration);
}

export function isRequireImport(node: ts.Node): node is RequireImport {
  return ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference);
}

export function isImportStatement(node: ts.Node): node is ImportStatement {
  return ts.isImportDeclaration(node) || isRequireImport(node);
}

/** A file's imports of either syntax. */
export function importStatementsOf(file: ts.SourceFile): ImportStatement[] {
  return file.statements.filter(isImportStatement);
}

export function bindingsOf(statement: ImportStatement): Binding[] {
  if (isRequireImport(statement)) return [statement];
  const { importClause } = statement;
  const named = importClause?.namedBindings;
  const rest = named && ts.isNamedImports(named) ? named.elements : [named];
  const nodes: (ts.Node | undefined)[] = [importClause, ...rest];
  return nodes.filter((node) => node !== undefined).filter(isBinding);
}

export function declarationOf(binding: Binding): ts.ImportDeclaration | undefined {
  return ts.findAncestor(binding, ts.isImportDeclaration);
}

/** What the binding is called in its module: a name, "default", "*", or "=" for what `require` gives. */
export function importedNameOf(binding: Binding): string {
  if (ts.isImportSpecifier(binding)) return (binding.propertyName ?? binding.name).text;
  if (isRequireImport(binding)) return "=";
  return ts.isImportClause(binding) ? "default" : "*";
}

export function isTypeOnly(node: ts.Node | undefined): boolean {
  return !!node && ts.isTypeOnlyImportOrExportDeclaration(node);
}

export function specifierNodeOf(statement: ImportStatement): ts.Expression {
  return isRequireImport(statement)
    ? statement.moduleReference.expression
    : statement.moduleSpecifier;
}

export function specifierOf(statement: ImportStatement): string {
  return specifierNodeOf(statement).getText().slice(1, -1);
}

export function moduleFileOf(
  specifier: ts.Expression,
  checker: ts.TypeChecker,
): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

/** The mentions of a name in a file, by their spelling alone. */
export function referencesNamed(file: ts.SourceFile, name: string): ts.Identifier[] {
  return findNames(file, name).filter(isReference);
}

/** How a binding is used by these mentions of its name, which may stand in an edited copy of its file. */
export function useOf(
  binding: Binding,
  mentions: readonly ts.Identifier[],
  hierarchy: Hierarchy,
): Use | undefined {
  if (isRequireImport(binding) && hasModifier(binding, ts.ModifierFlags.Export)) return "value";
  if (mentions.length === 0) return undefined;
  const options = hierarchy.program.getCompilerOptions();
  const isRead = (name: ts.Identifier): boolean =>
    !isInType(name) ||
    (isInMetadata(name, options) && !isTypeOnly(binding) && !namesTypeOnly(binding, hierarchy));
  return mentions.some(isRead) ? "value" : "type";
}

/** Whether the binding is known to stand for an interface or an alias, and for no value. */
export function namesTypeOnly({ name }: Binding, hierarchy: Hierarchy): boolean {
  const symbol = hierarchy.symbolAt(name);
  return !!symbol?.declarations && !(symbol.flags & ts.SymbolFlags.Value);
}
