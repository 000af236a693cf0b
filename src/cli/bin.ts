#!/usr/bin/env node
import { UsageError } from "../workspace/usage-error.js";
import { reportFailure } from "./failure.js";

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE")
    reportFailure(new UsageError(`cannot write the output: ${error.message}`));
});
// Then there is nowhere to say so, and the status must still tell what happened.
process.stderr.on("error", () => undefined);

try {
  const { main } = await import("./main.js");
  await main(process.argv.slice(2));
} catch (error) {
  reportFailure(error);
}
