import type ts from "typescript";
import type { FixOptions } from "../../core/change.js";
import type { Route } from "../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { partsOn } from "../analysis/routes.js";
import { ChangeDraft } from "./change-draft.js";

/** What an earlier attempt at the same rewrite showed to be needed. */
export interface Concessions {
  /** Generic classes whose branch does not compile with the class's own type parameters. */
  readonly loosened: ReadonlySet<Entity>;
  /** The subject's own type arguments were tried for those classes, and did not do. */
  readonly needsAny: boolean;
  /** Pass what the branches use from other modules as arguments, since importing it is unsafe. */
  readonly passesImports: boolean;
  /** Why the closed form cannot be written, as a clause. */
  readonly staysOpen: string | undefined;
}

export const NO_CONCESSIONS: Concessions = {
  loosened: new Set(),
  needsAny: false,
  passesImports: false,
  staysOpen: undefined,
};

/** One attempt at the rewrite of a dispatch. */
export class Draft extends ChangeDraft {
  /** The generic classes that could be loosened, by the name of the class or member with their code. */
  readonly loosenable = new Map<string, Entity[]>();
  /** The guards and statements of the dispatch that the new code holds. */
  readonly carried = new Set<ts.Node>();
  /** Whether a loosened class got the subject's type arguments, so that `any` is still to be tried. */
  isShortOfAny = false;

  constructor(
    readonly dispatch: Dispatch,
    options: FixOptions,
    readonly concessions: Concessions,
  ) {
    super(dispatch.anchor, dispatch.hierarchy, options, dispatch.nodes);
  }

  /** Notes that the code on these routes is written again. */
  carry(routes: readonly Route[]): void {
    for (const node of partsOn(routes, this.dispatch).nodes) this.carried.add(node);
  }
}
