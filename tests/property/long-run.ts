import { fork } from "node:child_process";
import { Command } from "commander";
import { ALL_TARGETS, type AnyTarget } from "../../src/refactorings/targets.js";
import { describeProgram, describeVerdict, explain, sampleAt, seedsFrom } from "./cases.js";
import { Experiment } from "./experiment.js";
import { integerOption, seedOption, targetOption } from "./flags.js";
import { groupsOf, type Result, summarise, survey } from "./survey.js";
import type { Batch } from "./worker.js";

const BATCH_SIZE = 50;

const flags = new Command("npm run test:long --")
  .description("Rewrite generated programs, and compare each rewrite with its original.")
  .addOption(seedOption)
  .addOption(integerOption("--count <n>", "how many programs", 10_000))
  .addOption(targetOption(ALL_TARGETS))
  .addOption(integerOption("--workers <n>", "how many processes", 1))
  .addOption(integerOption("--explain <n>", "how many kinds of failure to shrink and print", 5, 0))
  .option("--path <path>", "show only the seed's program: 0 as generated, or as a failure gives it")
  .parse()
  .opts<{
    seed: number;
    count: number;
    target: AnyTarget[];
    workers: number;
    explain: number;
    path?: string;
  }>();

// A rewrite that loses an `await` may leave a rejection behind. Its output differs too.
process.on("unhandledRejection", () => undefined);
const passed = flags.path === undefined ? await runAll() : await replay(flags.path);
process.exitCode = passed ? 0 : 1;

async function runAll() {
  const started = performance.now();
  const pending = seedsFrom(flags.seed, flags.count);
  const results: Result[] = [];
  const drain = async (run: (seeds: number[]) => Promise<Result[]>) => {
    while (pending.length > 0) {
      results.push(...(await run(pending.splice(0, BATCH_SIZE))));
      if (process.stderr.isTTY) process.stderr.write(`${results.length / flags.target.length}\r`);
    }
  };
  await Promise.all([
    drain((seeds) => survey(seeds, flags.target)),
    ...Array.from({ length: flags.workers - 1 }, () => withWorker(drain)),
  ]);
  const seconds = Math.round((performance.now() - started) / 1000);
  results.sort((a, b) => a.seed - b.seed);

  const failures = groupsOf(results, "failed");
  for (const { seed, target, cause } of failures.slice(0, flags.explain)) {
    console.log(`${await explain(seed, target, cause)}\n`);
  }
  console.log(`${flags.count} programs from seed ${flags.seed}, in ${seconds} s`);
  for (const target of flags.target) console.log(summarise(results, target));
  return failures.length === 0;
}

async function withWorker(use: (run: (seeds: number[]) => Promise<Result[]>) => Promise<void>) {
  const worker = fork(new URL("worker.ts", import.meta.url));
  await use(
    (seeds) =>
      new Promise((resolve, reject) => {
        const fail = () => reject(new Error(`A worker died on the seeds from ${seeds[0]}.`));
        worker.once("exit", fail).once("message", (results) => {
          worker.off("exit", fail);
          resolve(results as Result[]);
        });
        worker.send({ seeds, targets: flags.target } satisfies Batch);
      }),
  );
  worker.disconnect();
}

async function replay(path: string) {
  let hasPassed = true;
  let shown = "";
  for (const target of flags.target) {
    const experiment = new Experiment(sampleAt(flags.seed, path, target));
    const listing = describeProgram(experiment.sample);
    if (listing !== shown) console.log((shown = listing));
    const verdict = await experiment.attempt(target);
    console.log(describeVerdict(experiment.sample, target, verdict));
    hasPassed &&= verdict.status !== "failed";
  }
  return hasPassed;
}
