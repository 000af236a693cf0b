import { type Command, Option } from "commander";

export function registerLsp(program: Command): void {
  program
    .command("lsp")
    .summary("serve findings and rewrites to an editor")
    .description("Run the language server. An editor starts it; see docs/editors.md.")
    .option("--stdio", "speak on standard input and output, which is the only way")
    // Some clients add this, and the protocol's library reads it.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => {
      const { serveOnStdio } = await import("./stdio.js");
      serveOnStdio();
    });
}
