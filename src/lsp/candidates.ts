import { CodeActionKind } from "vscode-languageserver";
import { cached, remember } from "../core/cached.js";
import type { Outcome } from "../core/change.js";
import { NAMESPACE } from "../core/check.js";
import { ASSUME_IT_COMPILES } from "../core/fixes.js";
import { spanOfFinding } from "../core/messages.js";
import type { Diagnostic } from "../core/run.js";
import { dispatchAtLine } from "../semantics/dispatch/read-dispatch.js";
import { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { refusingOnError } from "../service/attempt.js";
import { type Proposal, proposeFixes, proposeRewrites } from "../service/proposals.js";
import { isJavaScript } from "../syntax/tree.js";
import type { Analysis } from "./analysis.js";

export const REWRITE_KIND = `${CodeActionKind.RefactorRewrite}.${NAMESPACE}`;

/** A code action, before its edits are known. */
export interface Candidate {
  readonly kind: string;
  readonly proposal: Proposal;
  /** What it fixes. A rewrite of the dispatch at the cursor has none. */
  readonly diagnostic?: Diagnostic;
}

/** The fixes of a finding, the best first. */
export function quickFixesOf(diagnostic: Diagnostic): Candidate[] {
  const kind = CodeActionKind.QuickFix;
  return proposeFixes([diagnostic]).map((proposal) => ({ kind, proposal, diagnostic }));
}

/** Whether a finding shares a line with a selection. In a terminal the cursor is often in the margin. */
export function isOnLines({ finding }: Diagnostic, start: number, end: number): boolean {
  const file = finding.node.getSourceFile();
  const lineAt = (offset: number): number => file.getLineAndCharacterOfPosition(offset).line;
  const span = spanOfFinding(finding);
  return lineAt(span.start) <= lineAt(end) && lineAt(start) <= lineAt(span.end);
}

/** The rewrites of the dispatch at an offset, whether or not a rule reports it, the best first. */
export function rewritesAt({ file, project }: Analysis, offset: number): Candidate[] {
  if (isJavaScript(file)) return [];
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  const dispatch = dispatchAtLine(file, line + 1, Hierarchy.of(project.program), character + 1);
  return (dispatch ? proposeRewrites(dispatch) : []).map((proposal) => ({
    kind: `${REWRITE_KIND}.${proposal.label}`,
    proposal,
  }));
}

/** Tells a proposal from the others of its file, in any program. Equal rewrites have one key. */
export function keyOfProposal({ label, title, node }: Proposal): string {
  return `${node.getStart()} ${label} ${title}`;
}

const drafts = cached((_analysis: Analysis) => new Map<string, Outcome>());

/**
 * What the candidates come to without a type check, up to the first that is recommended. Nothing
 * less tells which that is, but one with a drawback stops early, and each is drafted once.
 */
export function draftUntilRecommended(
  candidates: readonly Candidate[],
  analysis: Analysis,
): Outcome[] {
  const outcomes: Outcome[] = [];
  for (const { proposal } of candidates) {
    const { node, fix } = proposal;
    const outcome = remember(drafts(analysis), keyOfProposal(proposal), () =>
      refusingOnError(node, () => fix.compute({ ...ASSUME_IT_COMPILES, onlyRecommended: true })),
    );
    outcomes.push(outcome);
    if (isRecommended(outcome)) break;
  }
  return outcomes;
}

export function isRecommended(outcome: Outcome | undefined): boolean {
  return outcome?.kind === "rewrite" && outcome.drawback === undefined;
}
