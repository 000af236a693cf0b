import type { TextEdit } from "../../core/change.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { RefusalError } from "../refusal.js";
import { Draft, NO_CONCESSIONS } from "./draft.js";

/** The edits of a change to the dispatch's own file, imports included. None if `write` declines. */
export function editsInFile(
  dispatch: Dispatch,
  write: (draft: Draft) => boolean,
): readonly TextEdit[] | undefined {
  const draft = new Draft(dispatch, { onlyFile: true }, NO_CONCESSIONS);
  try {
    return write(draft) ? draft.finish().get(draft.file.fileName) : undefined;
  } catch (error) {
    if (error instanceof RefusalError) return undefined;
    throw error;
  }
}
