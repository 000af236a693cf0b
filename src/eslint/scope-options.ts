import type { JSONSchema } from "@typescript-eslint/utils";
import type { Entity } from "../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../semantics/hierarchy/hierarchy.js";

export interface AllowOption {
  allow?: readonly string[];
}

export interface LibraryOption {
  includeLibraryTypes?: boolean;
}

export const allowSchema: Record<keyof AllowOption, JSONSchema.JSONSchema4> = {
  allow: {
    type: "array",
    items: { type: "string" },
    uniqueItems: true,
    description: "Names of classes and interfaces to leave alone, with all that derives from them.",
  },
};

export const librarySchema: Record<keyof LibraryOption, JSONSchema.JSONSchema4> = {
  includeLibraryTypes: {
    type: "boolean",
    description: "Whether to also report types that are declared in a library.",
  },
};

/** Whether the `allow` option names the entity or something it extends or implements. */
export function isAllowed(
  entity: Entity,
  { allow = [] }: AllowOption,
  hierarchy: Hierarchy,
): boolean {
  return (
    allow.length > 0 && [...hierarchy.ancestorsOf(entity)].some(({ name }) => allow.includes(name))
  );
}
