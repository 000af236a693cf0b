import ts from "../../compiler/typescript.cjs";
import { isInType, isReference } from "../../syntax/references.js";
import { findNames } from "../../syntax/tree.js";

/** One name that an import declaration brings in. */
export type Binding = (ts.ImportSpecifier | ts.ImportClause | ts.NamespaceImport) & {
  readonly name: ts.Identifier;
};

/** Whether a name is needed at run time, or by the compiler alone. */
export type Use = "value" | "type";

export function isBinding(node: ts.Node): node is Binding {
  return (
    ts.isImportSpecifier(node) ||
    ts.isNamespaceImport(node) ||
    (ts.isImportClause(node) && !!node.name)
  );
}

export function importsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter(ts.isImportDeclaration);
}

export function bindingsOf({ importClause }: ts.ImportDeclaration): Binding[] {
  const named = importClause?.namedBindings;
  const rest = named && ts.isNamedImports(named) ? named.elements : [named];
  return [importClause, ...rest].filter((node) => node !== undefined).filter(isBinding);
}

export function declarationOf(binding: Binding): ts.ImportDeclaration | undefined {
  return ts.findAncestor(binding, ts.isImportDeclaration);
}

/** What the binding is called in its module: a name, "default" or "*". */
export function importedNameOf(binding: Binding): string {
  if (ts.isImportSpecifier(binding)) return (binding.propertyName ?? binding.name).text;
  return ts.isImportClause(binding) ? "default" : "*";
}

export function isTypeOnly(node: ts.Node | undefined): boolean {
  return !!node && ts.isTypeOnlyImportOrExportDeclaration(node);
}

export function specifierOf(declaration: ts.ImportDeclaration): string {
  return declaration.moduleSpecifier.getText().slice(1, -1);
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

export function useOf(mentions: readonly ts.Identifier[]): Use | undefined {
  if (mentions.length === 0) return undefined;
  return mentions.every(isInType) ? "type" : "value";
}
