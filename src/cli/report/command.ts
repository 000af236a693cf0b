import { type Command, Option } from "commander";
import { FORMATS, type ReportOptions } from "./flags.js";

export function registerReport(program: Command): void {
  program
    .command("report")
    .summary("rank hierarchies by how much dispatch they attract")
    .description(
      "Rank hierarchies by how much dispatch they attract, and show what each site does with each class.",
    )
    .argument("[paths...]", "files and folders to search for dispatch (default: the whole project)")
    .addOption(
      new Option("--format <format>", "default: by the ending of --output, or text").choices(
        FORMATS,
      ),
    )
    .option("--output <file>", "write to this file instead of standard output")
    .option("--since <revision>", "list the variants that are new since then, and what misses them")
    .option("--verify", "type-check each fix first, which is slower")
    .option("--project <tsconfig>", "the tsconfig to use (default: the nearest one)")
    .action(async (paths: string[], options: ReportOptions) => {
      const { runReport } = await import("./run.js");
      runReport(paths, options);
    });
}
