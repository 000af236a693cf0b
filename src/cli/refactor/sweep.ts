import type ts from "typescript";
import { cached, remember } from "../../core/cached.js";
import type { Diagnostic } from "../../core/run.js";
import { dispatchAtLine } from "../../semantics/dispatch/read-dispatch.js";
import { loadFile } from "../../workspace/load-file.js";
import { Offsets } from "../../workspace/offsets.js";
import type { SelectedFile } from "../../workspace/open.js";
import { displayPath } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { diagnoseDispatches, keepsBehaviour } from "../diagnose.js";
import { showProgress } from "../progress.js";
import { attempt } from "./attempt.js";
import { fixOptionsOf, type RefactorFlags } from "./flags.js";
import { diagnoseForFixing, type Proposal, proposeFixes, proposeRewrites } from "./proposals.js";

/** Each pass takes apart one level of nested dispatches. The limit only stops a rewrite that loops. */
const MAX_PASSES = 20;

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

const reportedByFile = cached(
  (_: Workspace) => new Map<SelectedFile, ReadonlyMap<number, readonly Diagnostic[]>>(),
);

/**
 * Rewrites the reported dispatches of some files in memory, one after another. A rewrite can move a
 * dispatch or clear the way for a refused one, so it goes round until nothing changes.
 */
export class Sweep {
  readonly rewritten: Rewritten[] = [];
  /** The edits of each rewrite, in order. */
  readonly steps: Offsets[] = [];
  /** Those refused since the last rewrite, which need no second try. */
  readonly #refused = new Map<string, Refused>();

  constructor(
    public workspace: Workspace,
    private readonly files: readonly SelectedFile[],
    private readonly flags: RefactorFlags,
  ) {}

  get refused(): Refused[] {
    return [...this.#refused.values()];
  }

  run(): void {
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const done = this.steps.length;
      this.#pass();
      if (this.steps.length === done) return;
    }
    throw new Error("the rewrites keep producing new dispatches.");
  }

  #pass(): void {
    showProgress("Looking for dispatches");
    const step = this.steps.length;
    const queue = this.files.flatMap((file) =>
      [...this.#reportedIn(file).keys()].map((offset) => ({
        file,
        place: { fileName: file.fileName, offset, step },
      })),
    );
    for (const [index, { file, place }] of queue.entries()) {
      const offset = this.#offsetNow(place);
      if (offset === undefined || this.#refused.has(keyOf({ ...place, offset }))) continue;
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
    for (const proposal of this.#proposalsFor(diagnostics, offset, selected)) {
      const { label } = proposal;
      const outcome = attempt(proposal, this.workspace, selected.project, fixOptionsOf(this.flags));
      if (outcome.kind === "rewrite") {
        this.workspace = outcome.workspace;
        this.steps.push(new Offsets(outcome.change));
        this.rewritten.push({ place, label, summary: outcome.summary });
        this.#refused.clear();
        return;
      }
      const { node, code, reason } = outcome;
      failures.push({ place: this.#placeOf(node), label, code, reason });
    }
    if (failures.length > 0) this.#refused.set(keyOf(place), { place, failures });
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

  /** Undefined where a rewrite has replaced the place; the next pass finds what became of it. */
  #offsetNow({ fileName, offset, step }: Place): number | undefined {
    return this.steps
      .slice(step)
      .reduce<number | undefined>(
        (at, edits) => (at === undefined ? at : edits.forward(fileName, at)),
        offset,
      );
  }
}

function keyOf({ fileName, offset }: Place): string {
  return `${fileName}:${offset}`;
}
