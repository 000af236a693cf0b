import type { Command } from "commander";
import type { CheckOptions } from "./run.js";

export function registerCheck(program: Command): void {
  program
    .command("check")
    .summary("lint with a preset; needs no ESLint configuration")
    .description("Lint with a preset. No ESLint configuration is needed, and none is read.")
    .argument("[paths...]", "files and folders (default: the whole project)")
    .option("--strict", "use the strict preset")
    .option("--format <formatter>", "an ESLint formatter: its name or path", "stylish")
    .option("--project <tsconfig>", "the tsconfig to use (default: the nearest one)")
    .action(async (paths: string[], options: CheckOptions) => {
      const { runCheck } = await import("./run.js");
      process.exitCode = await runCheck(paths, options);
    });
}
