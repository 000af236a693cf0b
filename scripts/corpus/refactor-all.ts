import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { packageRoot } from "../../src/core/package.js";
import type { Target } from "../../src/refactorings/targets.js";

export interface Tally {
  readonly rewritten: number;
  /** The code of each refusal. */
  readonly refusals: readonly string[];
  /** All that the command said. */
  readonly log: string;
}

const BIN = fileURLToPath(new URL("dist/src/cli/bin.js", packageRoot));

/** Runs the built `polymorph refactor --all --write` in a folder, and reads its closing summary. */
export function refactorAll(folder: string, target: Target): Tally {
  const { status, stderr: log } = spawnSync(
    process.execPath,
    [BIN, "refactor", "--all", "--to", target, "--write"],
    { cwd: folder, encoding: "utf8", stdio: ["ignore", "ignore", "pipe"], maxBuffer: Infinity },
  );
  const [, rewritten, refused] = /^(\d+) rewritten, (\d+) refused/m.exec(log) ?? [];
  const refusals = [...log.matchAll(/: refused \(.*\[([\w-]+)\]$/gm)].map(([, code = ""]) => code);
  if (status !== (refusals.length > 0 ? 1 : 0) || Number(refused) !== refusals.length) {
    throw new Error(`--to ${target} ended with status ${String(status)} and said:\n${log}`);
  }
  return { rewritten: Number(rewritten), refusals, log };
}
