import path from "node:path";
import type { CorpusPackage } from "../scripts/corpus/packages.js";
import { readConfig } from "../scripts/corpus/program.js";
import { sharedProject } from "../scripts/corpus/project.js";
import { fromRoot, runNode, type Usage } from "./process.js";
import { interleave, ratioCells, type Round, USAGE_COLUMNS, usageCells } from "./rounds.js";

const CONTENDERS = ["floor", "peer", "recommended", "strict", "check"] as const;
type Contender = (typeof CONTENDERS)[number];
type Rounds = Round<Contender, Usage>[];

/** Whole runs of `eslint` and of `polymorph check`, each against typed parsing with no rules. */
export function measureWholeRuns(packages: readonly CorpusPackage[], count: number): string[][] {
  const results = packages.map((one) => ({ name: one.name, rounds: measurePackage(one, count) }));
  if (results.length > 1) {
    results.push({
      name: "all",
      rounds: total(
        results.map(({ rounds }) => rounds),
        count,
      ),
    });
  }
  return [
    ["package", "run", ...USAGE_COLUMNS],
    ...results.flatMap(({ name, rounds }) => [
      [name, "floor", ...usageCells(rounds, "floor")],
      ["", "peer / floor", ...ratioCells(rounds, "peer", "floor")],
      ["", "recommended / floor", ...ratioCells(rounds, "recommended", "floor")],
      ["", "recommended / peer", ...ratioCells(rounds, "recommended", "peer")],
      ["", "strict / floor", ...ratioCells(rounds, "strict", "floor")],
      ["", "check / floor", ...ratioCells(rounds, "check", "floor")],
    ]),
  ];
}

function measurePackage(corpusPackage: CorpusPackage, count: number): Rounds {
  const cwd = sharedProject(corpusPackage);
  const files = readConfig(cwd).fileNames.map((file) => path.relative(cwd, file));
  const eslint = fromRoot("node_modules/eslint/bin/eslint.js");
  const flags = ["--config", fromRoot("bench/contenders.js"), "--no-inline-config"];
  return interleave(CONTENDERS, count, (contender) => {
    console.error(`${corpusPackage.name}: ${contender}`);
    if (contender === "check") {
      return runNode([fromRoot("dist/src/cli/bin.js"), "check"], { cwd, statuses: [0, 1] });
    }
    return runNode([eslint, ...flags, "--exit-on-fatal-error", ...files], {
      cwd,
      env: { CONTENDER: contender },
      statuses: [0, 1],
    });
  });
}

/** The packages as if linted one after another: times add up, and the peak is the highest. */
function total(packages: readonly Rounds[], count: number): Rounds {
  return Array.from({ length: count }, (_, index) => {
    const sum = (contender: Contender): Usage => {
      const runs = packages.flatMap((rounds) => rounds[index]?.[contender] ?? []);
      return {
        wallSeconds: runs.reduce((seconds, run) => seconds + run.wallSeconds, 0),
        cpuSeconds: runs.reduce((seconds, run) => seconds + run.cpuSeconds, 0),
        peakMegabytes: Math.max(...runs.map((run) => run.peakMegabytes)),
      };
    };
    return {
      floor: sum("floor"),
      peer: sum("peer"),
      recommended: sum("recommended"),
      strict: sum("strict"),
      check: sum("check"),
    };
  });
}
