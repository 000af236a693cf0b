import ts from "../../src/compiler/typescript.cjs";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { collectionBehind } from "../../src/semantics/flow/collections.js";
import { mayGive } from "../../src/semantics/flow/origins.js";
import type { Variant } from "../../src/semantics/hierarchy/variants.js";

/** Whether the subject is an element of a collection that cannot hold the variant. */
export function isFilteredOut({ subject, hierarchy }: Dispatch, variant: Variant): boolean {
  const variable = ts.isIdentifier(subject) ? hierarchy.symbolAt(subject) : undefined;
  const collection = variable?.valueDeclaration && collectionBehind(variable.valueDeclaration);
  return (
    !!collection &&
    !mayGive(collection, "elements", variant, hierarchy) &&
    !mayGive(subject, "value", variant, hierarchy)
  );
}
