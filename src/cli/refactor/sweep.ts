import type ts from "typescript";
import type { Target } from "../../refactorings/outcome.js";
import { rankTargets } from "../../refactorings/rank.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { asClassChain, reportedDispatchesIn } from "../../semantics/dispatch/open-dispatch.js";
import { loadFile } from "../../workspace/load-file.js";
import { Offsets } from "../../workspace/offsets.js";
import type { SelectedFile } from "../../workspace/open.js";
import { displayPath } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { showProgress } from "../progress.js";
import { attempt } from "./attempt.js";
import { isDisabledAt } from "./disabled.js";
import type { RefactorFlags } from "./flags.js";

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
  readonly target: Target;
  readonly summary: string;
}

export interface FailedAttempt {
  readonly place: Place;
  readonly target: Target;
  readonly code: string;
  readonly reason: string;
}

export interface Refused {
  readonly place: Place;
  readonly failures: readonly FailedAttempt[];
}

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
    const queue = this.files.flatMap((file) =>
      this.#dispatchesIn(file).map(({ anchor }) => ({ file, place: this.#placeOf(anchor) })),
    );
    for (const [index, { file, place }] of queue.entries()) {
      const offset = this.#offsetNow(place);
      if (offset === undefined || this.#refused.has(keyOf({ ...place, offset }))) continue;
      const count = `[${index + 1}/${queue.length}] ${this.rewritten.length} rewritten`;
      showProgress(`${count}, at ${displayPath(file.fileName)}`);
      const dispatch = this.#dispatchesIn(file).find(({ anchor }) => anchor.getStart() === offset);
      if (dispatch) this.#rewrite(dispatch, file);
    }
  }

  #dispatchesIn(selected: SelectedFile): Dispatch[] {
    const { file, hierarchy } = loadFile(this.workspace, selected);
    return reportedDispatchesIn(file, hierarchy).filter((dispatch) => {
      const rule = asClassChain(dispatch) ? "no-instanceof-chain" : "no-type-tag-switch";
      return !isDisabledAt(dispatch.anchor, `polymorph/${rule}`);
    });
  }

  #rewrite(dispatch: Dispatch, { project }: SelectedFile): void {
    const { to, guard } = this.flags;
    const place = this.#placeOf(dispatch.anchor);
    const failures: FailedAttempt[] = [];
    for (const target of to ? [to] : rankTargets(dispatch)) {
      const outcome = attempt({ dispatch, workspace: this.workspace, project }, target, { guard });
      if (outcome.kind === "rewrite") {
        this.workspace = outcome.workspace;
        this.steps.push(new Offsets(outcome.edits));
        this.rewritten.push({ place, target, summary: outcome.summary });
        this.#refused.clear();
        return;
      }
      const { node, code, reason } = outcome;
      failures.push({ place: this.#placeOf(node), target, code, reason });
    }
    this.#refused.set(keyOf(place), { place, failures });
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
