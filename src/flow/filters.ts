import ts from "../compiler/typescript.cjs";
import type { Dispatch } from "../dispatch/dispatch.js";
import type { Variant } from "../hierarchy/variants.js";
import { collectionBehind } from "./collections.js";
import { mayGive } from "./origins.js";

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
