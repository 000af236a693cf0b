import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TARGETS } from "../../src/refactorings/targets.js";
import { attempt } from "../support/rewrite.js";

const page = readFileSync(new URL("../../docs/refactorings.md", import.meta.url), "utf8");
const [before = "", ...after] = [...page.matchAll(/```ts\n(.*?)```/gs)].map((match) => match[1]);

test.each(TARGETS)("the page shows what `%s` really writes", (target) => {
  const marked = before.replace(/instanceof.*/, "$& // here");
  expect(attempt(marked, target).after["main.ts"]).toBe(after[TARGETS.indexOf(target)]);
});
