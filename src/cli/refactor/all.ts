import { diffLines } from "diff";
import { prettified } from "../../service/prettier.js";
import { openWorkspace } from "../../workspace/open.js";
import { displayPath } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import type { ChangedFile } from "../../workspace/workspace.js";
import { showProgress } from "../progress.js";
import { deliver } from "./deliver.js";
import type { RefactorFlags } from "./flags.js";
import { type Place, type Refused, Sweep } from "./sweep.js";

/** `polymorph refactor --all`. Returns the exit status. */
export async function refactorAll(paths: readonly string[], flags: RefactorFlags): Promise<number> {
  const withLine = paths.find((path) => /\.\w+:\d+$/.test(path));
  if (withLine) throw new UsageError(`--all takes files and folders, not a line (${withLine}).`);
  if (flags.to === "type-parameter")
    throw new UsageError(
      "--all takes dispatches, and type-parameter rewrites none. Give one <file>:<line>.",
    );
  const sweep = sweepPaths(paths, flags);
  const { rewritten, refused } = sweep;
  const changes = await prettified(sweep.workspace.changes());
  const status = deliver(changes, flags.write);

  // What is left is shown where it now is on disk, and what is gone where it was.
  const showLeft = (place: Place): string =>
    flags.write ? after(place, sweep, changes) : before(place, sweep);
  const lines = [
    ...rewritten.map(
      ({ place, label, summary }) => `${before(place, sweep)}: rewritten (${label}): ${summary}`,
    ),
    ...refused
      .toSorted((a, b) => comparePlaces(a.place, b.place))
      .map((refusal) => describeRefusal(refusal, showLeft)),
    `${rewritten.length} rewritten, ${refused.length} refused. ${status}`,
  ];
  process.stderr.write(`${lines.join("\n")}\n`);
  return refused.length > 0 ? 1 : 0;
}

function sweepPaths(paths: readonly string[], flags: RefactorFlags): Sweep {
  try {
    showProgress("Loading the project");
    const { workspace, files } = openWorkspace(paths, flags.project);
    const sweep = new Sweep(workspace, files, flags);
    sweep.run();
    return sweep;
  } finally {
    showProgress("");
  }
}

function describeRefusal({ place, failures }: Refused, show: (place: Place) => string): string {
  const lines = failures.map(({ label, reason, code, place: at }, index) => {
    const where = show(at) === show(place) ? "" : ` (${show(at)})`;
    const lead = index === 0 ? `${show(place)}: refused` : "  also refused";
    return `${lead} (${label}): ${reason}${where} [${code}]`;
  });
  return lines.join("\n");
}

function comparePlaces(a: Place, b: Place): number {
  if (a.fileName === b.fileName) return a.offset - b.offset;
  return a.fileName < b.fileName ? -1 : 1;
}

/** A place as "file:line" in the files as they were read. */
function before({ fileName, offset, step }: Place, { steps, workspace }: Sweep): string {
  const original = steps
    .slice(0, step)
    .reduceRight((at, edits) => edits.backward(fileName, at).offset, offset);
  return showPlace(fileName, workspace.disk.source(fileName)?.text, original);
}

/** A place as "file:line" in the rewritten files. One that a later rewrite replaced is where that starts. */
function after(
  { fileName, offset, step }: Place,
  { steps, workspace }: Sweep,
  changes: readonly ChangedFile[],
): string {
  const now = steps
    .slice(step)
    .reduce(
      (at, edits) => edits.forward(fileName, at) ?? edits.startOfEditAt(fileName, at),
      offset,
    );
  const text = workspace.textOf(fileName) ?? "";
  const written = changes.find((change) => change.fileName === fileName)?.after ?? text;
  return `${displayPath(fileName)}:${lineAfterFormatting(lineAt(text, now), text, written)}`;
}

function lineAfterFormatting(line: number, text: string, formatted: string): number {
  let [from, to] = [0, 0];
  for (const { count, added, removed } of diffLines(text, formatted)) {
    if (!added && from + count >= line) return to + (removed ? 1 : line - from);
    if (!added) from += count;
    if (!removed) to += count;
  }
  return to;
}

function showPlace(fileName: string, text: string | undefined, offset: number): string {
  return `${displayPath(fileName)}:${lineAt(text ?? "", offset)}`;
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/).length;
}
