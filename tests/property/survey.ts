import { type AnyTarget, TARGETS } from "../../src/refactorings/targets.js";
import { sampleAt } from "./cases.js";
import { type Engine, Experiment } from "./experiment.js";

/** How one target fared on one program. */
export interface Result {
  seed: number;
  target: AnyTarget;
  status: "rewritten" | "refused" | "failed";
  /** The refusal's code, or the kind of failure. */
  cause: string;
}

export async function survey(seeds: number[], targets: readonly AnyTarget[], engine?: Engine) {
  const results: Result[] = [];
  for (const seed of seeds) {
    let usual: Experiment | undefined;
    for (const target of targets) {
      const make = () => new Experiment(sampleAt(seed, "0", target));
      const experiment = TARGETS.some((each) => each === target) ? (usual ??= make()) : make();
      const verdict = await experiment.attempt(target, engine);
      const cause = "code" in verdict ? verdict.code : "kind" in verdict ? verdict.kind : "";
      results.push({ seed, target, status: verdict.status, cause });
    }
  }
  return results;
}

/** The results of one status, by target and cause. The commonest comes first. */
export function groupsOf(results: Result[], status: Result["status"]) {
  const groups = new Map<string, Result & { seeds: number[] }>();
  for (const result of results.filter((other) => other.status === status)) {
    const key = `${result.target} ${result.cause}`;
    const group = groups.get(key) ?? { ...result, seeds: [] };
    group.seeds.push(result.seed);
    groups.set(key, group);
  }
  return [...groups.values()].sort((a, b) => b.seeds.length - a.seeds.length);
}

/** A target's shares, and under them the counts by refusal code and by kind of failure. */
export function summarise(all: Result[], target: AnyTarget) {
  const results = all.filter((result) => result.target === target);
  const share = (status: Result["status"]) => {
    const count = results.filter((result) => result.status === status).length;
    return `${count} ${status} (${((100 * count) / results.length).toFixed(1)}%)`;
  };
  const rows = (status: Result["status"]) =>
    groupsOf(results, status).map(
      ({ cause, seeds }) =>
        `${String(seeds.length).padStart(7)} ${status}: ${cause} (seeds ${seeds.slice(0, 3).join(", ")})`,
    );
  return [
    `${target}: ${share("rewritten")}, ${share("refused")}, ${share("failed")}`,
    ...rows("refused"),
    ...rows("failed"),
  ].join("\n");
}
