import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TARGETS, TYPE_TARGETS } from "../../src/refactorings/targets.js";
import { attempt } from "../support/rewrite.js";

const page = readFileSync(new URL("../../docs/refactorings.md", import.meta.url), "utf8");
const [before = "", ...after] = [...page.matchAll(/```ts\n(.*?)```/gs)].map((match) => match[1]);

test.each(TARGETS)("the page shows what `%s` really writes", (target) => {
  const marked = before.replace(/instanceof.*/, "$& // here");
  expect(attempt(marked, target).after["main.ts"]).toBe(after[TARGETS.indexOf(target)]);
});

const diffs = [...page.matchAll(/```diff\n(.*?)```/gs)].map((match) => match[1] ?? "");

test.each(TYPE_TARGETS)("the page shows what `%s` really changes", (target) => {
  const diff = diffs[TYPE_TARGETS.indexOf(target)] ?? "";
  const without = (sign: string) =>
    diff.replaceAll(new RegExp(`^[${sign}].*\\n`, "gm"), "").replaceAll(/^./gm, "");
  const marked = without("+").replace(/(?:instanceof| as ).*/, "$& // here");
  expect(attempt(marked, target, { verified: true }).after["main.ts"]).toBe(without("-"));
});
