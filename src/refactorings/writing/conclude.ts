import type ts from "typescript";
import type { Change, NewError, Outcome } from "../../core/change.js";
import { wouldNotCompile } from "../../core/fixes.js";
import { Offsets } from "../../edits/offsets.js";
import { walk } from "../../syntax/tree.js";
import { RefusalError, refuse } from "../refusal.js";
import type { ChangeDraft } from "./change-draft.js";

export interface Description {
  readonly summary?: string;
  /** May refuse with a better reason than the compiler's first error. */
  readonly explain?: (errors: readonly NewError[], change: Change) => void;
}

/** What comes of a change that `write` puts into the draft, type-checked if the front end can. */
export function conclude(draft: ChangeDraft, write: () => Description): Outcome {
  try {
    draft.requireEditable(draft.anchor);
    const { explain, ...words } = write();
    const change = draft.finish();
    const errors = draft.options.verify?.(change) ?? [];
    const [first] = errors;
    if (first) {
      explain?.(errors, change);
      refuse("does-not-compile", wouldNotCompile(first), nodeWith(first, change, draft));
    }
    const needsTypeCheck = draft.typeCheckReasons.length > 0;
    return { kind: "rewrite", change, ...words, drawback: draft.drawback, needsTypeCheck };
  } catch (error) {
    if (error instanceof RefusalError) return error.refusal;
    throw error;
  }
}

/** The innermost node of the code as it is now at which an error of the changed code starts. */
export function nodeWith(
  { fileName, start }: NewError,
  change: Change,
  { hierarchy, anchor }: ChangeDraft,
): ts.Node {
  const file = hierarchy.program.getSourceFile(fileName);
  const { offset } = new Offsets(change).backward(fileName, start);
  let found = anchor;
  if (!file) return found;
  walk(file, (node) => {
    const holds = node.pos <= offset && offset < node.end;
    if (holds) found = node;
    return holds;
  });
  return found;
}
