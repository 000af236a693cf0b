import type { DispatchTarget } from "../../refactorings/targets.js";

/** What every format shows. `--format json` prints it as it is, so this shape is public. */
export interface Report {
  readonly version: 1;
  /** How many files were searched for dispatch. */
  readonly files: number;
  /** The one with the most type tests first. */
  readonly hierarchies: readonly HierarchyReport[];
  /** With `--since` only. */
  readonly since?: Changes;
}

export interface Changes {
  /** As it was given, and the commit that it stands for. */
  readonly revision: string;
  readonly commit: string;
  readonly variants: readonly NewVariant[];
}

export interface NewVariant {
  readonly name: string;
  readonly location: Location;
  /** The base or union that it joined. */
  readonly family: string;
  /** Those that throw first, then those that do nothing, then those with a default. */
  readonly sites: readonly UnawareSite[];
}

/** A dispatch with no branch for a new variant. */
export type UnawareSite = Pick<ReportedSite, "name" | "location" | "subject" | "fallback">;

export interface Location {
  /** Relative to the working directory, with forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface HierarchyReport {
  /** The name of the root. */
  readonly name: string;
  readonly location: Location;
  readonly typeTests: number;
  /** The class tree, each type before those that derive from it. */
  readonly types: readonly TreeType[];
  readonly sites: readonly ReportedSite[];
}

export interface TreeType {
  /** The name, followed by the place if another type of the tree has that name too. */
  readonly id: string;
  readonly name: string;
  readonly kind: "class" | "abstract class" | "interface";
  readonly parent: string | null;
  /** Whether values are direct instances of it, which gives it a row of cells. */
  readonly isVariant: boolean;
  readonly location: Location;
}

export const COVERAGES = ["handled", "inherited", "fallback", "missing", "excluded"] as const;
export type Coverage = (typeof COVERAGES)[number];

/** What one site does with one variant. */
export interface Cell {
  readonly coverage: Coverage;
  /** Its branch has a further condition, and where that fails no other branch takes it. */
  readonly guarded: boolean;
}

export interface ReportedSite extends Advice {
  /** The function or member that holds the dispatch. */
  readonly name: string;
  readonly location: Location;
  readonly subject: string;
  readonly typeTests: number;
  readonly fallback: "works" | "throws" | "none";
  /** By the `id` of each variant. */
  readonly cells: Readonly<Record<string, Cell>>;
  /** The cell of a class, not yet written, that derives directly from the root. */
  readonly newSubclass: Cell;
}

export interface Advice {
  readonly remedy: ReportedFix | null;
  /** The targets that were tried before the fix; all of them if there is none. */
  readonly refusals: readonly RefusedTarget[];
  /** The rules with which `polymorph check` reports the site. */
  readonly rules: readonly string[];
  /** `check` would report it but for a comment, so no fix is tried. */
  readonly suppressed: boolean;
}

export interface ReportedFix {
  readonly target: DispatchTarget;
  readonly summary: string;
  /** Prints the rewrite as a diff. Quoted for a POSIX shell. */
  readonly command: string;
}

export interface RefusedTarget {
  readonly target: DispatchTarget;
  readonly code: string;
  readonly reason: string;
  readonly location: Location;
}
