import type { Related } from "../../core/check.js";
import { lineOf } from "../../syntax/tree.js";
import type { KnownTest } from "./proof.js";

export function pointAtTests(tests: readonly KnownTest[]): Related[] {
  return tests.map(({ test }) => ({ node: test.node, label: "This test comes first." }));
}

/** "the test on line 3", or "the tests on lines 3 and 5". */
export function describeTests(tests: readonly KnownTest[]): string {
  const lines = [...new Set(tests.map(({ test }) => lineOf(test.node)))].sort((a, b) => a - b);
  const [first, last] = [lines[0] ?? 0, lines.at(-1) ?? 0];
  if (lines.length === 1) return `the ${tests.length > 1 ? "tests" : "test"} on line ${first}`;
  return `the tests on lines ${first} ${lines.length > 2 ? "to" : "and"} ${last}`;
}
