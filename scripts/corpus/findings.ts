import fs from "node:fs";

export const PRESETS = ["recommended", "strict"] as const;
export type Preset = (typeof PRESETS)[number];

/** `useful`: true, and a maintainer would want to hear it. `noise`: true, but they would not. */
const VERDICTS = ["useful", "noise", "untrue", "unjudged"] as const;

export interface Finding {
  /** `package/file:line:column` */
  readonly place: string;
  readonly rule: string;
  /** The presets that report it. */
  readonly preset: Preset | "both";
  readonly verdict: (typeof VERDICTS)[number];
  readonly reason: string;
  /** Known after a run only: the list holds nothing from the packages' code. */
  readonly message?: string;
}

const LIST = new URL("findings.tsv", import.meta.url);
const HEADER = [
  "# What the presets report on the corpus; `npm run corpus -- --update` keeps it current.",
  "# Verdicts and reasons are model-labelled. useful: true and worth hearing; noise: true only;",
  "# untrue: the message is wrong; unjudged: not read.",
  "# place\trule\tpreset\tverdict\treason",
];

export function readList(): Finding[] {
  return parseList(fs.readFileSync(LIST, "utf8"));
}

export function writeList(findings: readonly Finding[]): void {
  fs.writeFileSync(LIST, formatList(findings));
}

export function parseList(text: string): Finding[] {
  const lines = text.split(/\r?\n/).filter((line) => line !== "" && !line.startsWith("#"));
  return lines.map((line) => {
    const [place, rule, presetText, verdictText, reason = ""] = line.split("\t");
    const preset = ([...PRESETS, "both"] as const).find((known) => known === presetText);
    const verdict = VERDICTS.find((known) => known === verdictText);
    if (!place || !rule || !preset || !verdict) throw new Error(`Not a finding: ${line}`);
    return { place, rule, preset, verdict, reason };
  });
}

export function formatList(findings: readonly Finding[]): string {
  const lines = findings
    .toSorted(byPlace)
    .map(({ place, rule, preset, verdict, reason }) =>
      [place, rule, preset, verdict, reason].join("\t").trimEnd(),
    );
  return `${[...HEADER, ...lines].join("\n")}\n`;
}

export function keyOf({ place, rule }: Finding): string {
  return `${place} ${rule}`;
}

const collator = new Intl.Collator("en", { numeric: true });

export function byPlace(a: Finding, b: Finding): number {
  return collator.compare(keyOf(a), keyOf(b));
}

export interface Comparison {
  /** The findings of the run, with the verdicts that the list has for them. */
  readonly current: Finding[];
  readonly added: Finding[];
  readonly removed: Finding[];
}

/** A finding that moves between presets counts as removed and added, and keeps its verdict. */
export function compare(listed: readonly Finding[], found: readonly Finding[]): Comparison {
  const unmatched = [...listed];
  const comparison: Comparison = { current: [], added: [], removed: [] };
  for (const finding of found) {
    const index = unmatched.findIndex((other) => keyOf(other) === keyOf(finding));
    const [known] = index < 0 ? [] : unmatched.splice(index, 1);
    const judged = known ? { ...finding, verdict: known.verdict, reason: known.reason } : finding;
    comparison.current.push(judged);
    if (known?.preset === finding.preset) continue;
    comparison.added.push(judged);
    if (known) comparison.removed.push(known);
  }
  comparison.removed.push(...unmatched);
  return comparison;
}
