import { longChains, manyChains, manyClasses, manyLevels, manyPackages } from "./generate.js";
import { fromRoot, runNode } from "./process.js";
import {
  formatRatios,
  interleave,
  median,
  ratioCells,
  USAGE_COLUMNS,
  usageCells,
} from "./rounds.js";
import { writeProject } from "./write-project.js";
import type { RulesCost } from "./scale-run.js";

const SHAPES = [
  { unit: "classes", generate: manyClasses, sizes: { small: 500, large: 5000 } },
  { unit: "branches", generate: longChains, sizes: { small: 20, large: 200 } },
];

const COLUMNS = [
  { title: "time in the rules", key: "rulesMs", unit: "ms", digits: 0 },
  { title: "heap kept by the rules", key: "keptMegabytes", unit: "MB", digits: 1 },
  { title: "peak memory of the process", key: "peakMegabytes", unit: "MB", digits: 0 },
] as const;

/** What the `strict` rules cost on a generated project, and on one ten times its size. */
export function measureScaling(count: number): string[][] {
  const rows = SHAPES.flatMap(({ unit, generate, sizes }) => {
    const folders = {
      small: writeProject(generate(sizes.small)),
      large: writeProject(generate(sizes.large)),
    };
    const rounds = interleave(["small", "large"], count, (size) => {
      console.error(`${sizes[size]} ${unit}`);
      return measure(folders.small, folders[size]);
    });
    const costs = (["small", "large"] as const).map((size) => [
      `${sizes[size]} ${unit}`,
      ...COLUMNS.map((column) => {
        const value = median(rounds.map((round) => round[size][column.key]));
        return `${value.toFixed(column.digits)} ${column.unit}`;
      }),
    ]);
    const ratios = COLUMNS.map(({ key }) =>
      formatRatios(rounds.map(({ small, large }) => large[key] / small[key])),
    );
    return [...costs, [`${sizes.large} / ${sizes.small}`, ...ratios]];
  });
  return [["project", ...COLUMNS.map(({ title }) => title)], ...rows];
}

const COMMAND_SHAPES = [
  { args: ["report"], unit: "chains in a file", generate: manyChains, small: 50 },
  { args: ["refactor", "--all"], unit: "chains in a file", generate: manyChains, small: 50 },
  { args: ["check"], unit: "levels of inheritance", generate: manyLevels, small: 50 },
  { args: ["check"], unit: "packages", generate: manyPackages, small: 5 },
];

/** What a whole run of the command costs on a generated project, and on one ten times its size. */
export function measureCommandScaling(count: number): string[][] {
  const rows = COMMAND_SHAPES.flatMap(({ args, unit, generate, small }) => {
    const folders = {
      small: writeProject(generate(small)),
      large: writeProject(generate(small * 10)),
    };
    const rounds = interleave(["small", "large"], count, (size) => {
      console.error(`${args.join(" ")}: ${size}`);
      const command = [fromRoot("dist/src/cli/bin.js"), ...args];
      return runNode(command, { cwd: folders[size], statuses: [0, 1] });
    });
    return [
      [args.join(" "), `${small} ${unit}`, ...usageCells(rounds, "small")],
      ["", `${small * 10} / ${small}`, ...ratioCells(rounds, "large", "small")],
    ];
  });
  return [["command", "project", ...USAGE_COLUMNS], ...rows];
}

function measure(warmUpFolder: string, folder: string): RulesCost & { peakMegabytes: number } {
  // Node would otherwise drop idle bytecode at a time of its choosing, and shrink the heap with it.
  const flags = ["--expose-gc", "--no-flush-bytecode", "--import", "tsx"];
  const run = runNode([...flags, fromRoot("bench/scale-run.ts"), warmUpFolder, folder]);
  const cost = JSON.parse(run.stdout) as RulesCost;
  if (cost.findings === 0) throw new Error(`The rules found nothing to do in ${folder}.`);
  return { ...cost, peakMegabytes: run.peakMegabytes };
}
