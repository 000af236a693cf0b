import path from "node:path";
import { install } from "../scripts/corpus/install.js";
import type { CorpusPackage } from "../scripts/corpus/packages.js";
import { readConfig } from "../scripts/corpus/program.js";
import { sharedProject } from "../scripts/corpus/project.js";
import { fromRoot, runNode, type Usage } from "./process.js";
import { formatRatios, interleave, median, type Round } from "./rounds.js";

const CONTENDERS = ["floor", "check", "oxlint"] as const;
type Contender = (typeof CONTENDERS)[number];
type Rounds = Round<Contender, Usage>[];

const OXLINT = { oxlint: "1.98.0", "oxlint-tsgolint": "7.1.2000" };

/** `polymorph check` on TypeScript 7 and oxlint with the peer rules, against typed parsing with no rules. */
export function measureNativeRuns(packages: readonly CorpusPackage[], count: number): string[][] {
  const results = packages.map((one) => measurePackage(one, count));
  return [
    ["package", "floor", "check / floor", "in peak memory", "oxlint / floor", "check / oxlint"],
    ...packages.map(({ name }, index) => [
      name,
      ...cellsOf(results.slice(index, index + 1), count),
    ]),
    ...(packages.length > 1 ? [["all", ...cellsOf(results, count)]] : []),
  ];
}

/** Of packages as if checked one after another: times add up, and the peak is the highest. */
function cellsOf(results: readonly Rounds[], count: number): string[] {
  const byRound = (name: Contender, measure: (runs: Usage[]) => number): number[] =>
    Array.from({ length: count }, (_, index) =>
      measure(results.flatMap((rounds) => rounds[index]?.[name] ?? [])),
    );
  const wall = (runs: Usage[]): number => runs.reduce((sum, run) => sum + run.wallSeconds, 0);
  const peak = (runs: Usage[]): number => Math.max(...runs.map((run) => run.peakMegabytes));
  const ratios = (name: Contender, base: Contender, measure = wall): string => {
    const bases = byRound(base, measure);
    return formatRatios(
      byRound(name, measure).map((value, index) => value / (bases[index] ?? NaN)),
    );
  };
  return [
    `${median(byRound("floor", wall)).toFixed(1)} s`,
    ratios("check", "floor"),
    ratios("check", "floor", peak),
    ratios("oxlint", "floor"),
    ratios("check", "oxlint"),
  ];
}

function measurePackage(corpusPackage: CorpusPackage, count: number): Rounds {
  const cwd = sharedProject(corpusPackage);
  const files = readConfig(cwd).fileNames.map((file) => path.relative(cwd, file));
  const tools = install("oxlint", OXLINT);
  const commands: Record<Contender, string[]> = {
    floor: [
      fromRoot("node_modules/eslint/bin/eslint.js"),
      ...[
        "--config",
        fromRoot("bench/contenders.js"),
        "--no-inline-config",
        "--exit-on-fatal-error",
      ],
      ...files,
    ],
    check: [
      "--import",
      new URL("count-children.js", import.meta.url).href,
      fromRoot("dist/src/cli/bin.js"),
      "check",
    ],
    oxlint: [
      path.join(tools, "oxlint/bin/oxlint"),
      ...[
        "--type-aware",
        "--config",
        fromRoot("bench/oxlint.json"),
        "--no-ignore",
        "--format",
        "json",
      ],
      ...files,
    ],
  };
  const env = {
    CONTENDER: "floor",
    POLYMORPH_COMPILER: fromRoot("node_modules/@typescript/native"),
    OXLINT_TSGOLINT_PATH: path.join(tools, ".bin/tsgolint"),
  };
  return interleave(CONTENDERS, count, (contender) => {
    console.error(`${corpusPackage.name}: ${contender}`);
    const run = runNode(commands[contender], { cwd, env, statuses: [0, 1] });
    // It has the same status for findings as for a project that it cannot load.
    if (contender === "oxlint" && !run.stdout.includes("no-unsafe-type-assertion")) {
      throw new Error(`oxlint found no cast in ${corpusPackage.name}:\n${run.stdout}`);
    }
    return run;
  });
}
