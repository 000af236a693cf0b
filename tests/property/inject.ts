import path from "node:path";
import ts from "typescript";
import { applyEdits, type Change, type TextEdit } from "../../src/edits/text-edit.js";
import { walk } from "../../src/syntax/tree.js";
import { type Files, ROOT } from "../support/project.js";
import type { Mutation } from "./mutations.js";

/** The rewritten files with one fault in them, for each place where the rewrite's own text takes it. */
export function mutantsOf(rewritten: Files, edits: Change, mutate: Mutation): Files[] {
  return [...edits].flatMap(([fileName, changes]) => {
    const name = path.posix.relative(ROOT, fileName);
    const text = rewritten[name] ?? "";
    const written = spansAfter(changes);
    const mutants = new Set<string>();
    walk(ts.createSourceFile(name, text, ts.ScriptTarget.ES2022, true), (node) => {
      const fault = mutate(node);
      if (fault && written.some(({ start, end }) => start <= fault.start && fault.start < end)) {
        mutants.add(applyEdits(text, [fault]));
      }
    });
    return [...mutants].map((mutant) => ({ ...rewritten, [name]: mutant }));
  });
}

/** Where the edits' text lies once they are applied. */
function spansAfter(edits: readonly TextEdit[]) {
  let shift = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(({ start, end, text }) => {
      const span = { start: start + shift, end: start + shift + text.length };
      shift += text.length - (end - start);
      return span;
    });
}
