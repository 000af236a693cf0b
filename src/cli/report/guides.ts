import type { TreeType } from "./model.js";

/** One column of the lines that join a type to its ancestors. */
export type Guide = "blank" | "line" | "fork" | "corner";

/** The lines to draw in front of each type of a tree. */
export function guidesOf(types: readonly TreeType[]): Map<TreeType, readonly Guide[]> {
  const lastChildren = new Map(types.map((type) => [type.parent, type]));
  const indents = new Map<string, readonly Guide[]>();
  const guides = new Map<TreeType, readonly Guide[]>();
  for (const type of types) {
    const indent = type.parent === null ? undefined : indents.get(type.parent);
    const isLast = lastChildren.get(type.parent) === type;
    guides.set(type, indent ? [...indent, isLast ? "corner" : "fork"] : []);
    indents.set(type.id, indent ? [...indent, isLast ? "blank" : "line"] : []);
  }
  return guides;
}
