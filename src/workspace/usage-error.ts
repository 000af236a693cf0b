import { CompilerFailure } from "../compiler/failure.js";

/** Bad usage or configuration. The command prints the message alone and exits with status 2. */
export class UsageError extends Error {}

/** Some files were changed and could not be restored, so the status cannot be 2. */
export class PartialWriteError extends UsageError {}

/** The message of anything thrown, without the code and call that Node puts around a system error's. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(error.message)?.[1] ?? error.message;
}

/** What the command prints for anything thrown. */
export function describeFailure(error: unknown): string {
  if (error instanceof UsageError || error instanceof CompilerFailure)
    return `error: ${error.message}`;
  if (error instanceof RangeError && error.message.includes("call stack")) {
    return (
      "error: the project nests code or types too deeply for the compiler, as an `else if` chain of " +
      "thousands of branches does. A dispatch of more than 1,000 branches cannot be rewritten."
    );
  }
  return `internal error: ${messageOf(error)}`;
}
