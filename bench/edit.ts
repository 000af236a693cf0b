import fs from "node:fs";
import path from "node:path";
import type { CorpusPackage } from "../scripts/corpus/packages.js";
import { readConfig } from "../scripts/corpus/program.js";
import { sharedProject } from "../scripts/corpus/project.js";
import { formatRatios, median } from "./rounds.js";
import { createTimedLint, plugin, type Timing } from "./timed-lint.js";

const WARM_UP_EDITS = 2;
const EDITS_A_ROUND = 3;

export interface Source {
  readonly name: string;
  readonly text: string;
}

/** Linting again after an edit, as an editor does: the rules against the typed parse of that edit. */
export async function measureEdits(
  packages: readonly CorpusPackage[],
  rounds: number,
): Promise<string[][]> {
  const rows = [["file", "chosen for", "typed parse", "recommended", "recommended / parse"]];
  const { name, folder, sources } = largestProject(packages);
  const lint = createTimedLint(folder, { projectService: true }, plugin.configs.recommended);

  for (const [reason, source] of Object.entries(chooseFiles(sources))) {
    console.error(`${name}: editing the file with the ${reason}`);
    const timings: Timing[] = [];
    for (let edit = 0; edit < WARM_UP_EDITS + rounds * EDITS_A_ROUND; edit++) {
      const timing = await lint(source.name, `${source.text}\nconst edited = ${edit};\n`);
      if (edit >= WARM_UP_EDITS) timings.push(timing);
    }
    rows.push([
      `${name}/${path.relative(folder, source.name)}`,
      reason,
      `${median(timings.map(({ parseMs }) => parseMs)).toFixed(0)} ms`,
      `${median(timings.map(({ rulesMs }) => rulesMs)).toFixed(1)} ms`,
      formatRatios(timings.map(({ parseMs, rulesMs }) => rulesMs / parseMs)),
    ]);
  }
  return rows;
}

interface EditedProject {
  readonly name: string;
  readonly folder: string;
  readonly sources: readonly Source[];
  readonly size: number;
}

export function largestProject(packages: readonly CorpusPackage[]): EditedProject {
  return highest(packages.map(readProject), ({ size }) => size);
}

function readProject(corpusPackage: CorpusPackage): EditedProject {
  const folder = sharedProject(corpusPackage);
  const sources = readConfig(folder).fileNames.map((name): Source => ({
    name,
    text: fs.readFileSync(name, "utf8"),
  }));
  const size = sources.reduce((sum, { text }) => sum + text.length, 0);
  return { name: corpusPackage.name, folder, sources, size };
}

/** An ordinary file, and those that give each family of rules the most to do. */
export function chooseFiles(
  sources: readonly Source[],
): Record<"median size" | `most ${"type tests" | "casts" | "subclasses"}`, Source> {
  const middle = median(sources.map(({ text }) => text.length));
  const withMost = (pattern: RegExp): Source =>
    highest(sources, ({ text }) => text.match(pattern)?.length ?? 0);
  return {
    "median size": highest(sources, ({ text }) => -Math.abs(text.length - middle)),
    "most type tests": withMost(/\binstanceof\b|\bswitch \(/g),
    "most casts": withMost(/(?<!\*) as [A-Z]/g),
    "most subclasses": withMost(/^(export )?(abstract )?class .* (extends|implements) /gm),
  };
}

function highest<T>(items: readonly T[], score: (item: T) => number): T {
  return items.reduce((best, item) => (score(item) > score(best) ? item : best));
}
