import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { CorpusPackage } from "../scripts/corpus/packages.js";
import { chooseFiles, largestProject, type Source } from "./edit.js";
import { formatRatios, median } from "./rounds.js";
import { ServerProcess } from "./server-process.js";
import { createTimedLint, plugin } from "./timed-lint.js";

const WARM_UP_EDITS = 10;
const EDITS_A_ROUND = 5;
const HEAP_EDITS = [20, 100, 200];

/** Lets the collector and compiler threads of one contender finish before the other is timed. */
const REST_MS = 100;

/** The language server against a warm ESLint on the same edits, and what else an editor waits for. */
export async function measureServer(
  packages: readonly CorpusPackage[],
  rounds: number,
): Promise<string[][]> {
  const { name, folder, sources } = largestProject(packages);
  const lint = createTimedLint(folder, { projectService: true }, plugin.configs.recommended);
  const rows = [["file", "chosen for", "ESLint", "server", "server / ESLint", "listing actions"]];
  await withServer(folder, async (server) => {
    for (const [reason, source] of Object.entries(chooseFiles(sources))) {
      console.error(`${name}: editing the file with the ${reason}`);
      await server.open(source.name, `${source.text}\n`);
      const edits = [];
      for (let edit = 0; edit < WARM_UP_EDITS + rounds * EDITS_A_ROUND; edit++) {
        const eslint = await timed(() => lint(source.name, `${source.text}\n${lineFor(edit)}`));
        const own = await timed(() => server.replaceFrom(endOf(source), lineFor(edit)));
        if (own.result !== eslint.result.findings) throw new Error("The two disagree.");
        const listing = await timed(() => server.actionsOn(cursorIn(source, edit)));
        if (edit >= WARM_UP_EDITS) edits.push({ eslint: eslint.ms, own: own.ms, list: listing.ms });
      }
      const listings = edits.map(({ list }) => list);
      rows.push([
        `${name}/${path.relative(folder, source.name)}`,
        reason,
        `${median(edits.map(({ eslint }) => eslint)).toFixed(0)} ms`,
        `${median(edits.map(({ own }) => own)).toFixed(0)} ms`,
        formatRatios(edits.map(({ eslint, own }) => own / eslint)),
        `${median(listings).toFixed(0)} ms, at most ${Math.max(...listings).toFixed(0)}`,
      ]);
    }
  });
  return rows;
}

/** The server's heap after a collection, as edits go on and actions are listed after each. */
export async function measureServerHeap(packages: readonly CorpusPackage[]): Promise<string[][]> {
  const { name, folder, sources } = largestProject(packages);
  const source = chooseFiles(sources)["most type tests"];
  const heaps: number[] = [];
  await withServer(folder, async (server) => {
    await server.open(source.name, `${source.text}\n`);
    for (let edit = 1; edit <= Math.max(...HEAP_EDITS); edit++) {
      await server.replaceFrom(endOf(source), lineFor(edit));
      await server.actionsOn(cursorIn(source, edit));
      if (HEAP_EDITS.includes(edit)) heaps.push(await server.heapMegabytes());
    }
  });
  return [
    ["file", ...HEAP_EDITS.map((count) => `after ${count} edits`), "last / first"],
    [
      `${name}/${path.relative(folder, source.name)}`,
      ...heaps.map((heap) => `${heap.toFixed(0)} MB`),
      formatRatios([(heaps.at(-1) ?? NaN) / (heaps[0] ?? NaN)]),
    ],
  ];
}

async function withServer(
  folder: string,
  use: (server: ServerProcess) => Promise<void>,
): Promise<void> {
  const server = new ServerProcess(folder);
  try {
    await server.start();
    await use(server);
  } finally {
    server.stop();
  }
}

async function timed<Result>(work: () => Promise<Result>): Promise<{ result: Result; ms: number }> {
  await setTimeout(REST_MS);
  const start = performance.now();
  const result = await work();
  return { result, ms: performance.now() - start };
}

function lineFor(edit: number): string {
  return `const edited = ${edit};\n`;
}

function endOf({ text }: Source): number {
  return text.split("\n").length;
}

/** Each line with a type test in turn, since there the list takes longest; or else the first line. */
function cursorIn({ text }: Source, edit: number): number {
  const lines = text
    .split("\n")
    .flatMap((line, index) => (/\binstanceof\b|\bswitch \(/.test(line) ? index : []));
  return lines[edit % lines.length] ?? 0;
}
