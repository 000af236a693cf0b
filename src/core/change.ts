import type ts from "typescript";

/** Replaces the text from `start` up to `end`, both offsets into `ts.SourceFile#text`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits to any number of files, by file name. */
export type Change = ReadonlyMap<string, readonly TextEdit[]>;

/** A compile error that a change would bring, and that the project does not have without it. */
export interface NewError {
  readonly fileName: string;
  /** An offset into the edited text. */
  readonly start: number;
  /** The one-based line in the edited text. */
  readonly line: number;
  readonly code: number;
  readonly message: string;
}

/** What a front end can do with a change, and what its user asked for. */
export interface FixOptions {
  /** The name of what the fix declares, such as a new method. It must be an identifier. */
  readonly name?: string | undefined;
  /** Whether a new subclass must fail to compile. By default it must, unless the root is published. */
  readonly form?: "closed" | "open" | undefined;
  /** Refuse, as early as possible, a rewrite that has a drawback. */
  readonly onlyRecommended?: boolean | undefined;
  /** Refuse a rewrite that would drop a branch because no value reaches it. */
  readonly keepsBranches?: boolean | undefined;
  /** Whether to guard against values that are not what their type says. By default, where one is in sight. */
  readonly guard?: boolean | undefined;
  /** Refuse, as early as possible, a change to any file but the finding's. */
  readonly onlyFile?: boolean | undefined;
  /**
   * Type-checks a change. With it, a fix that only the compiler can judge is tried. Without it such
   * a fix is refused as "unverified".
   */
  readonly verify?: ((change: Change) => readonly NewError[]) | undefined;
}

export interface Rewrite {
  readonly kind: "rewrite";
  readonly change: Change;
  /** What it does, where that says more than the fix's title: "Move the branches into `Shape.area()`". */
  readonly summary?: string;
  /** Sentences that go with the summary, with no last full stop. */
  readonly note?: string;
  /** Why the code is no better for it, as a clause. A rewrite with none is recommended. */
  readonly drawback?: string | undefined;
  /** Whether only `verify` vouches that it compiles. */
  readonly needsTypeCheck?: boolean;
}

export interface Refusal {
  readonly kind: "refusal";
  /** A stable name for the kind of refusal. With "other-files" or "unverified" the command may succeed. */
  readonly code: string;
  /** A clause with no capital or full stop: "a branch yields". */
  readonly reason: string;
  /** The code that stands in the way. */
  readonly node: ts.Node;
}

export type Outcome = Rewrite | Refusal;
