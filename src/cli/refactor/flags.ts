import type { FixOptions } from "../../core/change.js";
import type { AnyTarget } from "../../refactorings/targets.js";

export interface RefactorFlags {
  readonly to?: AnyTarget;
  readonly rule?: string;
  readonly all?: boolean;
  readonly name?: string;
  readonly closed?: boolean;
  readonly open?: boolean;
  readonly guard?: boolean;
  readonly write?: boolean;
  readonly project?: string;
}

/** The flags that say how to write a fix. */
export function fixOptionsOf({ name, guard, closed, open }: RefactorFlags): FixOptions {
  return { name, guard, form: closed ? "closed" : open ? "open" : undefined };
}
