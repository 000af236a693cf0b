import type { Check } from "../../core/check.js";
import type { Diagnostic } from "../../core/run.js";
import { type AnyTarget, TYPE_TARGETS } from "../../refactorings/targets.js";
import { typeRewritesAt } from "../../refactorings/type-fixes.js";
import { dispatchAtLine } from "../../semantics/dispatch/read-dispatch.js";
import {
  diagnoseForFixing,
  type Proposal,
  proposalOf,
  proposeFixes,
  proposeRewrites,
} from "../../service/proposals.js";
import { columnOf, lineOf } from "../../syntax/tree.js";
import type { LoadedFile } from "../../workspace/load-file.js";
import type { RefactorFlags } from "./flags.js";

export interface Position {
  readonly path: string;
  readonly line: number;
  readonly column: number | undefined;
}

/** What `refactor` can do at one place. */
export interface Choices {
  /** What the flags ask for, the best first. */
  readonly proposals: readonly Proposal[];
  /** What the rules find there, if that was needed to choose. */
  readonly diagnostics: readonly Diagnostic[];
  /** Every rewrite that may apply there, whatever the flags ask for. */
  readonly others: () => Proposal[];
}

export function choicesAt(
  position: Position,
  loaded: LoadedFile,
  checks: readonly Check[],
  { rule, to }: RefactorFlags,
): Choices {
  const { file, hierarchy } = loaded;
  const { line, column } = position;
  const diagnose = (): Diagnostic[] => diagnosticsAt(position, diagnoseForFixing(loaded, checks));
  if (rule) {
    const diagnostics = diagnose();
    return { proposals: proposeFixes(diagnostics), diagnostics, others: () => [] };
  }
  const dispatch = dispatchAtLine(file, line, hierarchy, column);
  const isAtStart =
    !!dispatch &&
    [dispatch.anchor, dispatch.nodes[0]].some(
      (node) => lineOf(node) === line && [undefined, columnOf(node)].includes(column),
    );
  // A cast inside a dispatch is nearer than the dispatch, except on the line where that starts.
  const rewritesTo = (target?: AnyTarget): Proposal[] => {
    const ofDispatch = dispatch ? proposeRewrites(dispatch, target) : [];
    const typeTarget = TYPE_TARGETS.find((each) => each === target);
    if ((target && !typeTarget) || (isAtStart && target === "pull-up")) return ofDispatch;
    const ofTypes = typeRewritesAt(file, position, hierarchy, typeTarget).map(proposalOf);
    if (target === "type-parameter" && ofTypes.length > 0) return ofTypes;
    return isAtStart ? [...ofDispatch, ...ofTypes] : [...ofTypes, ...ofDispatch];
  };
  const others = (): Proposal[] => rewritesTo();
  const asked = to ? rewritesTo(to) : [];
  if (asked.length > 0) return { proposals: asked, diagnostics: [], others };
  const diagnostics = diagnose();
  const fixes = to ? [] : proposeFixes(diagnostics);
  return { proposals: fixes.length > 0 || to ? fixes : others(), diagnostics, others };
}

function diagnosticsAt(
  { line, column }: Position,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const onLine = diagnostics.filter(({ finding }) => lineOf(finding.node) === line);
  const exact = onLine.filter(({ finding }) => columnOf(finding.node) === column);
  return exact.length > 0 ? exact : onLine;
}
