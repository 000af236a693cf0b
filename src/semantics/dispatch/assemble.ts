import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { rootOf } from "../hierarchy/variants.js";
import { leavesIn, testsIn } from "./condition.js";
import type { Branch, Dispatch } from "./dispatch.js";

type Spelling = Pick<
  Dispatch,
  "form" | "fallback" | "hasTrailingFallback" | "nodes" | "fallsThrough"
>;

/** A dispatch from its branches, with what follows from them. None if no branch tests a type. */
export function assemble(
  hierarchy: Hierarchy,
  branches: readonly Branch[],
  spelling: Spelling,
): Dispatch | undefined {
  const tests = branches.flatMap(({ condition }) => testsIn(condition));
  const [first] = tests;
  if (!first) return undefined;
  const { subject } = first;
  // In `x && x instanceof A` the test sees no `undefined`, but the dispatch does.
  const [earliest = first] = branches
    .flatMap(({ condition }) => leavesIn(condition))
    .filter((leaf) => leaf.kind !== "other");
  const subjectType = hierarchy.checker.getTypeAtLocation(earliest.subject);
  const anchor = spelling.form === "switch" ? spelling.nodes[0] : first.node;
  const root = rootOf(subjectType, hierarchy);
  return { ...spelling, hierarchy, subject, subjectType, root, branches, tests, anchor };
}

export function countTyped(branches: readonly Branch[]): number {
  return branches.filter(({ condition }) => testsIn(condition).length > 0).length;
}
