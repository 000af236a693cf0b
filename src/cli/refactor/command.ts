import { type Command, Option } from "commander";
import { ALL_TARGETS } from "../../refactorings/targets.js";
import type { RefactorFlags } from "./flags.js";

const EXAMPLES = `
Examples:
  polymorph refactor src/fees.ts:8 --to method --name fee
  polymorph refactor src/stores.ts:14 --to type-parameter
  polymorph refactor --all src/billing --write

Exit status: 0 done, 1 refused, 2 bad usage or configuration.`;

export function registerRefactor(program: Command): void {
  program
    .command("refactor")
    .summary("rewrite a dispatch, a cast or an override")
    .description(
      "Rewrite a dispatch, a cast or an override, or fix a finding, type-check the result and print it as a diff.",
    )
    .usage(
      "<file>:<line> [--to <target>] [options]\n       polymorph refactor --all [paths] [options]",
    )
    .argument("[paths...]")
    .addOption(
      new Option("--to <target>", "the rewrite to make (default: the best fix there)").choices(
        ALL_TARGETS,
      ),
    )
    .addOption(new Option("--rule <name>", "apply the fix of this rule").conflicts(["to", "all"]))
    .addOption(
      new Option("--all", "rewrite every reported dispatch that has a recommended fix").conflicts(
        "name",
      ),
    )
    .option(
      "--name <identifier>",
      "the name of the new method, visitor interface, union or type parameter",
    )
    .addOption(new Option("--closed", "make a new subclass a compile error").conflicts("open"))
    .option("--open", "let a new subclass compile, and leave it to the rules")
    .option("--guard", "keep a guard for values that are not what their type says")
    .option("--no-guard", "trust the types, and keep no such guard")
    .option("--write", "change the files, all or none")
    .option("--project <tsconfig>", "the project to load (default: the nearest tsconfig.json)")
    .addHelpText("after", EXAMPLES)
    .action(async (paths: string[], flags: RefactorFlags) => {
      const run = flags.all
        ? (await import("./all.js")).refactorAll
        : (await import("./one.js")).refactorOne;
      process.exitCode = await run(paths, flags);
    });
}
