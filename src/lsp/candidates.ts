import { CodeActionKind } from "vscode-languageserver";
import { cached, remember } from "../core/cached.js";
import type { Outcome } from "../core/change.js";
import { NAMESPACE } from "../core/check.js";
import { ASSUME_IT_COMPILES } from "../core/fixes.js";
import { spanOfFinding } from "../core/messages.js";
import type { Diagnostic } from "../core/run.js";
import { typeRewritesAt } from "../refactorings/type-fixes.js";
import { dispatchAtLine } from "../semantics/dispatch/read-dispatch.js";
import { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { refusingOnError } from "../service/attempt.js";
import { type Proposal, proposalOf, proposeFixes, proposeRewrites } from "../service/proposals.js";
import { isJavaScript, lineOf } from "../syntax/tree.js";
import type { Analysis } from "./analysis.js";

export const REWRITE_KIND = `${CodeActionKind.RefactorRewrite}.${NAMESPACE}`;

/** A code action, before its edits are known. */
export interface Candidate {
  readonly kind: string;
  readonly proposal: Proposal;
  /** What it fixes. A rewrite of the code at the cursor has none. */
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

/** The rewrites of the dispatch, casts and overrides at an offset, reported or not, the best first. */
export function rewritesAt({ file, project }: Analysis, offset: number): Candidate[] {
  if (isJavaScript(file)) return [];
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  const place = { line: line + 1, column: character + 1 };
  const hierarchy = Hierarchy.of(project.program);
  const dispatch = dispatchAtLine(file, place.line, hierarchy, place.column);
  const ofDispatch = dispatch ? proposeRewrites(dispatch) : [];
  const ofTypes = typeRewritesAt(file, place, hierarchy).map(proposalOf);
  // A cast inside a dispatch is nearer than the dispatch, except on the line where that starts.
  const isAtStart = !!dispatch && lineOf(dispatch.anchor) === place.line;
  return (isAtStart ? [...ofDispatch, ...ofTypes] : [...ofTypes, ...ofDispatch]).map(
    (proposal) => ({
      kind: `${REWRITE_KIND}.${proposal.label}`,
      proposal,
    }),
  );
}

/** Tells a proposal from the others of its file, in any program. Equal rewrites have one key. */
export function keyOfProposal({ label, title, node }: Proposal): string {
  return `${node.getStart()} ${label} ${title}`;
}

const drafts = cached((_analysis: Analysis) => new Map<string, Outcome>());

/** A draft may follow values through the whole project. Beyond this many characters, that is felt. */
const MAX_DRAFTED_TEXT = 250_000;

const isSmall = cached(
  ({ ownedFiles }: Hierarchy) =>
    ownedFiles.reduce((sum, { text }) => sum + text.length, 0) <= MAX_DRAFTED_TEXT,
);

/**
 * What the candidates come to without a type check, up to the first that is recommended. Nothing
 * less tells which that is. An editor asks whenever the cursor moves, so in a large project only a
 * finding's fixes are drafted.
 */
export function draftUntilRecommended(
  candidates: readonly Candidate[],
  analysis: Analysis,
): Outcome[] {
  const outcomes: Outcome[] = [];
  const isCheap = isSmall(Hierarchy.of(analysis.project.program));
  for (const { proposal, diagnostic } of candidates) {
    const { node, fix } = proposal;
    if (!diagnostic && !isCheap && !drafts(analysis).has(keyOfProposal(proposal))) break;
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
