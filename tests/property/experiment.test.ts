import { describe, expect, it } from "vitest";
import { insertAt } from "../../src/edits/text-edit.js";
import { explain, sampleAt, seedsFrom } from "./cases.js";
import { type Engine, Experiment } from "./experiment.js";

/** An engine whose whole rewrite is to write a statement above the dispatch. */
function inserting(code: string): Engine {
  return ({ nodes: [first] }) => {
    const file = first.getSourceFile();
    const { character } = file.getLineAndCharacterOfPosition(first.getStart());
    const change = new Map([
      [file.fileName, [insertAt(first.getStart() - character, `${code}\n`)]],
    ]);
    return { kind: "rewrite", change, summary: "" };
  };
}

/** A generic hierarchy may gain an `any`, so this is the first program with none. */
const SEED = seedsFrom(1, 20).find((seed) => sampleAt(seed).spec.generic === "no") ?? 1;
const attempt = (engine: Engine) => new Experiment(sampleAt(SEED)).attempt("method", engine);

describe("the judge of rewrites", () => {
  it("passes a rewrite that changes nothing", async () => {
    expect(await attempt(inserting(""))).toMatchObject({ status: "rewritten" });
  });

  it.each([
    ["missing();", "compile error TS2304"],
    ["console.log(1);", "behaviour: "],
    ["void (0 as any);", "added any"],
    ["// @ts-ignore", "added @ts-"],
  ])("fails one that adds %s", async (code, kind) => {
    expect(await attempt(inserting(code))).toMatchObject({ kind: expect.stringContaining(kind) });
  });

  it("fails an engine that throws", async () => {
    const verdict = await attempt(() => {
      throw new Error("broken");
    });
    expect(verdict).toMatchObject({ status: "failed", kind: "crash: Error: broken" });
  });

  it("offers a type check only to an engine that asks for one", async () => {
    const verdict = await attempt((dispatch, target, { verify } = {}) => {
      const tried = inserting("missing();")(dispatch, target);
      const errors = tried.kind === "rewrite" ? verify?.(tried.change) : undefined;
      const code = errors ? `TS${errors[0]?.code}` : "unverified";
      return { kind: "refusal", code, reason: "", node: dispatch.anchor };
    });
    expect(verdict).toMatchObject({ status: "refused", code: "TS2304" });
  });

  it("shrinks a failure, and gives the path that leads to it again", async () => {
    const engine = inserting("missing();");
    const report = await explain(1, "method", "compile error TS2304", engine);
    const shrunk = sampleAt(1, /--path (\S+)/.exec(report)?.[1]);
    expect(Object.keys(shrunk.files)).toEqual(["main.ts"]);
    expect(shrunk.spec.classes).toHaveLength(2);
    for (const line of shrunk.files["main.ts"]?.split("\n") ?? []) expect(report).toContain(line);
  });
});
