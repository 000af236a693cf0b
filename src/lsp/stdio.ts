import { Writable } from "node:stream";
import { inspect } from "node:util";
import { createConnection } from "vscode-languageserver/node";
import { serve } from "./server.js";

/** Serves until the editor says to exit, or goes away. */
export function serveOnStdio(): void {
  const connection = createConnection(process.stdin, takeStdout());
  // The project's ESLint and Prettier configs run in this process, and may leave a promise unheeded.
  process.on("unhandledRejection", (reason) => {
    connection.console.error(inspect(reason));
  });
  serve(connection);
}

/** The only way left to standard output. What other code prints there goes to standard error. */
function takeStdout(): Writable {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return new Writable({
    write(chunk: Uint8Array, _encoding, done) {
      write(chunk, done);
    },
  });
}
