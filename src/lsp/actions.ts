import {
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Outcome, Refusal } from "../core/change.js";
import { attempt } from "../service/attempt.js";
import { CHECKS } from "../service/diagnose.js";
import { prettified } from "../service/prettier.js";
import type { Proposal } from "../service/proposals.js";
import { lineOf } from "../syntax/tree.js";
import { readSavedFile } from "../workspace/saved-file.js";
import type { Analysis } from "./analysis.js";
import {
  type Candidate,
  draftUntilRecommended,
  isOnLines,
  isRecommended,
  keyOfProposal,
  quickFixesOf,
  REWRITE_KIND,
  rewritesAt,
} from "./candidates.js";
import { toMarker } from "./diagnostics.js";
import { type Pace, Superseded } from "./pace.js";
import { offsetsOfRange } from "./places.js";
import type { EditorState } from "./state.js";
import { toWorkspaceEdit } from "./workspace-edit.js";

/** What the editor hands back with an action, by which the server finds it again. */
interface Ticket {
  readonly uri: string;
  readonly version: number | undefined;
  readonly key: string;
  readonly offset: number;
  /** The rule whose finding it fixes, if it is a quick fix. */
  readonly rule: string | undefined;
}

type Resolution =
  | { readonly edit: WorkspaceEdit; readonly drawback: string | undefined }
  | { readonly reason: string };

/** Lists the fixes and rewrites at a place, and works out the one that the user picks. */
export class Actions {
  readonly #canResolve: boolean;
  readonly #canDisable: boolean;
  readonly #hasVersions: boolean;

  constructor(
    private readonly state: EditorState,
    { textDocument, workspace }: ClientCapabilities,
  ) {
    const { resolveSupport, disabledSupport } = textDocument?.codeAction ?? {};
    this.#canResolve = !!resolveSupport?.properties.includes("edit");
    this.#canDisable = !!disabledSupport;
    this.#hasVersions = !!workspace?.workspaceEdit?.documentChanges;
  }

