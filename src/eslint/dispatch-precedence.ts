import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import { claim, isClaimed } from "./precedence.js";

/** The rules that can report one dispatch, the most specific first. */
const RULES = [
  "no-subclass-reference",
  "no-redundant-dispatch",
  "exhaustive-dispatch",
  "no-instanceof-chain",
  "no-type-tag-switch",
  "no-repeated-dispatch",
] as const;

/** Claims the dispatches that a rule finds, less those that a more specific rule will report. */
export function claimDispatches<Finding extends { readonly dispatch: Dispatch }>(
  context: Parameters<typeof claim>[0],
  rule: (typeof RULES)[number],
  find: () => readonly Finding[],
): () => readonly Finding[] {
  const before = RULES.slice(0, RULES.indexOf(rule));
  const isLeft = ({ dispatch: { anchor, tests } }: Finding): boolean =>
    ![anchor, ...tests.map(({ node }) => node)].some((node) => isClaimed(context, before, node));
  return claim(
    context,
    rule,
    () => find().filter(isLeft),
    ({ dispatch }) => dispatch.anchor,
  );
}
