import type ts from "typescript";
import type { TextEdit } from "../core/change.js";

export function replaceNode(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

export function insertAt(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** Whether the edit replaces a name, or the end of a larger node. */
export function overwrites({ start, end }: TextEdit, node: ts.Node): boolean {
  return start < node.end && node.end <= end;
}

export function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** Applies edits that do not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[], offset = 0): string {
  let result = "";
  let done = 0;
  for (const edit of inOrder(edits)) {
    if (edit.start - offset < done) throw new Error("Two edits overlap.");
    result += text.slice(done, edit.start - offset) + edit.text;
    done = edit.end - offset;
  }
  return result + text.slice(done);
}