  async list(params: CodeActionParams, pace: Pace): Promise<CodeAction[]> {
    const { only, triggerKind } = params.context;
    const isAsked = (kind: string): boolean =>
      !only || only.some((each) => each === "" || `${kind}.`.startsWith(`${each}.`));
    const isRewriteAsked =
      isAsked(REWRITE_KIND) || !!only?.some((kind) => kind.startsWith(REWRITE_KIND));
    const isFixAsked = isAsked(CodeActionKind.QuickFix);
    const located =
      isRewriteAsked || isFixAsked ? this.state.locate(params.textDocument.uri) : undefined;
    const analysis = located && (await this.state.analyse(located, pace));
    if (!analysis) return [];

    const { start, end } = offsetsOfRange(analysis.file, params.range);
    const diagnostics = isFixAsked ? (await analysis.results(pace)).diagnostics : [];
    const rewrites = isRewriteAsked ? rewritesAt(analysis, start) : [];
    const rewriteKeys = new Set(rewrites.map(({ proposal }) => keyOfProposal(proposal)));
    const groups = [
      ...diagnostics.filter((each) => isOnLines(each, start, end)).map(quickFixesOf),
      rewrites,
    ];
    const actions = new Map<string, CodeAction>();
    for (const group of groups) {
      await pace.step();
      const drafts = draftUntilRecommended(group, analysis);
      for (const [index, candidate] of group.entries()) {
        const key = keyOfProposal(candidate.proposal);
        // The rewrites are listed anyway, so a finding repeats only the one that it recommends.
        const isRepeat =
          group !== rewrites && rewriteKeys.has(key) && !isRecommended(drafts[index]);
        if (isRepeat || !isAsked(candidate.kind)) continue;
        const action = await this.#describe(candidate, drafts[index], analysis, pace);
        actions.set(`${candidate.kind} ${key}`, action);
      }
    }
    return [...actions.values()].flatMap(({ disabled, ...action }) => {
      if (!disabled || this.#canDisable) return { ...action, ...(disabled && { disabled }) };
      // Such an editor has only the title to show a reason in, which is worth it to one who asked.
      if (triggerKind === CodeActionTriggerKind.Automatic) return [];
      return this.#canResolve ? action : { ...action, title: disabled.reason };
    });
  }

  async resolve(action: CodeAction, pace: Pace): Promise<CodeAction> {
    if (action.edit || !action.data) return action;
    // The editor may have moved on while the request was waiting.
    await pace.wait();
    const resolution = await this.#workOut(action.data as Ticket, pace);
    if ("reason" in resolution) {
      this.state.log.show(resolution.reason);
      return { ...action, disabled: resolution };
    }
    const { edit, drawback } = resolution;
    if (drawback) this.state.log.show(`Not recommended: ${drawback}.`, MessageType.Info);
    return { ...action, edit };
  }

  async #describe(
    { kind, proposal, diagnostic }: Candidate,
    draft: Outcome | undefined,
    analysis: Analysis,
    pace: Pace,
  ): Promise<CodeAction> {
    const { fileName } = analysis.file;
    const ticket: Ticket = {
      uri: this.state.uriOf(fileName),
      version: this.state.documentOf(fileName)?.version,
      key: keyOfProposal(proposal),
      offset: proposal.node.getStart(),
      rule: diagnostic?.check.name,
    };
    const summary = diagnostic && draft?.kind === "rewrite" ? draft.summary : undefined;
    const action: CodeAction = {
      title: summary ?? proposal.title.replace(/\.$/, ""),
      kind,
      ...(diagnostic && { diagnostics: [toMarker(diagnostic, this.state)] }),
      data: ticket,
    };
    const preferred = isRecommended(draft) && { isPreferred: true };
    if (!this.#canResolve) {
      const resolution = await this.#workOut(ticket, pace);
      return "reason" in resolution
        ? { ...action, disabled: resolution }
        : { ...action, ...preferred, edit: resolution.edit };
    }
    return draft?.kind === "refusal" && draft.code !== "not-recommended"
      ? { ...action, disabled: { reason: this.#explain(draft, proposal) } }
      : { ...action, ...preferred };
  }

  /** As `polymorph refactor` does it: with the whole workspace in sight, type-checked and formatted. */
  async #workOut(ticket: Ticket, pace: Pace): Promise<Resolution> {
    const { state } = this;
    const located = state.locate(ticket.uri);
    if (!located || state.documentOf(located.fileName)?.version !== ticket.version) {
      const message = "The file has changed since this action was offered.";
      throw new ResponseError(LSPErrorCodes.ContentModified, message);
    }
    const { workspace, project } = located;
    const analysis = await state.analyse(located, pace, workspace.wholeProgramFor(project));
    const proposal = analysis && (await findAgain(ticket, analysis, pace));
    if (!proposal) return { reason: "With the whole workspace in sight, this does not apply." };
    await pace.step();
    const outcome = attempt(proposal, workspace, project, {});
    if (outcome.kind === "refusal") return { reason: this.#explain(outcome, proposal) };

    const files = await prettified(
      [...outcome.change.keys()].map((fileName) => ({
        fileName,
        before: workspace.textOf(fileName) ?? "",
        after: outcome.workspace.textOf(fileName) ?? "",
      })),
    );
    await pace.wait();
    // A file that is not open has no version to guard it, and a watcher may have missed a change.
    const stale = files.filter(
      ({ fileName, before }) =>
        !state.documentOf(fileName) && (readSavedFile(fileName)?.text ?? "") !== before,
    );
    for (const { fileName } of stale) state.noteSaved(fileName);
    if (stale.length > 0) throw new Superseded();
    return { edit: toWorkspaceEdit(files, state, this.#hasVersions), drawback: outcome.drawback };
  }

  #explain({ reason, node }: Refusal, proposal: Proposal): string {
    const place = `${this.state.folders.pathOf(node.getSourceFile().fileName)}:${lineOf(node)}`;
    const action = proposal.title.replace(/\.$/, "").replace(/^./, (first) => first.toLowerCase());
    return `Cannot ${action}: ${reason}${node === proposal.node ? "" : ` (${place})`}.`;
  }
}

async function findAgain(
  { rule, offset, key }: Ticket,
  analysis: Analysis,
  pace: Pace,
): Promise<Proposal | undefined> {
  const checks = CHECKS.filter(({ name }) => name === rule);
  const { diagnostics } = await analysis.results(pace, checks);
  const candidates = rule ? diagnostics.flatMap(quickFixesOf) : rewritesAt(analysis, offset);
  return candidates.map(({ proposal }) => proposal).find((each) => keyOfProposal(each) === key);
}
