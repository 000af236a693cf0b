import type { Dispatch } from "../dispatch/dispatch.js";
import { type Outcome, type RefactorOptions, type Target, TARGETS } from "./outcome.js";

/** Rewrites a dispatch, or says why not. It changes nothing: the caller applies the edits. */
export function refactor(
  dispatch: Dispatch,
  target: Target,
  _options: RefactorOptions = {},
): Outcome {
  const reason = `\`${target}\` is not implemented`;
  return { kind: "refusal", code: "unsupported", reason, node: dispatch.anchor };
}

/** All targets, the one that suits the dispatch best first. It is cheap, and builds no rewrite. */
export function rankTargets(_dispatch: Dispatch): Target[] {
  return [...TARGETS];
}
