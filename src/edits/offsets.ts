import type { Change, TextEdit } from "../core/change.js";
import { inOrder } from "./text-edit.js";

/** Follows places in files through a set of edits, in either direction. */
export class Offsets {
  readonly #edits: ReadonlyMap<string, readonly TextEdit[]>;

  constructor(change: Change) {
    this.#edits = new Map([...change].map(([fileName, edits]) => [fileName, inOrder(edits)]));
  }

  /** Where a character is after the edits, unless they replace it. */
  forward(fileName: string, offset: number): number | undefined {
    let shift = 0;
    for (const { start, end, text } of this.#edits.get(fileName) ?? []) {
      if (offset < start) break;
      if (offset < end) return undefined;
      shift += text.length - (end - start);
    }
    return offset + shift;
  }

  /** Where the text starts that took a replaced character's place. */
  startOfEditAt(fileName: string, offset: number): number {
    const before = (this.#edits.get(fileName) ?? []).filter(({ start }) => start <= offset);
    const shift = before
      .slice(0, -1)
      .reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
    return (before.at(-1)?.start ?? offset) + shift;
  }

  /** Where a character was before the edits; for one that an edit wrote, where that edit starts. */
  backward(fileName: string, offset: number): { offset: number; isNew: boolean } {
    let shift = 0;
    for (const { start, end, text } of this.#edits.get(fileName) ?? []) {
      if (offset < start + shift) break;
      if (offset < start + shift + text.length) return { offset: start, isNew: true };
      shift += text.length - (end - start);
    }
    return { offset: offset - shift, isNew: false };
  }
}
