import type ts from "typescript";
import type { ForeignValues } from "../analysis/foreign-values.js";
import type { Parts } from "../analysis/routes.js";
import type { Draft } from "../writing/draft.js";
import type { TypeText } from "../writing/type-text.js";
import type { Awaits } from "./awaits.js";
import type { Exits } from "./exits.js";
import type { Output } from "./outputs.js";

/** How branches become functions, and one call of those takes their place: all that `method` and `visitor` share. */
export interface Extraction {
  readonly draft: Draft;
  /** The source that moves. */
  readonly parts: Parts;
  readonly foreignValues: ForeignValues | undefined;
  readonly exits: Exits;
  readonly awaits: Awaits;
  /** The outer variables that the functions assign a copy of. */
  readonly outputs: readonly Output[];
  /** Those of them that the functions return, and the call assigns. */
  readonly results: readonly Output[];
  /** The assignments that become `return`s. */
  readonly finals: ReadonlySet<ts.Node>;
  /** What the functions return; none for `void`. */
  readonly type: TypeText | undefined;
}

export type Plan = Omit<Extraction, "type">;
