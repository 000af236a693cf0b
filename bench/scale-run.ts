// The process that scale.ts starts for one measurement: `scale-run.ts <warm-up folder> <folder>`.
import { setTimeout } from "node:timers/promises";
import type { Linter } from "eslint";
import type ts from "typescript";
import { loadProgram } from "../scripts/corpus/program.js";
import { createTimedLint, plugin } from "./timed-lint.js";

export interface RulesCost {
  readonly rulesMs: number;
  /** What stays on the heap while the program lives: the rules' caches, and the types they asked for. */
  readonly keptMegabytes: number;
  readonly findings: number;
}

async function lintAll(folder: string, program: ts.Program, config: Linter.Config) {
  const lint = createTimedLint(folder, { programs: [program] }, config);
  const total = { rulesMs: 0, findings: 0 };
  for (const name of program.getRootFileNames()) {
    const { rulesMs, findings } = await lint(name, program.getSourceFile(name)?.text ?? "");
    total.rulesMs += rulesMs;
    total.findings += findings;
  }
  return total;
}

const [warmUpFolder = "", folder = ""] = process.argv.slice(2);
// Exported so that neither is collected between the two readings of the heap.
export const programs = { warmUp: loadProgram(warmUpFolder), measured: loadProgram(folder) };

/**
 * Lints the warm-up project, then reads the heap. The first time, that compiles the rules, which
 * costs the same at any size and would flatter the ratio. The second time, it displaces the tree of
 * the last file, which is sometimes still held and would outweigh all that the rules keep.
 */
async function settledMegabytes(): Promise<number> {
  if (!gc) throw new Error("Run this with --expose-gc.");
  await lintAll(warmUpFolder, programs.warmUp, plugin.configs.strict);
  await setTimeout(200);
  gc();
  gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

await lintAll(folder, programs.measured, {});
const before = await settledMegabytes();
const total = await lintAll(folder, programs.measured, plugin.configs.strict);
const cost: RulesCost = { ...total, keptMegabytes: (await settledMegabytes()) - before };
console.log(JSON.stringify(cost));
