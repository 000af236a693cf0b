import { remember } from "../../core/cached.js";
import { counted, listNames, listPhrases } from "../../core/prose.js";
import type { DispatchTarget } from "../../refactorings/targets.js";
import type { Cell, Coverage, HierarchyReport, Location, Report, ReportedSite } from "./model.js";

/** Each coverage has a shape of its own, so that no format depends on colour. */
export const LEGEND: Record<Coverage, { mark: string; meaning: string }> = {
  handled: { mark: "●", meaning: "a branch names it" },
  inherited: { mark: "↑", meaning: "takes the branch of a base class" },
  fallback: { mark: "○", meaning: "gets the default" },
  missing: { mark: "✕", meaning: "falls to nothing or to a throw" },
  excluded: { mark: "·", meaning: "cannot get there" },
};

export const GUARDED = { mark: "?", meaning: "only if a further condition holds" };
export const SUPPRESSED = "A comment suppresses its findings, so it is left alone.";
export const NEW_SUBCLASS = "a new subclass";

const EFFECTS_ON_NEW_SUBCLASS: readonly [Coverage, string][] = [
  ["missing", "is missed"],
  ["fallback", "gets the default"],
  ["inherited", "takes the root's branch"],
];

export function markOf({ coverage, guarded }: Cell): string {
  return LEGEND[coverage].mark + (guarded ? GUARDED.mark : "");
}

export function placeOf({ file, line }: Location): string {
  return `${file}:${line}`;
}

export function summaryOf({ files, hierarchies }: Report): string {
  const searched = counted(files, "file");
  if (hierarchies.length === 0) return `No dispatch on a class hierarchy in ${searched}.`;
  const sites = counted(hierarchies.flatMap(({ sites }) => sites).length, "dispatch site");
  return `${sites} on ${counted(hierarchies.length, "hierarchy", "hierarchies")}, in ${searched}.`;
}

export function variantCountOf({ types }: HierarchyReport): number {
  return types.filter(({ isVariant }) => isVariant).length;
}

export function sizeOf(hierarchy: HierarchyReport): string {
  const { typeTests, sites } = hierarchy;
  const variants = counted(variantCountOf(hierarchy), "variant");
  return `${counted(typeTests, "type test")} at ${counted(sites.length, "site")}, ${variants}`;
}

/**
 * What becomes of a new subclass: "is missed at 2 sites and gets the default at 1 site". With
 * `isDetailed`, the sites that miss it are named.
 */
export function effectOnNewSubclass({ sites }: HierarchyReport, isDetailed = false): string {
  const clauses = EFFECTS_ON_NEW_SUBCLASS.flatMap(([coverage, effect]) => {
    const names = sites.flatMap((site) =>
      site.newSubclass.coverage === coverage ? site.name : [],
    );
    if (names.length === 0) return [];
    const detail =
      isDetailed && coverage === "missing" ? ` (${listNames([...new Set(names)])})` : "";
    return `${effect} at ${counted(names.length, "site")}${detail}`;
  });
  return clauses.length > 0 ? listPhrases(clauses) : "reaches no site";
}

/** The variants that a site misses today. */
export function missingAt({ cells }: ReportedSite): string[] {
  return Object.entries(cells).flatMap(([id, { coverage }]) => (coverage === "missing" ? id : []));
}

export function describeSite({ typeTests, subject, fallback }: ReportedSite): string {
  const rest = {
    works: "the rest get a default",
    throws: "the rest throw",
    none: "the rest fall to nothing",
  }[fallback];
  return `${counted(typeTests, "test")} of \`${subject}\`; ${rest}.`;
}

/** Why a site has no fix, with the targets that share a reason taken together. */
export function refusalsAt({
  refusals,
}: ReportedSite): { targets: string; reason: string; place: string }[] {
  const groups = new Map<string, { targets: DispatchTarget[]; reason: string; place: string }>();
  for (const { target, reason, location } of refusals) {
    const place = placeOf(location);
    remember(groups, `${place} ${reason}`, () => ({ targets: [], reason, place })).targets.push(
      target,
    );
  }
  return Array.from(groups.values(), (group) => ({ ...group, targets: group.targets.join(", ") }));
}
