import type { CorpusPackage } from "../scripts/corpus/packages.js";
import { sharedProject } from "../scripts/corpus/project.js";
import { fromRoot, runNode } from "./process.js";
import { interleave, ratioCells, USAGE_COLUMNS, usageCells } from "./rounds.js";

/** A dispatch that the command rewrites, by package. A refusal would stop short of the type check. */
const REWRITES: Partial<Record<string, readonly string[]>> = {
  zod: ["src/v3/types.ts:2423", "--to", "method"],
  "pdf-lib": ["src/core/PDFObjectCopier.ts:46", "--to", "visitor"],
  chevrotain: ["gast/src/helpers.ts:47", "--to", "method"],
};

/** One `polymorph refactor`, which prints its diff, against `tsc --noEmit` on the same project. */
export function measureRefactors(packages: readonly CorpusPackage[], count: number): string[][] {
  const rows = packages.flatMap((corpusPackage) => {
    const rewrite = REWRITES[corpusPackage.name];
    if (!rewrite) return [];
    const cwd = sharedProject(corpusPackage);
    const rounds = interleave(["tsc", "refactor"], count, (command) => {
      console.error(`${corpusPackage.name}: ${command}`);
      // Most of the packages have a few errors under this compiler, and `tsc` then ends with 2.
      return command === "tsc"
        ? runNode([fromRoot("node_modules/typescript/bin/tsc"), "--noEmit"], {
            cwd,
            statuses: [0, 2],
          })
        : runNode([fromRoot("dist/src/cli/bin.js"), "refactor", ...rewrite], { cwd });
    });
    return [
      [corpusPackage.name, "tsc --noEmit", ...usageCells(rounds, "tsc")],
      ["", `refactor ${rewrite.join(" ")} / tsc`, ...ratioCells(rounds, "refactor", "tsc")],
    ];
  });
  return [["package", "run", ...USAGE_COLUMNS], ...rows];
}
