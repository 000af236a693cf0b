import type ts from "typescript";
import { cached, remember } from "../../core/cached.js";
import type { Diagnostic } from "../../core/run.js";
import { Offsets } from "../../edits/offsets.js";
import { dispatchAtLine } from "../../semantics/dispatch/read-dispatch.js";
import { attempt } from "../../service/attempt.js";
import { diagnoseDispatches, keepsBehaviour } from "../../service/diagnose.js";
import {
  diagnoseForFixing,
  type Proposal,
  proposeFixes,
  proposeRewrites,
} from "../../service/proposals.js";
import { outermostFunctionOf } from "../../syntax/tree.js";
import { loadFile } from "../../workspace/load-file.js";
import type { SelectedFile } from "../../workspace/open.js";
import { displayPath } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { showProgress } from "../progress.js";
import { fixOptionsOf, type RefactorFlags } from "./flags.js";

/** A place in the files as they are after the first `step` rewrites. */
export interface Place {
  readonly fileName: string;
  readonly offset: number;
  readonly step: number;
}

export interface Rewritten {
  readonly place: Place;
  /** A target, or the name of a rule. */
  readonly label: string;
  readonly summary: string;
}

export interface FailedAttempt {
  readonly place: Place;
  readonly label: string;
  readonly code: string;
  readonly reason: string;
}

export interface Refused {
  readonly place: Place;
  readonly failures: readonly FailedAttempt[];
}

/** A file is checked again after each rewrite in it, so the work grows with the square of their number. */
const MAX_IN_FILE = 50;

const reportedByFile = cached(
  (_: Workspace) => new Map<SelectedFile, ReadonlyMap<number, readonly Diagnostic[]>>(),
);

/**
 * Rewrites the dispatches that `check` reports in some files, in memory and one after another. It
 * takes them from the files as they were, so it never rewrites what it wrote.
 */
export class Sweep {
  readonly rewritten: Rewritten[] = [];
  readonly refused: Refused[] = [];
  /** The edits of each rewrite, in order. */
  readonly steps: Offsets[] = [];

  constructor(
    public workspace: Workspace,
    private readonly files: readonly SelectedFile[],
    private readonly flags: RefactorFlags,
  ) {}

  run(): void {
    showProgress("Looking for dispatches");
    const queue = this.files.flatMap((file) => {
      const places = innerFirst(this.#reportedIn(file)).map((offset): Place => ({
        fileName: file.fileName,
        offset,
        step: 0,
      }));
      const [beyond, ...rest] = places.slice(MAX_IN_FILE);
      if (beyond) {
        const reason = `a run takes ${MAX_IN_FILE} dispatches of a file, and this one has ${rest.length + 1} more`;
        const failure = { place: beyond, label: "all", code: "too-many", reason };
        this.refused.push({ place: beyond, failures: [failure] });
      }
      return places.slice(0, MAX_IN_FILE).map((place) => ({ file, place }));
    });
    for (const [index, { file, place }] of queue.entries()) {
      const offset = this.#offsetNow(place);
      if (offset === undefined) continue;
      const count = `[${index + 1}/${queue.length}] ${this.rewritten.length} rewritten`;
      showProgress(`${count}, at ${displayPath(file.fileName)}`);
      const diagnostics = this.#reportedIn(file).get(offset);
      if (diagnostics) this.#rewrite(diagnostics, offset, file);
    }
  }

  /** What `check` reports of the file's dispatches, by their offsets. */
  #reportedIn(selected: SelectedFile): ReadonlyMap<number, readonly Diagnostic[]> {
    return remember(reportedByFile(this.workspace), selected, () => {
      loadFile(this.workspace, selected);
      const entries = [...diagnoseDispatches(this.workspace, selected)].map(
        ([offset, all]) =>
          [offset, all.filter(({ suppressions }) => suppressions.length === 0)] as const,
      );
      return new Map(entries.filter(([, shown]) => shown.length > 0));
    });
  }

  #rewrite(diagnostics: readonly Diagnostic[], offset: number, selected: SelectedFile): void {
    const place = { fileName: selected.fileName, offset, step: this.steps.length };
    const failures: FailedAttempt[] = [];
    const options = {
      ...fixOptionsOf(this.flags),
      onlyRecommended: !this.flags.to,
      keepsBranches: true,
    };
    for (const proposal of this.#proposalsFor(diagnostics, offset, selected)) {
      const { label } = proposal;
      const outcome = attempt(proposal, this.workspace, selected.project, options);
      if (outcome.kind === "rewrite") {
        this.workspace = outcome.workspace;
        this.steps.push(new Offsets(outcome.change));
        this.rewritten.push({
          place,
          label,
          summary: [outcome.summary, outcome.note].filter(Boolean).join(". "),
        });
        return;
      }
      const { node, code, reason } = outcome;
      failures.push({ place: this.#placeOf(node), label, code, reason });
    }
    if (failures.length > 0) this.refused.push({ place, failures });
  }

  /** The findings come from the file's own project, but a fix has to see the whole workspace. */
  #proposalsFor(
    diagnostics: readonly Diagnostic[],
    offset: number,
    selected: SelectedFile,
  ): Proposal[] {
    const loaded = loadFile(this.workspace, selected);
    const { line, character } = loaded.file.getLineAndCharacterOfPosition(offset);
    const dispatch = dispatchAtLine(loaded.file, line + 1, loaded.hierarchy, character + 1);
    if (this.flags.to) return dispatch ? proposeRewrites(dispatch, this.flags.to) : [];
    const isOwnProgram = loaded.hierarchy.program === this.workspace.programOf(selected.project);
    const current = isOwnProgram
      ? diagnostics
      : diagnostics.flatMap(({ check, finding }) =>
          diagnoseForFixing(loaded, [check]).filter(
            (other) => other.finding.node.pos === finding.node.pos,
          ),
        );
    const proposals = proposeFixes(current).filter(({ fix }) => keepsBehaviour(fix));
    return proposals.length === 0 && dispatch ? proposeRewrites(dispatch) : proposals;
  }

  #placeOf(node: ts.Node): Place {
    const { fileName } = node.getSourceFile();
    return { fileName, offset: node.getStart(), step: this.steps.length };
  }

  /** Undefined where a rewrite has replaced the place. */
  #offsetNow({ fileName, offset, step }: Place): number | undefined {
    return this.steps
      .slice(step)
      .reduce<number | undefined>(
        (at, edits) => (at === undefined ? at : edits.forward(fileName, at)),
        offset,
      );
  }
}

/** Within a function the last comes first, since rewriting a dispatch moves those inside it. */
function innerFirst(reported: ReadonlyMap<number, readonly Diagnostic[]>): number[] {
  const startOf = (offset: number): number => {
    const node = reported.get(offset)?.[0]?.finding.node;
    return node ? outermostFunctionOf(node).pos : offset;
  };
  return [...reported.keys()].sort((a, b) => startOf(a) - startOf(b) || b - a);
}
