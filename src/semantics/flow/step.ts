import type ts from "typescript";

/** A condition with the way it came out. */
export interface TestOutcome {
  readonly node: ts.Expression;
  readonly holds: boolean;
  /** What `node` was compared with, if it is the label of a `case`. */
  readonly operand?: ts.Expression;
}

/** Something that happens as code runs and that may bear on what a value is. */
export type Event =
  | { readonly kind: "start"; readonly container: ts.Node }
  | { readonly kind: "join" }
  | ({ readonly kind: "test" } & TestOutcome)
  | { readonly kind: "write"; readonly target: ts.Expression; readonly value?: ts.Expression }
  /** Other code runs: a call, `new`, `await` or `yield`. */
  | { readonly kind: "action"; readonly node: ts.Node }
  /** A `for…of` has been through all its elements, each of which got to `bodyEnd`. */
  | { readonly kind: "iterated"; readonly loop: ts.ForOfStatement; readonly bodyEnd: Step };

/** An event, with the steps that can come directly before it. */
export type Step = Event & { readonly previous: Step[] };

/**
 * What a step means to a search along one route: the value cannot have come this way, it can, or
 * (undefined) the steps before must tell.
 */
export type Verdict = "closed" | "open" | undefined;

/** Searches backwards from a step for a route that is judged open before any step closes it. */
export function hasOpenRoute(from: Step, judge: (step: Step) => Verdict): boolean {
  const steps = new Set([from]);
  for (const step of steps) {
    const verdict = judge(step);
    if (verdict === "open") return true;
    if (!verdict) for (const previous of step.previous) steps.add(previous);
  }
  return false;
}

export function openIf(isOpen: boolean): Verdict {
  return isOpen ? "open" : "closed";
}
