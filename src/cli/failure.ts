import { describeFailure, PartialWriteError } from "../workspace/usage-error.js";

let hasWritten = false;

/** Notes whether this run has changed files. From then on nothing ends it with status 2, which says it has not. */
export function noteWritten(value: boolean): void {
  hasWritten = value;
}

/** Reports what went wrong. Once the files are written the work is done, and only its report is lost. */
export function reportFailure(error: unknown): void {
  const note = hasWritten ? "\nThe files were changed all the same." : "";
  process.stderr.write(`${describeFailure(error)}${note}\n`);
  if (!hasWritten) process.exitCode = error instanceof PartialWriteError ? 1 : 2;
}
