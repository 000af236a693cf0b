import type ts from "typescript";

/** Replaces the text from `start` up to `end`, both offsets into `ts.SourceFile#text`. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type FileEdits = ReadonlyMap<ts.SourceFile, readonly TextEdit[]>;

export function replaceNode(node: ts.Node, text: string): TextEdit {
  return { start: node.getStart(), end: node.end, text };
}

export function insertAt(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** Applies edits that do not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[], offset = 0): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start - offset < done) throw new Error("Two edits overlap.");
    result += text.slice(done, edit.start - offset) + edit.text;
    done = edit.end - offset;
  }
  return result + text.slice(done);
}
