import ts from "typescript";
import { describe, expect, it } from "vitest";
import { testsIn } from "../../src/semantics/dispatch/condition.js";
import { compileErrors } from "../support/project.js";
import { describeProgram, sampleAt, seedsFrom } from "./cases.js";
import { errorsOf, PROFILES } from "./compiler.js";
import { Experiment } from "./experiment.js";
import { DRIVER_GLOBALS } from "./small-library.js";

describe("generated programs", () => {
  it("compile, hold a dispatch that is read in full, and run it", async () => {
    for (const seed of seedsFrom(1, 100)) {
      const { sample, program, dispatch, expected } = new Experiment(sampleAt(seed));
      const listing = `seed ${seed}\n${describeProgram(sample)}\n`;
      expect(errorsOf(program), listing).toEqual([]);
      const typed = dispatch?.branches.filter(({ condition }) =>
        testsIn(condition).some(({ node }) => !node.getText().endsWith(".isRound")),
      );
      expect(typed?.length, listing).toBe(sample.typedCount);
      const calls = (await expected).filter((line) => line.startsWith("call with"));
      expect(calls.length, listing).toBeGreaterThan(1);
    }
  });

  it("compile against the real standard library too", () => {
    for (const seed of seedsFrom(1, 15)) {
      const { files, spec } = sampleAt(seed);
      const sources = { ...files, "driver.d.ts": DRIVER_GLOBALS };
      const options = { module: ts.ModuleKind.CommonJS, ...PROFILES[spec.compiler] };
      expect(compileErrors(sources, options), `seed ${seed}`).toEqual([]);
    }
  });
});
