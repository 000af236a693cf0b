// The process that scale.ts starts for one measurement: `scale-run.ts <warm-up folder> <folder>`.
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

function liveMegabytes(): number {
  if (!gc) throw new Error("Run this with --expose-gc.");
  gc();
  gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const [warmUpFolder = "", folder = ""] = process.argv.slice(2);
// Exported so that neither is collected between the two readings of the heap.
export const programs = [loadProgram(warmUpFolder), loadProgram(folder)] as const;

// Compiling the rules costs the same at any size, and would flatter the ratio.
await lintAll(warmUpFolder, programs[0], plugin.configs.strict);
await lintAll(folder, programs[1], {});

const before = liveMegabytes();
const total = await lintAll(folder, programs[1], plugin.configs.strict);
const cost: RulesCost = { ...total, keptMegabytes: liveMegabytes() - before };
console.log(JSON.stringify(cost));
