import type { AnyTarget } from "../../src/refactorings/targets.js";
import { survey } from "./survey.js";

export interface Batch {
  seeds: number[];
  targets: AnyTarget[];
}

// A rewrite that loses an `await` may leave a rejection behind. Its output differs too.
process.on("unhandledRejection", () => undefined);
process.on("message", ({ seeds, targets }: Batch) => {
  survey(seeds, targets).then(
    (results) => process.send?.(results),
    (error: unknown) => {
      console.error(error);
      process.exit(2);
    },
  );
});
