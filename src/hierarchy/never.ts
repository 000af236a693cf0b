import ts from "typescript";
import type { NeverReturns } from "../syntax/completion.js";
import { functionOf } from "../syntax/expressions.js";
import type { Hierarchy } from "./hierarchy.js";

/** Recognises calls of functions that are declared to return `never`. It resolves no signature. */
export function neverReturnsIn(hierarchy: Hierarchy): NeverReturns {
  return ({ expression }) => {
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
