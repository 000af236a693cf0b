#!/usr/bin/env node
import { typescriptProblem } from "../compiler/version.js";

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`error: cannot write the output: ${error.message}\n`);
  process.exitCode = 2;
});

const problem = typescriptProblem();
if (problem === undefined) {
  const { main } = await import("./main.js");
  await main(process.argv.slice(2));
} else {
  process.stderr.write(`error: ${problem}\n`);
  process.exitCode = 2;
}
