import { Command, CommanderError } from "commander";
import { manifest } from "../core/package.js";
import { registerLsp } from "../lsp/command.js";
import { registerCheck } from "./check/command.js";
import { noteWritten, reportFailure } from "./failure.js";
import { registerRefactor } from "./refactor/command.js";
import { registerReport } from "./report/command.js";

/** Each command imports TypeScript or ESLint in its action, so that it loads only what it needs. */
function createProgram(): Command {
  const program = new Command("polymorph")
    .description("Find branching on types in a TypeScript project, and rewrite it.")
    .version(manifest.version)
    .exitOverride();
  registerCheck(program);
  registerReport(program);
  registerRefactor(program);
  registerLsp(program);
  return program;
}

/** Runs the command line and sets `process.exitCode`. It never throws. */
export async function main(args: readonly string[]): Promise<void> {
  noteWritten(false);
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      // Commander has already printed the help or the mistake.
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    reportFailure(error);
  }
}
