import { listNames } from "../../core/prose.js";
import { type Guide, guidesOf } from "./guides.js";
import {
  type Cell,
  COVERAGES,
  type HierarchyReport,
  type Report,
  type ReportedSite,
} from "./model.js";
import {
  describeSite,
  effectOnNewSubclass,
  GUARDED,
  LEGEND,
  markOf,
  missingAt,
  NEW_SUBCLASS,
  placeOf,
  refusalsAt,
  sizeOf,
  summaryOf,
  SUPPRESSED,
} from "./wording.js";

const GUIDES: Record<Guide, string> = { blank: "   ", line: "│  ", fork: "├─ ", corner: "└─ " };

export function formatText(report: Report): string {
  const { hierarchies } = report;
  const paragraphs = [[summaryOf(report)]];
  if (hierarchies.length > 1) paragraphs.push(ranking(hierarchies));
  paragraphs.push(...hierarchies.flatMap(section));
  if (hierarchies.length > 0) paragraphs.push(legend());
  return `${paragraphs.map((lines) => lines.map(printable).join("\n")).join("\n\n")}\n`;
}

function ranking(hierarchies: readonly HierarchyReport[]): string[] {
  return align(
    hierarchies.map((hierarchy, index) => [`${index + 1}.`, hierarchy.name, sizeOf(hierarchy)]),
  );
}

function section(hierarchy: HierarchyReport, index: number): string[][] {
  const heading = [
    `${index + 1}. ${hierarchy.name} (${placeOf(hierarchy.location)}): ${sizeOf(hierarchy)}`,
    `A new subclass ${effectOnNewSubclass(hierarchy, true)}.`,
  ];
  return [heading, ...[grid(hierarchy), ...hierarchy.sites.map(site)].map(indent)];
}

function grid({ types, sites }: HierarchyReport): string[] {
  const marks = (cellOf: (site: ReportedSite) => Cell | undefined): string[] =>
    sites.map(cellOf).map((cell) => (cell ? markOf(cell) : ""));
  return align([
    ["", ...sites.map((_, index) => `${index + 1}`)],
    ...Array.from(guidesOf(types), ([{ id, isVariant }, guides]) => [
      guides.map((guide) => GUIDES[guide]).join("") + id,
      ...(isVariant ? marks(({ cells }) => cells[id]) : []),
    ]),
    [`+ ${NEW_SUBCLASS}`, ...marks(({ newSubclass }) => newSubclass)],
  ]);
}

function site(site: ReportedSite, index: number): string[] {
  const missing = missingAt(site);
  const details = [
    describeSite(site) + (missing.length > 0 ? ` Misses ${listNames(missing)}.` : ""),
    ...remedy(site),
  ];
  return [`[${index + 1}] ${site.name} (${placeOf(site.location)})`, ...indent(indent(details))];
}

function remedy(site: ReportedSite): string[] {
  const { remedy } = site;
  if (remedy) return [`${remedy.summary}:`, ...indent([remedy.command])];
  if (site.suppressed) return [SUPPRESSED];
  const reasons = refusalsAt(site).map(
    ({ targets, reason, place }) => `${targets}: ${reason} (${place})`,
  );
  return ["No recommended rewrite:", ...indent(reasons)];
}

function legend(): string[] {
  return align([
    ...COVERAGES.map((coverage) => [LEGEND[coverage].mark, coverage, LEGEND[coverage].meaning]),
    [GUARDED.mark, "guarded", GUARDED.meaning],
  ]);
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function align(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, text] of row.entries()) {
      widths[column] = Math.max(widths[column] ?? 0, text.length);
    }
  }
  return rows.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}

/** A file's name may hold control characters, which a terminal would obey. */
function printable(line: string): string {
  return line.replaceAll(/\p{Cc}/gu, "\uFFFD");
}
