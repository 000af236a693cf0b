import type ts from "typescript";
import { cached, remember } from "../core/cached.js";
import type { Applicability, Fix, TargetChoice } from "../core/check.js";
import { choiceOption } from "../core/options.js";
import { branchingsIn } from "../semantics/dispatch/branchings.js";
import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import { isJavaScript, lineOf } from "../syntax/tree.js";
import { refactor } from "./index.js";
import { rankTargets } from "./rank.js";
import { sightNeededFor, unlessBaseMayGetSameMember } from "./sight.js";
import { type AnyTarget, type DispatchTarget, type Target, TARGETS } from "./targets.js";

export const autofixOption = choiceOption(
  "The rewrite that `eslint --fix` applies, where it fits in the linted file.",
  TARGETS,
);

/** The title of a rewrite, for a check's `titles`. The id is part of ESLint's JSON, and so is fixed. */
export const rewriteTitles = { applyRemedy: "{{summary}}." };

export type RewriteFix = Fix<keyof typeof rewriteTitles> & {
  readonly choice: TargetChoice & { readonly target: AnyTarget };
};

export const REWRITE_ACTIONS: Record<AnyTarget, string> = {
  method: "Move the branches into a method",
  visitor: "Turn the branches into a visitor",
  match: "Match on a union that the compiler checks",
  "pull-up": "Declare the member on the base",
  "type-parameter": "Give the base a type parameter",
};

interface RewriteChoices {
  /** The targets that the check offers; all by default. */
  readonly targets?: readonly DispatchTarget[];
  readonly autofix?: Target | false;
}

/** The rewrites that a finding offers for a dispatch, the best first. */
export function rewritesOf(
  dispatch: Dispatch,
  { targets, autofix }: RewriteChoices = {},
): RewriteFix[] {
  if (isJavaScript(dispatch.anchor)) return [];
  // ESLint merges a fix's edits into one range. Every rewrite that adds a name to a hierarchy edits
  // its classes, so two such ranges overlap and the second waits for a pass that sees the first.
  return rankTargets(dispatch)
    .filter((target) => targets?.includes(target) ?? true)
    .map((target) => rewriteTo(target, dispatch, target === autofix ? "safe" : "suggested"));
}

export function rewriteTo(
  target: DispatchTarget,
  dispatch: Dispatch,
  applicability: Applicability = "suggested",
): RewriteFix {
  return {
    titleId: "applyRemedy",
    data: { summary: REWRITE_ACTIONS[target] },
    applicability,
    choice: { target, anchor: dispatch.anchor, sharesLine: sharesLine(dispatch) },
    ...sightNeededFor(dispatch),
    compute(options) {
      const outcome = refactor(dispatch, target, options);
      const isUnattended = applicability === "safe" && options.onlyFile;
      return isUnattended ? unlessBaseMayGetSameMember(outcome, dispatch, target) : outcome;
    },
  };
}

const branchingsByLine = cached((file: ts.SourceFile) => {
  const byLine = new Map<number, ts.Node[]>();
  for (const node of branchingsIn(file)) remember(byLine, lineOf(node), () => []).push(node);
  return byLine;
});

function sharesLine({ anchor, nodes, branches }: Dispatch): boolean {
  return !!branchingsByLine(anchor.getSourceFile())
    .get(lineOf(anchor))
    ?.some((other) => other !== nodes[0] && !branches.some(({ node }) => node === other));
}
