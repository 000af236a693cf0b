import os from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { ESLint } from "eslint";
import ts from "typescript";
import { packageOption, selectPackages } from "../scripts/corpus/options.js";
import { formatTable } from "../scripts/corpus/table.js";
import { measureEdits } from "./edit.js";
import { measureNativeRuns } from "./native.js";
import { measureReferences } from "./references.js";
import { measureRefactors } from "./refactor.js";
import { measureCommandScaling, measureScaling } from "./scale.js";
import { measureServer, measureServerHeap } from "./server.js";
import { measureWholeRuns } from "./whole-run.js";

const MEASUREMENTS = {
  lint: {
    title: "Whole runs",
    target: "in wall time, check / floor 0.60 and recommended / peer 1.00",
    measure: () => measureWholeRuns(packages, rounds),
  },
  native: {
    title: "Whole runs on TypeScript 7",
    target: "check / floor 0.25 in wall time and 1.00 in memory; check / oxlint 2.00",
    measure: () => measureNativeRuns(packages, rounds),
  },
  refactor: {
    title: "One rewrite",
    target: "refactor / tsc 1.50",
    measure: () => measureRefactors(packages, rounds),
  },
  scale: {
    title: "Ten times the input",
    target: "12.00 in time and in memory",
    measure: () => measureScaling(rounds),
  },
  growth: {
    title: "The command on ten times the input",
    target: "12.00 in time and in memory",
    measure: () => measureCommandScaling(rounds),
  },
  references: {
    title: "A keystroke beside ten times the referenced files",
    target: "12.00",
    measure: () => measureReferences(rounds),
  },
  heap: {
    title: "The language server's heap",
    target: "last / first 1.05",
    measure: () => measureServerHeap(packages),
  },
  // Last, because they leave a large heap in this process.
  server: {
    title: "From an edit to the language server's diagnostics",
    target: "server / ESLint 0.50",
    measure: () => measureServer(packages, rounds),
  },
  edit: {
    title: "Linting again after an edit",
    target: "recommended / parse 0.20",
    measure: () => measureEdits(packages, rounds),
  },
};

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a positive whole number.");
  return Number(text);
}

const options = new Command("npm run bench --")
  .description("Measures the built plugin and command, side by side with what they are held to.")
  .addOption(
    new Option("-o, --only <names...>", "only these measurements").choices(
      Object.keys(MEASUREMENTS),
    ),
  )
  .addOption(packageOption())
  .option("-r, --rounds <count>", "how many times to measure each", parseCount, 3)
  .parse()
  .opts<{ only?: string[]; package?: string[]; rounds: number }>();

// A project below this repository would find our TypeScript 7.
process.env.POLYMORPH_COMPILER ??= "classic";

const packages = selectPackages(options.package);
const { rounds } = options;

console.log(
  `${os.cpus()[0]?.model ?? os.arch()}, ${os.availableParallelism()} cores, ` +
    `${Math.round(os.totalmem() / 2 ** 30)} GiB, ${os.type()}; ` +
    `Node ${process.versions.node}, ESLint ${ESLint.version}, TypeScript ${ts.version}.\n` +
    `Medians of ${rounds} round(s), with the range in brackets.`,
);
for (const [name, { title, target, measure }] of Object.entries(MEASUREMENTS)) {
  if (options.only && !options.only.includes(name)) continue;
  const table = formatTable(await measure());
  console.log(`\n## ${title}\n\nTarget, at most: ${target}.\n\n${table}`);
}
