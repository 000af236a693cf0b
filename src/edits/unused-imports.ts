import type ts from "typescript";
import type { TextEdit } from "../core/change.js";
import type { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { importStatementsOf } from "../semantics/modules/bindings.js";
import { LoadOrder } from "../semantics/modules/load-order.js";
import { FileImports } from "./imports/file-imports.js";
import { styleOf } from "./style.js";

/** The edits, with more that remove the imports they leave unused. */
export function withoutUnusedImports(
  file: ts.SourceFile,
  edits: readonly TextEdit[],
  hierarchy: Hierarchy,
): TextEdit[] {
  const imports = new FileImports(file, styleOf(file), hierarchy);
  imports.review(edits);
  const stopped = new Set(importStatementsOf(file).filter((each) => imports.losesValues(each)));
  const verdict = LoadOrder.of(hierarchy).judge({
    started: new Set(),
    stopped,
    appended: new Map(),
  });
  return [...imports.edits("kept" in verdict ? verdict.kept : stopped, false), ...edits];
}
