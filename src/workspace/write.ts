import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { displayPath, isInNodeModules, realPath } from "./paths.js";
import { messageOf, PartialWriteError, UsageError } from "./usage-error.js";
import type { ChangedFile } from "./workspace.js";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Replacement extends ChangedFile {
  /** The file itself, behind any symbolic link. */
  readonly target: string;
  /** Files beside it with the new and the old content. */
  readonly draft: string;
  readonly backup: string;
}

/**
 * Writes all files or none. Everything that needs space or permission happens on copies beside the
 * files, so that putting them in place, and undoing that, takes only renames.
 */
export function writeAll(changes: readonly ChangedFile[]): void {
  const replacements = changes.map((change) => naming(change, () => plan(change)));
  const replaced: Replacement[] = [];
  const stranded: Replacement[] = [];
  // While a listener is set, a signal cannot stop the process between two renames.
  const ignore = (): void => undefined;
  for (const signal of INTERRUPTS) process.on(signal, ignore);
  try {
    for (const replacement of replacements) {
      naming(replacement, () => {
        assertReplaceable(replacement);
        stage(replacement);
      });
    }
    for (const replacement of replacements) {
      naming(replacement, () => {
        // Once more: an editor may have saved it while the others were staged.
        assertReplaceable(replacement);
        fs.renameSync(replacement.draft, replacement.target);
      });
      replaced.push(replacement);
    }
  } catch (error) {
    stranded.push(...replaced.filter((replacement) => !restore(replacement)));
    throw stranded.length > 0 ? strandedError(error, stranded) : error;
  } finally {
    for (const replacement of replacements) {
      discard(replacement.draft);
      if (!stranded.includes(replacement)) discard(replacement.backup);
    }
    for (const signal of INTERRUPTS) process.off(signal, ignore);
  }
}

class WriteError extends UsageError {
  constructor(readonly fault: string) {
    super(`${fault} No file was changed.`);
  }
}

/** Runs a step, and names the file if it fails. */
function naming<Result>({ fileName }: ChangedFile, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw new WriteError(`cannot write ${displayPath(fileName)}: ${messageOf(error)}.`);
  }
}

function plan(change: ChangedFile): Replacement {
  const target = realPath(change.fileName);
  const stem = path.join(path.dirname(target), `.polymorph-${randomUUID()}`);
  return { ...change, target, draft: `${stem}.new`, backup: `${stem}.old` };
}

function assertReplaceable({ target, before }: Replacement): void {
  if (isInNodeModules(target)) throw new Error("it is in node_modules");
  // A rename ignores the file's own permissions, and the superuser passes any access check.
  if ((fs.statSync(target).mode & 0o222) === 0) throw new Error("it is read-only");
  fs.accessSync(target, fs.constants.W_OK);
  if (!fs.readFileSync(target).equals(Buffer.from(before))) {
    throw new Error("it has changed since it was read");
  }
}

function stage({ target, draft, backup, before, after }: Replacement): void {
  const stats = fs.statSync(target);
  writeLike(stats, draft, after);
  writeLike(stats, backup, before);
  fs.utimesSync(backup, stats.atime, stats.mtime);
}

function writeLike({ mode, uid, gid }: fs.Stats, file: string, content: string): void {
  fs.writeFileSync(file, content, { flag: "wx", mode, flush: true });
  // Only the superuser can give a file away. Anyone else owns what they save, as with an editor.
  succeeds(() => {
    fs.chownSync(file, uid, gid);
  });
  fs.chmodSync(file, mode);
}

function restore({ backup, target }: Replacement): boolean {
  return succeeds(() => {
    fs.renameSync(backup, target);
  });
}

function discard(file: string): void {
  succeeds(() => {
    fs.unlinkSync(file);
  });
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

function strandedError(cause: unknown, stranded: readonly Replacement[]): PartialWriteError {
  const lines = stranded.map(
    ({ target, backup }) =>
      `${displayPath(target)} could not be restored; its old content is in ${displayPath(backup)}.`,
  );
  const fault = cause instanceof WriteError ? cause.fault : messageOf(cause);
  return new PartialWriteError([fault, ...lines].join("\n"));
}
