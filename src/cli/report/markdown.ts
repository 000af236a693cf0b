import type { Changes, Report } from "./model.js";
import { FALLBACK_WORDS, summaryOfChanges } from "./since/text.js";
import { missingAt, placeOf, sizeOf, summaryOf } from "./wording.js";

/** A code span, in which a name cannot become a link, a mention or HTML. */
function span(text: string): string {
  const line = text.replaceAll(/\s+/g, " ");
  const longest = Math.max(0, ...Array.from(line.matchAll(/`+/g), ([run]) => run.length));
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return fence + pad + line + pad + fence;
}

export function formatMarkdown(report: Report): string {
  const sections = report.hierarchies.flatMap((hierarchy) => [
    `### ${span(hierarchy.name)}`,
    `${sizeOf(hierarchy)}. It is declared at ${span(placeOf(hierarchy.location))}.`,
    hierarchy.sites
      .map((site) => {
        const missing = missingAt(site).map(span).join(", ");
        const command = site.remedy ? `\n  - ${span(site.remedy.command)}` : "";
        return `- ${span(site.name)} at ${span(placeOf(site.location))}${missing && ` misses ${missing}`}${command}`;
      })
      .join("\n"),
  ]);
  return `${["## Dispatch on hierarchies", summaryOf(report), ...sections].join("\n\n")}\n`;
}

export function formatChangesAsMarkdown(changes: Changes): string {
  const sections = changes.variants.flatMap(({ name, location, family, sites }) => [
    `### ${span(name)}`,
    `New in ${span(family)}, at ${span(placeOf(location))}.`,
    sites
      .map(
        (site) =>
          `- ${span(site.name)} at ${span(placeOf(site.location))} ${FALLBACK_WORDS[site.fallback]}`,
      )
      .join("\n") || "No dispatch lacks a branch for it.",
  ]);
  return `${["## New variants", summaryOfChanges(changes, span), ...sections].join("\n\n")}\n`;
}
