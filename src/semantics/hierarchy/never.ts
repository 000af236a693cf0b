import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import type { NeverReturns } from "../../syntax/completion.js";
import { functionOf } from "../../syntax/expressions.js";
import { functionNameOf } from "../../syntax/functions.js";
import { findByText } from "../../syntax/tree.js";
import type { Hierarchy } from "./hierarchy.js";

/** Recognises calls of functions that are declared to return `never`. It resolves no signature. */
export function neverReturnsIn(hierarchy: Hierarchy): NeverReturns {
  return ({ expression }) => {
    if (!mayNeverReturn(expression, hierarchy)) return false;
    const declarations = hierarchy.symbolAt(expression)?.declarations ?? [];
    return (
      declarations.length > 0 &&
      declarations.every((declaration) => {
        const signature = ts.isFunctionLike(declaration) ? declaration : functionOf(declaration);
        return signature?.type?.kind === ts.SyntaxKind.NeverKeyword;
      })
    );
  };
}

/** A member's symbol costs its owner's type, so it is looked up only by a likely name or on a library's value. */
function mayNeverReturn(callee: ts.Expression, hierarchy: Hierarchy): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return true;
  const owner = hierarchy.staticSymbolAt(callee.expression)?.valueDeclaration;
  return (!!owner && !hierarchy.isOwned(owner)) || neverNames(hierarchy).has(callee.name.text);
}

const neverNamesIn = cached((file: ts.SourceFile): string[] =>
  findByText(file, /\)\s*:\s*never\b/g, ts.isFunctionLike).flatMap((node) =>
    node.type?.kind === ts.SyntaxKind.NeverKeyword ? (functionNameOf(node) ?? []) : [],
  ),
);

const neverNames = cached(
  (hierarchy: Hierarchy) => new Set(hierarchy.ownedFiles.flatMap(neverNamesIn)),
);
