import { flagOption, namesOption } from "../../core/options.js";
import type { Entity } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";

export const allowOption = namesOption(
  "Names of classes and interfaces to leave alone, with all that derives from them.",
);

export const libraryOption = flagOption(
  "Whether to also report types that are declared in a library.",
);

/** Whether the `allow` option names the entity or something it extends or implements. */
export function isAllowed(
  entity: Entity | undefined,
  allow: readonly string[],
  hierarchy: Hierarchy,
): boolean {
  return (
    !!entity &&
    allow.length > 0 &&
    [...hierarchy.ancestorsOf(entity)].some(({ name }) => allow.includes(name))
  );
}
