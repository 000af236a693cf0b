/** Bad usage or configuration. The command prints the message alone and exits with status 2. */
export class UsageError extends Error {}

/** The message of anything thrown, without the code and call that Node puts around a system error's. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return /^E[A-Z]+: ([^,]+),/.exec(error.message)?.[1] ?? error.message;
}
