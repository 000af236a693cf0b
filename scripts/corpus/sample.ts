import { createHash } from "node:crypto";
import { byPlace, type Finding, keyOf, type Preset, PRESETS } from "./findings.js";

export const SAMPLE_SIZE = 30;
const SEED = "polymorph";

/** The findings of one rule that a preset is the first to report. */
export interface Group {
  readonly rule: string;
  readonly preset: Preset;
  readonly findings: readonly Finding[];
  /** What is to be judged: all of `recommended`, and a draw from `strict`. */
  readonly sample: readonly Finding[];
}

export function groupsOf(findings: readonly Finding[]): Group[] {
  const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
  return PRESETS.flatMap((preset) =>
    rules.flatMap((rule) => {
      const members = findings.filter((one) => one.rule === rule && firstPreset(one) === preset);
      const sample = preset === "recommended" ? members : draw(members);
      return members.length > 0 ? [{ rule, preset, findings: members, sample }] : [];
    }),
  );
}

function firstPreset({ preset }: Finding): Preset {
  return preset === "both" ? "recommended" : preset;
}

/** Each finding's lot is a hash of its place, so a change to a rule leaves most of its sample standing. */
function draw(findings: readonly Finding[]): Finding[] {
  return findings
    .map((finding) => ({
      finding,
      lot: createHash("sha256").update(SEED).update(keyOf(finding)).digest().readUIntBE(0, 6),
    }))
    .sort((a, b) => a.lot - b.lot)
    .slice(0, SAMPLE_SIZE)
    .map(({ finding }) => finding)
    .sort(byPlace);
}

/** Verdicts outside the sample were not drawn at random, so only the untrue count takes them in. */
export function summarize(findings: readonly Finding[]): string[][] {
  const rows = groupsOf(findings).map((group) => {
    const judged = group.sample.filter(({ verdict }) => verdict !== "unjudged");
    const useful = judged.filter(({ verdict }) => verdict === "useful");
    return [
      group.rule,
      group.preset,
      String(group.findings.length),
      `${judged.length} of ${group.sample.length}`,
      judged.length > 0 ? `${Math.floor((100 * useful.length) / judged.length)}%` : "-",
      String(group.findings.filter(({ verdict }) => verdict === "untrue").length),
    ];
  });
  return [["rule", "preset", "findings", "sample judged", "worth hearing", "untrue"], ...rows];
}
