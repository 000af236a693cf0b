import { refactorCommand, shellWord } from "../../command-line.js";
import type { Dispatch } from "../../dispatch/dispatch.js";
import { dispatchAtLine } from "../../dispatch/read-dispatch.js";
import { rankTargets } from "../../refactorings/index.js";
import { attempt } from "../refactor/attempt.js";
import { loadFile } from "../refactor/load-file.js";
import type { SelectedFile } from "../workspace/open.js";
import type { Workspace } from "../workspace/workspace.js";
import { locate } from "./locate.js";
import type { Advice, RefusedTarget } from "./model.js";

/**
 * The best target that works. Each is tried as `polymorph refactor` would try it, from its line
 * and with the type check, so the command that the report gives is not refused.
 */
export function adviceFor(
  found: Dispatch,
  workspace: Workspace,
  selected: SelectedFile,
  projectArgument: string | undefined,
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
    const outcome = attempt({ dispatch, workspace, project: selected.project }, target, {});
    if (outcome.kind === "rewrite") {
      const suffix = projectArgument ? ` --project ${shellWord(projectArgument)}` : "";
      const command = refactorCommand(location.file, location.line, target) + suffix;
      return { remedy: { target, summary: outcome.summary, command }, refusals };
    }
    const { code, reason, node } = outcome;
    refusals.push({ target, code, reason, location: locate(node) });
  }
  return { remedy: null, refusals };
}
