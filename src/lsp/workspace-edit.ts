import { diffArrays } from "diff";
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { ChangedFile } from "../workspace/workspace.js";
import type { EditorState } from "./state.js";

/** One edit for all files. With versions, the editor refuses it once an open file has changed. */
export function toWorkspaceEdit(
  files: readonly ChangedFile[],
  state: EditorState,
  hasVersions: boolean,
): WorkspaceEdit {
  const documentChanges = files.map(({ fileName, before, after }) => ({
    textDocument: {
      uri: state.uriOf(fileName),
      version: state.documentOf(fileName)?.version ?? null,
    },
    edits: editsBetween(before, after),
  }));
  if (hasVersions) return { documentChanges };
  const entries = documentChanges.map(
    ({ textDocument, edits }) => [textDocument.uri, edits] as const,
  );
  return { changes: Object.fromEntries(entries) };
}

/** Only the lines that differ, so that the cursor, marks and folds stay where they are. */
function editsBetween(before: string, after: string): TextEdit[] {
  const document = TextDocument.create("", "", 0, before);
  const linesOf = (text: string): string[] => text.split(/(?<=\n)/);
  const edits: TextEdit[] = [];
  let offset = 0;
  let open: TextEdit | undefined;
  for (const { value, added, removed } of diffArrays(linesOf(before), linesOf(after))) {
    const text = value.join("");
    const start = document.positionAt(offset);
    if (!added) offset += text.length;
    if (!added && !removed) {
      open = undefined;
      continue;
    }
    if (!open) edits.push((open = { range: { start, end: start }, newText: "" }));
    if (added) open.newText += text;
    else open.range.end = document.positionAt(offset);
  }
  return edits;
}
