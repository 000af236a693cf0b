import { beforeAll, describe, expect, it } from "vitest";
import { ALL_TARGETS, type AnyTarget } from "../../src/refactorings/targets.js";
import { explain, seedsFrom } from "./cases.js";
import { groupsOf, type Result, summarise, survey } from "./survey.js";

const SEEDS = seedsFrom(1, 100);

/** Refusing everything would pass too, so each target must rewrite this share of the programs. */
const LEAST_SHARE_REWRITTEN: Record<AnyTarget, number> = {
  method: 0.35,
  visitor: 0.55,
  match: 0.8,
  "pull-up": 0.25,
  "type-parameter": 0.6,
};

let all: Result[];
beforeAll(async () => {
  all = await survey(SEEDS, ALL_TARGETS);
});

describe.each(ALL_TARGETS)("%s, on generated programs", (target) => {
  const resultsOf = () => all.filter((result) => result.target === target);

  it("compiles, behaves as before, keeps comments and adds no any", async () => {
    const [commonest] = groupsOf(resultsOf(), "failed");
    if (!commonest) return;
    const explanation = await explain(commonest.seed, target, commonest.cause);
    expect.fail(`${summarise(all, target)}\n${explanation}`);
  });

  it("rewrites its share", () => {
    const { length } = resultsOf().filter(({ status }) => status === "rewritten");
    expect(length / SEEDS.length, summarise(all, target)).toBeGreaterThanOrEqual(
      LEAST_SHARE_REWRITTEN[target],
    );
  });
});
