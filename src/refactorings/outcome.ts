import type ts from "typescript";
import type { FileEdits } from "../edits/text-edit.js";

export const TARGETS = ["method", "visitor", "match"] as const;
export type Target = (typeof TARGETS)[number];

/** A compile error that some edits would bring, and that the project does not have without them. */
export interface NewError {
  readonly fileName: string;
  /** An offset into the edited text. */
  readonly start: number;
  /** The one-based line in the edited text. */
  readonly line: number;
  readonly code: number;
  readonly message: string;
}

export interface RefactorOptions {
  /** The name of the new method, visitor interface or union. It must be an identifier. */
  readonly name?: string | undefined;
  /** Keep a guard for values that are not what their type says, even where none is in sight. */
  readonly guard?: boolean | undefined;
  /** Refuse, as early as possible, a rewrite that would edit any file but the dispatch's. */
  readonly onlyFile?: boolean | undefined;
  /**
   * Type-checks edits. With it, only a rewrite that passes is returned, and one that only the
   * compiler can judge is tried. Without it such a rewrite is refused as "unverified".
   */
  readonly verify?: ((edits: FileEdits) => readonly NewError[]) | undefined;
}

export interface Rewrite {
  readonly kind: "rewrite";
  readonly target: Target;
  readonly edits: FileEdits;
  /** What it does, as a suggestion's label: "Move the branches into `Shape.area()`". */
  readonly summary: string;
}

export interface Refusal {
  readonly kind: "refusal";
  /** A stable name for the kind of refusal. With "other-files" or "unverified" the command may succeed. */
  readonly code: string;
  /** The reason, as a clause with no capital or full stop: "a branch yields". */
  readonly reason: string;
  /** The code that stands in the way. */
  readonly node: ts.Node;
}

export type Outcome = Rewrite | Refusal;
