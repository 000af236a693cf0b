import ts from "../../compiler/typescript.cjs";
import { remember } from "../../core/cached.js";
import type { Substitute } from "../../edits/code.js";
import { freeName } from "../../edits/names.js";
import { insertAt } from "../../edits/text-edit.js";
import { jumpTargetOf } from "../../syntax/completion.js";
import { enclosingFunction, findAll } from "../../syntax/tree.js";
import { allPartsOf } from "../analysis/routes.js";
import { escapingJumpsIn, isBreakOutOf } from "../extraction/exits.js";
import type { Draft } from "../writing/draft.js";

/** Inside the new `switch` a bare `break` would end the `switch`, so those that meant a loop get its label. */
export function labelledBreaks(draft: Draft): Substitute {
  const { dispatch, file } = draft;
  const breaks = new Set<ts.Node>(
    allPartsOf(dispatch)
      .bodies.flatMap(escapingJumpsIn)
      .filter((jump) => ts.isBreakStatement(jump) && !jump.label && !isBreakOutOf(jump, dispatch)),
  );
  const labels = new Map<ts.Node, string>();
  const labelOf = (target: ts.Node): string => {
    if (ts.isLabeledStatement(target.parent)) return target.parent.label.text;
    const taken = findAll([enclosingFunction(target) ?? file], ts.isLabeledStatement).map(
      ({ label }) => label.text,
    );
    const label = freeName([ts.isSwitchStatement(target) ? "outer" : "loop"], (name) =>
      taken.includes(name),
    );
    draft.edit(file, insertAt(target.getStart(), `${label}: `));
    return label;
  };
  return (node) => {
    const target = breaks.has(node) && ts.isBreakStatement(node) ? jumpTargetOf(node) : undefined;
    return (
      target && `break ${remember(labels, target, () => labelOf(target))}${draft.styleAt(file).end}`
    );
  };
}
