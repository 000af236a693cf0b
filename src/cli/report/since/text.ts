import { counted } from "../../../core/prose.js";
import type { Changes, UnawareSite } from "../model.js";
import { placeOf } from "../wording.js";

export const FALLBACK_WORDS: Record<UnawareSite["fallback"], string> = {
  throws: "throws",
  none: "does nothing",
  works: "gives the default",
};

/** `quote` marks what came from the user or their code. */
export function summaryOfChanges(
  { revision, variants }: Changes,
  quote = (text: string) => text,
): string {
  if (variants.length === 0) return `No new variant since ${quote(revision)}.`;
  const count = new Set(
    variants.flatMap(({ sites }) => sites.map(({ location }) => JSON.stringify(location))),
  ).size;
  const lack =
    count === 0 ? "No dispatch lacks" : counted(count, "dispatch lacks", "dispatches lack");
  return `${counted(variants.length, "new variant")} since ${quote(revision)}. ${lack} a branch.`;
}

export function formatChanges(changes: Changes): string {
  const sections = changes.variants.map(({ name, location, family, sites }) =>
    [
      `${name}, new in ${family} (${placeOf(location)})`,
      ...sites.map(
        (site) => `  ${placeOf(site.location)}  ${site.name} ${FALLBACK_WORDS[site.fallback]}`,
      ),
      ...(sites.length === 0 ? ["  No dispatch lacks a branch for it."] : []),
    ].join("\n"),
  );
  return `${[summaryOfChanges(changes), ...sections].join("\n\n")}\n`;
}
