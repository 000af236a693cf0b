import type ts from "typescript";
import type { Extraction } from "../extraction/plan.js";
import type { Input } from "./inputs.js";
import type { Recursion } from "./recursion.js";

export interface MethodPlan {
  readonly extraction: Extraction;
  readonly inputs: readonly Input[];
  readonly inputNames: ReadonlyMap<ts.Node, string>;
  readonly recursions: ReadonlyMap<ts.Node, Recursion>;
  /** What the subject is called inside nested functions that have a `this` of their own. */
  readonly alias: string;
}
