import { cached, remember } from "../../core/cached.js";
import { rewriteCommand } from "../../core/command-line.js";
import { ASSUME_IT_COMPILES } from "../../core/fixes.js";
import type { Diagnostic } from "../../core/run.js";
import { rankTargets } from "../../refactorings/rank.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { dispatchAtLine } from "../../semantics/dispatch/read-dispatch.js";
import { attempt, refusingOnError } from "../../service/attempt.js";
import { commandContextOf, diagnoseDispatches } from "../../service/diagnose.js";
import { proposeRewrite } from "../../service/proposals.js";
import { loadFile } from "../../workspace/load-file.js";
import type { SelectedFile } from "../../workspace/open.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { ReportOptions } from "./flags.js";
import { locate } from "./locate.js";
import type { Advice, RefusedTarget } from "./model.js";

/** What `check` says of a dispatch, and the best rewrite that is recommended. */
export function adviceFor(
  found: Dispatch,
  workspace: Workspace,
  selected: SelectedFile,
  options: ReportOptions,
): Advice {
  const diagnostics =
    remember(diagnosticsByFile(workspace), selected, () =>
      diagnoseDispatches(workspace, selected),
    ).get(found.anchor.getStart()) ?? [];
  const shown = diagnostics.filter(({ suppressions }) => suppressions.length === 0);
  const rules = shown.map(({ check }) => check.name);
  const suppressed = diagnostics.length > 0 && shown.length === 0;
  const { remedy, refusals } = suppressed
    ? { remedy: null, refusals: [] }
    : bestRewriteOf(found, workspace, selected, options);
  return { remedy, refusals, rules, suppressed };
}

const diagnosticsByFile = cached(
  (_: Workspace) => new Map<SelectedFile, Map<number, Diagnostic[]>>(),
);

function bestRewriteOf(
  found: Dispatch,
  workspace: Workspace,
  selected: SelectedFile,
  { verify, project }: ReportOptions,
): Pick<Advice, "remedy" | "refusals"> {
  // The report reads all projects under one's options, and the command this file's under its own.
  const { line, column } = locate(found.anchor);
  const { file, hierarchy } = loadFile(workspace, selected);
  const dispatch = dispatchAtLine(file, line, hierarchy, column) ?? found;

  const refusals: RefusedTarget[] = [];
  for (const target of rankTargets(dispatch)) {
    const proposal = proposeRewrite(dispatch, target);
    const { fix, node, title } = proposal;
    const outcome = verify
      ? attempt(proposal, workspace, selected.project, { onlyRecommended: true })
      : refusingOnError(node, () => fix.compute({ ...ASSUME_IT_COMPILES, onlyRecommended: true }));
    if (outcome.kind === "rewrite") {
      const command = rewriteCommand(fix.choice, commandContextOf(project));
      return { remedy: { target, summary: outcome.summary ?? title, command }, refusals };
    }
    const { code, reason } = outcome;
    refusals.push({ target, code, reason, location: locate(outcome.node) });
  }
  return { remedy: null, refusals };
}
