import { testsIn } from "../../semantics/dispatch/condition.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { lineOf } from "../../syntax/tree.js";
import { partsOn } from "../analysis/routes.js";
import type { Extraction } from "../extraction/plan.js";
import { refuse } from "../refusal.js";

/** So many classes may each say `return "player"`. More is a list in disguise. */
const MAX_SHORT_COPIES = 3;

/** The bodies that a function for this route holds. */
export function bodiesOn(route: Route, dispatch: Dispatch): readonly Body[] {
  return partsOn([route], dispatch).bodies;
}

/** One statement on one line. */
export function isShort({ nodes: [first, second] }: Body): boolean {
  return !first || (!second && !/[\r\n]/.test(first.getText()));
}

/**
 * Refuses to write a branch twice, unless it is a single line.
 * @param functions The bodies of each function that the rewrite writes.
 */
export function requireNoCopies(
  functions: readonly (readonly Body[])[],
  { draft, foreignValues }: Extraction,
): void {
  const { dispatch } = draft;
  const counts = new Map<Body, number>();
  for (const body of functions.flat()) counts.set(body, (counts.get(body) ?? 0) + 1);
  for (const [body, count] of counts) {
    const [first] = body.nodes;
    if (!first) continue;
    const reason = `the branch on line ${lineOf(first)} would be written ${count} times`;
    if (count > 1 && !isShort(body)) refuse("copies", reason, first);
    const isKept = dispatch.branches.some(
      (branch) => branch.body === body && testsIn(branch.condition).length === 0,
    );
    if (count > (isKept ? 1 : MAX_SHORT_COPIES)) draft.discourage(reason, first);
    if (foreignValues && body === dispatch.fallback && !isShort(body))
      draft.discourage(
        "the fallback would be needed both behind the guard and as the default",
        first,
      );
  }
}
