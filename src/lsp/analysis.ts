import type ts from "typescript";
import { remember } from "../core/cached.js";
import type { Check } from "../core/check.js";
import type { Project } from "../core/project.js";
import { type CheckResults, type Configuration, runChecks } from "../core/run.js";
import { CHECKS } from "../service/diagnose.js";
import type { Log } from "./log.js";
import type { Pace } from "./pace.js";

const NOTHING: CheckResults = { diagnostics: [], invalidComments: [] };

/** What the checks find in one file of one program. Each check runs when it is first asked for. */
export class Analysis {
  readonly #results = new Map<Check, CheckResults>();

  constructor(
    readonly file: ts.SourceFile,
    readonly project: Project,
    private readonly base: "recommended" | Configuration,
    private readonly log: Log,
  ) {}

  /** What no comment suppresses, in source order. */
  async results(pace: Pace, checks: readonly Check[] = CHECKS): Promise<CheckResults> {
    const all: CheckResults[] = [];
    for (const check of checks) {
      await pace.step();
      all.push(remember(this.#results, check, () => this.#run(check)));
    }
    return {
      diagnostics: all
        .flatMap(({ diagnostics }) => diagnostics)
        .filter(({ suppressions }) => suppressions.length === 0)
        .sort((a, b) => a.finding.node.getStart() - b.finding.node.getStart()),
      invalidComments: all.flatMap(({ invalidComments }) => invalidComments),
    };
  }

  /** One check that trips over a file does not cost the others their findings. */
  #run(check: Check): CheckResults {
    try {
      return runChecks([check], this.base, this.file, this.project);
    } catch (error) {
      this.log.failure(`${check.name} failed on ${this.file.fileName}`, error);
      return NOTHING;
    }
  }
}
