import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import { refuse } from "./refusal.js";

const MAX_BRANCHES = 1000;

/** The checker's work on a line of classes grows with the cube of its length. */
const MAX_LEVELS = 100;

export function requireWithinLimits({ branches, anchor, root, hierarchy }: Dispatch): void {
  const requireAtMost = (limit: number, count: number, what: string): void => {
    if (count <= limit) return;
    refuse(
      "too-large",
      `it has ${count} ${what}, and the limit is ${limit.toLocaleString("en")}`,
      anchor,
    );
  };
  requireAtMost(MAX_BRANCHES, branches.length, "branches");
  // The last descendant is the farthest.
  const deepest = root && hierarchy.descendantsOf(root).at(-1);
  if (deepest)
    requireAtMost(MAX_LEVELS, hierarchy.lineageOf(deepest).size, "levels of inheritance");
}
