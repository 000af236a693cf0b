import type ts from "typescript";
import type { Check, Fix } from "../core/check.js";
import { interpolate, titleOf } from "../core/messages.js";
import { type Diagnostic, runChecks } from "../core/run.js";
import { type RewriteFix, rewriteTitles, rewriteTo } from "../refactorings/fixes.js";
import { rankTargets } from "../refactorings/rank.js";
import type { AnyTarget, DispatchTarget } from "../refactorings/targets.js";
import { inapplicable } from "../refactorings/type-fixes.js";
import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import type { LoadedFile } from "../workspace/load-file.js";
import { projectOf } from "./diagnose.js";

/** A fix that a front end can try. */
export interface Proposal {
  /** What the user calls it: a target, or the name of a rule. */
  readonly label: string;
  readonly title: string;
  readonly fix: Fix;
  /** Where it applies. */
  readonly node: ts.Node;
}

export function proposalOf(fix: RewriteFix): Proposal & { readonly fix: RewriteFix } {
  const { target, anchor } = fix.choice;
  return {
    label: target,
    title: interpolate(rewriteTitles[fix.titleId], fix.data),
    fix,
    node: anchor,
  };
}

export function proposeRewrite(
  dispatch: Dispatch,
  target: DispatchTarget,
): Proposal & { readonly fix: RewriteFix } {
  return proposalOf(rewriteTo(target, dispatch));
}

/** The rewrite of a dispatch to one target, or else to each, the best first. */
export function proposeRewrites(dispatch: Dispatch, target?: AnyTarget): Proposal[] {
  if (target === "type-parameter") return [proposalOf(inapplicable(target, dispatch.anchor))];
  return (target ? [target] : rankTargets(dispatch)).map((each) => proposeRewrite(dispatch, each));
}

/** The fixes of some findings at one place. Findings whose best fix keeps behaviour come first. */
export function proposeFixes(diagnostics: readonly Diagnostic[]): Proposal[] {
  const rankOf = ({
    finding: {
      fixes: [best],
    },
  }: Diagnostic): number => (best?.applicability === "safe" ? 0 : best?.choice ? 1 : 2);
  const proposals = diagnostics
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .flatMap(({ check, finding }) =>
      finding.fixes.map((fix) => ({
        label: fix.choice?.target ?? check.name,
        title: titleOf(check, fix),
        fix,
        node: finding.node,
      })),
    );
  // Two rules may offer the same rewrite.
  const isSame = ({ choice: a }: Fix, { choice: b }: Fix): boolean =>
    !!a && a.anchor === b?.anchor && a.target === b.target;
  return proposals.filter(
    ({ fix }, index) => !proposals.slice(0, index).some((earlier) => isSame(earlier.fix, fix)),
  );
}

/**
 * What the checks find in a file when they see the whole workspace, as a fix must. A suppression
 * comment does not count here: whoever names the place wants it changed.
 */
export function diagnoseForFixing(
  { file, hierarchy }: LoadedFile,
  checks: readonly Check[],
): readonly Diagnostic[] {
  return runChecks(checks, "strict", file, projectOf(hierarchy.program)).diagnostics;
}
