import { openWorkspace } from "../../workspace/open.js";
import { displayPath } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import { showProgress } from "../progress.js";
import { deliver } from "./deliver.js";
import type { RefactorFlags } from "./flags.js";
import { type Place, type Refused, Sweep } from "./sweep.js";

/** `polymorph refactor --all`. Returns the exit status. */
export function refactorAll(paths: readonly string[], flags: RefactorFlags): number {
  const withLine = paths.find((path) => /\.\w+:\d+$/.test(path));
  if (withLine) throw new UsageError(`--all takes files and folders, not a line (${withLine}).`);
  const sweep = sweepPaths(paths, flags);
  const { rewritten, refused } = sweep;
  const status = deliver(sweep.workspace.changes(), flags.write);

  // What is left is shown where it now is on disk, and what is gone where it was.
  const showLeft = (place: Place): string => (flags.write ? after : before)(place, sweep);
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

/** A place found after the last rewrite, as "file:line" in the rewritten files. */
function after({ fileName, offset }: Place, { workspace }: Sweep): string {
  return showPlace(fileName, workspace.textOf(fileName), offset);
}

function showPlace(fileName: string, text: string | undefined, offset: number): string {
  const line = (text ?? "").slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/).length;
  return `${displayPath(fileName)}:${line}`;
}
