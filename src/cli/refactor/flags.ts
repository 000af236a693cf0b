import type { Target } from "../../refactorings/outcome.js";

export interface RefactorFlags {
  readonly to?: Target;
  readonly all?: boolean;
  readonly name?: string;
  readonly guard?: boolean;
  readonly write?: boolean;
  readonly project?: string;
}
