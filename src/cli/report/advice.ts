import { refactorCommand, shellWord } from "../../core/command-line.js";
import { refactor } from "../../refactorings/index.js";
import type { Outcome, Target } from "../../refactorings/outcome.js";
import { rankTargets } from "../../refactorings/rank.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { dispatchAtLine } from "../../semantics/dispatch/read-dispatch.js";
import { loadFile } from "../../workspace/load-file.js";
import type { SelectedFile } from "../../workspace/open.js";
import type { Workspace } from "../../workspace/workspace.js";
import { attempt, internalRefusal } from "../refactor/attempt.js";
import type { ReportOptions } from "./flags.js";
import { locate } from "./locate.js";
import type { Advice, RefusedTarget } from "./model.js";

/** The best target that is not refused, for the dispatch that the command would find by its line. */
export function adviceFor(
  found: Dispatch,
  workspace: Workspace,
  selected: SelectedFile,
  { verify, project }: ReportOptions,
): Advice {
  const location = locate(found.anchor);
  const { file, hierarchy } = loadFile(workspace, selected);
  const dispatch = dispatchAtLine(file, location.line, hierarchy);
  if (dispatch?.anchor.pos !== found.anchor.pos) {
    const reason = "the command cannot single it out by its line";
    const refusal = { code: "ambiguous-line", reason, location };
    return { remedy: null, refusals: rankTargets(found).map((target) => ({ target, ...refusal })) };
  }

  const refusals: RefusedTarget[] = [];
  for (const target of rankTargets(dispatch)) {
    const outcome = verify
      ? attempt({ dispatch, workspace, project: selected.project }, target, {})
      : sketch(dispatch, target);
    if (outcome.kind === "rewrite") {
      const suffix = project ? ` --project ${shellWord(project)}` : "";
      const command = refactorCommand(location.file, location.line, target) + suffix;
      return { remedy: { target, summary: outcome.summary, command }, refusals };
    }
    const { code, reason, node } = outcome;
    refusals.push({ target, code, reason, location: locate(node) });
  }
  return { remedy: null, refusals };
}

/** The rewrite, on the assumption that it compiles. A type check for each site takes long. */
function sketch(dispatch: Dispatch, target: Target): Outcome {
  try {
    return refactor(dispatch, target, { verify: () => [] });
  } catch (error) {
    return internalRefusal(error, dispatch);
  }
}
