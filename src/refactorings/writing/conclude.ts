import ts from "../../compiler/typescript.cjs";
import type { Change, NewError, Outcome } from "../../core/change.js";
import type { Fix, MessageData } from "../../core/check.js";
import { wouldNotCompile } from "../../core/fixes.js";
import { Offsets } from "../../edits/offsets.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isBinding } from "../../semantics/modules/bindings.js";
import { declarationsLeftUnused } from "../../semantics/modules/unused-names.js";
import { walk } from "../../syntax/tree.js";
import { RefusalError, refuse } from "../refusal.js";
import { ChangeDraft } from "./change-draft.js";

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

/** A rule's own fix that may edit any file. `write` refuses, or asks for a type check, as a rewrite does. */
export function draftedFix<TitleId extends string>(
  titleId: TitleId,
  data: MessageData,
  anchor: ts.Node,
  hierarchy: Hierarchy,
  write: (draft: ChangeDraft) => void,
): Fix<TitleId> {
  return {
    titleId,
    data,
    applicability: "suggested",
    compute(options) {
      const draft = new ChangeDraft(anchor, hierarchy, options);
      return conclude(draft, () => {
        write(draft);
        return {};
      });
    },
  };
}

/** Refuses to remove code that holds the last use of a name, where that is an error. Imports go with it. */
export function requireNoneLeftUnused(
  removed: readonly ts.Node[],
  { hierarchy }: ChangeDraft,
): void {
  const isKept = (each: ts.Declaration): boolean => !isBinding(each) && !ts.isParameter(each);
  const unused = declarationsLeftUnused(removed, hierarchy).find(isKept);
  const name = unused && ts.getNameOfDeclaration(unused);
  if (name) refuse("does-not-compile", `\`${name.getText()}\` would be left unused`, name);
}
