import { Command } from "commander";
import { type Target, TARGETS } from "../../src/refactorings/targets.js";
import { sampleAt, seedsFrom } from "./cases.js";
import { Experiment } from "./experiment.js";
import { integerOption, seedOption, targetOption } from "./flags.js";
import { mutantsOf } from "./inject.js";
import { MUTATIONS } from "./mutations.js";

/** A fault is put in no further once this many rewrites have compiled with it, and one was caught. */
const ENOUGH = 20;

const flags = new Command("npm run test:faults --")
  .description("Put faults into correct rewrites, and check that the property test catches them.")
  .addOption(seedOption)
  .addOption(integerOption("--count <n>", "the most programs to try", 1500))
  .addOption(targetOption(TARGETS))
  .parse()
  .opts<{ seed: number; count: number; target: Target[] }>();

const tallies = Object.entries(MUTATIONS).map(([name, mutate]) => ({
  name,
  mutate,
  uncompiled: 0,
  /** The output is the same: the fault may lie in code that no value reaches. */
  unnoticed: 0,
  caught: [] as string[],
}));
type Tally = (typeof tallies)[number];

process.on("unhandledRejection", () => undefined);
for (const seed of seedsFrom(flags.seed, flags.count)) {
  if (tallies.every(isSettled)) break;
  const experiment = new Experiment(sampleAt(seed));
  for (const target of flags.target) await tryFaults(experiment, target, seed);
}
for (const tally of tallies) console.log(describe(tally));
process.exitCode = tallies.every(({ caught }) => caught.length > 0) ? 0 : 1;

function isSettled({ caught, unnoticed }: Tally) {
  return caught.length > 0 && caught.length + unnoticed >= ENOUGH;
}

async function tryFaults(experiment: Experiment, target: Target, seed: number) {
  const verdict = await experiment.attempt(target);
  if (verdict.status !== "rewritten") return;
  for (const tally of tallies.filter((other) => !isSettled(other))) {
    const mutants = mutantsOf(verdict.rewritten, verdict.edits, tally.mutate);
    const mutant = mutants[seed % mutants.length];
    if (!mutant) continue;
    const failure = await experiment.judge(mutant);
    if (!failure) tally.unnoticed++;
    else if (failure.kind.startsWith("compile error")) tally.uncompiled++;
    else tally.caught.push(`${target}, seed ${seed}, ${failure.kind}`);
  }
}

function describe({ name, caught, unnoticed, uncompiled }: Tally) {
  const compiled = caught.length + unnoticed;
  if (compiled + uncompiled === 0) return `NEVER APPLIED   ${name}`;
  if (compiled === 0) return `NEVER COMPILED  ${name}: tried in ${uncompiled} rewrites`;
  const counts = `${caught.length} of the ${compiled} rewrites that compiled with it`;
  return caught.length === 0
    ? `MISSED          ${name}: ${counts}`
    : `caught          ${name}: ${counts} (first: ${caught[0]})`;
}
