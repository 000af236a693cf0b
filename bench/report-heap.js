// Preloaded into a server: answers each message from its parent with the heap in use after a collection.
import process from "node:process";

process.on("message", () => {
  globalThis.gc();
  process.send(process.memoryUsage().heapUsed);
});
