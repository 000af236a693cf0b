import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { findByText } from "../../syntax/tree.js";
import { moduleFileOf } from "./bindings.js";

/** The module names that a file imports or re-exports, in any form. */
export const specifiersIn = cached((file: ts.SourceFile): ts.StringLiteralLike[] =>
  findByText(file, /\b(?:from|import|require)\b/g, isImporting).flatMap((node) => {
    const specifier = specifierOf(node);
    return specifier && ts.isStringLiteralLike(specifier) ? specifier : [];
  }),
);

export function filesImportedBy(file: ts.SourceFile, program: ts.Program): ts.SourceFile[] {
  return specifiersIn(file).flatMap(
    (specifier) => moduleFileOf(specifier, program.getTypeChecker()) ?? [],
  );
}

function isImporting(node: ts.Node): node is ts.Node {
  return specifierOf(node) !== undefined;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
    return node.argument.literal;
  }
  const isDynamic =
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isDynamic ? node.arguments[0] : undefined;
}
