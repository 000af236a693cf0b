import { describe, expect, test } from "vitest";
import plugin from "../../src/eslint/plugin.js";
import { compileErrors } from "../support/project.js";
import { expectMarked, marked, rewritesOf } from "./findings.js";
import { joined, PROJECT, SAMPLES, split } from "./samples.js";

test("the samples compile, and between them set off every rule", () => {
  expect(compileErrors(PROJECT)).toEqual([]);
  const rules = Object.values(PROJECT)
    .flatMap(marked)
    .map((report) => report.split(" ")[1]);
  expect(new Set(rules)).toEqual(new Set(Object.keys(plugin.rules)));
});

describe.each(Object.entries(SAMPLES))("%s", (name, sample) => {
  test("in one file", () => {
    const text = joined(sample);
    for (const rewrite of rewritesOf(text, expectMarked(text))) {
      expect(compileErrors(rewrite), rewrite).toEqual([]);
    }
  });

  test("in two files", () => {
    const files = split(sample, name);
    for (const [file, text] of Object.entries(files)) {
      for (const rewrite of rewritesOf(text, expectMarked(files, { file }))) {
        expect(compileErrors({ ...files, [file]: rewrite }), rewrite).toEqual([]);
      }
    }
  });
});
