import fc from "fast-check";
import type { AnyTarget } from "../../src/refactorings/targets.js";
import { type Engine, Experiment, type Failure, type Verdict } from "./experiment.js";
import { type Sample, samplesFor } from "./generator/program.js";

/** Each program has a seed of its own. `path` is fast-check's way from it to a shrunk program. */
export function sampleAt(seed: number, path = "0", target: AnyTarget = "method") {
  const [sample] = fc.sample(samplesFor(target), { seed, path, numRuns: 1, unbiased: true });
  if (!sample) throw new Error(`No program has the seed ${seed} and the path ${path}.`);
  return sample;
}

export function seedsFrom(first: number, count: number) {
  return Array.from({ length: count }, (_, index) => first + index);
}

/** Shrinks a failing program for as long as it fails in the same way, and describes the result. */
export async function explain(seed: number, target: AnyTarget, kind: string, engine?: Engine) {
  let smallest: [Sample, Failure] | undefined;
  const passes = new Set<string>();
  const property = fc.asyncProperty(samplesFor(target), async (sample) => {
    // Many choices make no difference to the program, and need no second look.
    const key = keyOf(sample);
    if (passes.has(key)) return true;
    if (smallest && key === keyOf(smallest[0])) return false;
    const verdict = await new Experiment(sample).attempt(target, engine);
    const fails = verdict.status === "failed" && verdict.kind === kind;
    if (fails) smallest = [sample, verdict];
    else passes.add(key);
    return !fails;
  });
  const { counterexamplePath } = await fc.check(property, { seed, numRuns: 1, unbiased: true });
  if (!smallest) return `${target}: ${kind}, with seed ${seed}, did not happen a second time`;
  return [
    describeProgram(smallest[0]),
    describeVerdict(smallest[0], target, smallest[1]),
    `Replay: npm run test:long -- --target ${target} --seed ${seed} --path ${counterexamplePath}`,
  ].join("\n");
}

function keyOf({ files, spec }: Sample) {
  return JSON.stringify([spec.compiler, spec.option, files]);
}

export function describeProgram({ files, file, line, spec }: Sample) {
  return [
    `==== The program (rewritten at ${file}:${line}, compiler profile "${spec.compiler}", option "${spec.option}")`,
    ...Object.entries(files).map(listing),
  ].join("\n");
}

/** The files that a rewrite changed, and what became of it. */
export function describeVerdict({ files }: Sample, target: AnyTarget, verdict: Verdict) {
  if (verdict.status === "refused") {
    return `==== ${target}: refused (${verdict.code}): ${verdict.reason}`;
  }
  const changed = Object.entries(verdict.rewritten ?? {}).filter(
    ([name, text]) => files[name] !== text,
  );
  return [
    ...(changed.length > 0 ? [`==== Rewritten by ${target}`, ...changed.map(listing)] : []),
    `==== ${target}: ${verdict.status === "failed" ? `${verdict.kind}\n${verdict.detail}` : "passed"}`,
  ].join("\n");
}

function listing([name, text]: [string, string]) {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const numbered = lines.map((line, index) => `${String(index + 1).padStart(3)}  ${line}`);
  return [`---- ${name}`, ...numbered].join("\n");
}
