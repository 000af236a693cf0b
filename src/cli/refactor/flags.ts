import type { FixOptions } from "../../core/change.js";
import type { Target } from "../../refactorings/targets.js";

export interface RefactorFlags {
  readonly to?: Target;
  readonly rule?: string;
  readonly all?: boolean;
  readonly name?: string;
  readonly guard?: boolean;
  readonly write?: boolean;
  readonly project?: string;
}

/** The flags that say how to write a fix. */
export function fixOptionsOf({ name, guard }: RefactorFlags): FixOptions {
  return { name, guard };
}
