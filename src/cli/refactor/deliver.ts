import { counted } from "../../core/prose.js";
import { displayPath } from "../../workspace/paths.js";
import type { ChangedFile } from "../../workspace/workspace.js";
import { writeAll } from "../../workspace/write.js";
import { noteWritten } from "../failure.js";
import { colourDiff, unifiedDiff } from "./diff.js";

/** Prints the diff, after writing the files if asked to. Returns a line that says which it did. */
export function deliver(changes: readonly ChangedFile[], write = false): string {
  if (changes.length === 0) return "No file changed.";
  const { text, folder } = unifiedDiff(changes, process.cwd());
  if (write) writeAll(changes);
  noteWritten(write);
  const hasColours = process.stdout.isTTY && process.stdout.hasColors();
  process.stdout.write(hasColours ? colourDiff(text) : text);

  const files = counted(changes.length, "file");
  if (write) return `Changed ${files}.`;
  const base = displayPath(folder);
  const note = base === "." ? "" : ` Apply the diff in ${base}/, where its paths start.`;
  return `Run again with --write to change ${files}.${note}`;
}
