import { describe, expect, test } from "vitest";
import { newErrors } from "../../scripts/corpus/compile-errors.js";
import { compare, type Finding, formatList, parseList } from "../../scripts/corpus/findings.js";
import { groupsOf, summarize } from "../../scripts/corpus/sample.js";

function finding(line: number, more: Partial<Finding> = {}): Finding {
  const place = `zod/a.ts:${line}:1`;
  return { place, rule: "r", preset: "both", verdict: "unjudged", reason: "", ...more };
}

const many = (count: number) =>
  Array.from({ length: count }, (_, line) => finding(line, { preset: "strict" }));

describe("the list", () => {
  test("is sorted by line, and holds verdicts but no messages", () => {
    const judged = finding(10, { verdict: "noise", reason: "a test double" });
    const text = formatList([{ ...judged, message: "their code" }, finding(9)]);
    expect(parseList(text)).toEqual([finding(9), judged]);
    expect(text).not.toContain("their code");
  });

  test("rejects an unknown verdict", () => {
    expect(() => parseList("zod/a.ts:1:1\tr\tboth\tusefull")).toThrow("Not a finding");
  });
});

describe("a comparison", () => {
  test("keeps verdicts, and says what came and went", () => {
    const judged = finding(1, { verdict: "useful", reason: "can crash" });
    expect(compare([judged, finding(2)], [finding(1), finding(3)])).toEqual({
      current: [judged, finding(3)],
      added: [finding(3)],
      removed: [finding(2)],
    });
  });

  test("sees a second report at one place", () => {
    expect(compare([finding(1)], [finding(1), finding(1)]).added).toEqual([finding(1)]);
  });

  test("sees a move between presets", () => {
    const listed = finding(1, { verdict: "noise" });
    const { added, removed } = compare([listed], [finding(1, { preset: "strict" })]);
    expect([added, removed]).toEqual([[{ ...listed, preset: "strict" }], [listed]]);
  });
});

describe("the sample", () => {
  const sampleOf = (findings: Finding[]) => groupsOf(findings).flatMap(({ sample }) => sample);

  test("has 30 findings, whatever their order, and stays when others go", () => {
    const all = many(100);
    const sample = sampleOf(all);
    expect(sample).toHaveLength(30);
    expect(sampleOf(all.toReversed())).toEqual(sample);
    expect(sampleOf(all.slice(40))).toEqual(
      expect.arrayContaining(sample.filter((one) => all.indexOf(one) >= 40)),
    );
  });

  test("is all that recommended reports", () => {
    expect(sampleOf(many(100).map((one) => ({ ...one, preset: "both" })))).toHaveLength(100);
  });

  test("alone decides the share worth hearing, while any untrue message counts", () => {
    const all = many(40);
    const sample = sampleOf(all);
    const verdicts = ["noise", "noise", "unjudged"] as const;
    const judged = all.map((one): Finding => {
      const index = sample.indexOf(one);
      return { ...one, verdict: index < 0 ? "untrue" : (verdicts[index] ?? "useful") };
    });
    expect(summarize([...judged, finding(50)]).slice(1)).toEqual([
      ["r", "recommended", "1", "0 of 1", "-", "0"],
      ["r", "strict", "40", "29 of 30", "93%", "10"],
    ]);
  });
});

test("a compile error that moved is not new, and one that doubled is", () => {
  const error = (line: number) => ({ file: "a.ts", line, text: "TS2322" });
  expect(newErrors([error(1)], [error(5)])).toEqual([]);
  expect(newErrors([error(1)], [error(5), error(9)])).toEqual([error(9)]);
});
