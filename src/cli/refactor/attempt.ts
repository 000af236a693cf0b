import type ts from "typescript";
import { cached } from "../../core/cached.js";
import type { FileEdits } from "../../edits/text-edit.js";
import { refactor } from "../../refactorings/index.js";
import type { RefactorOptions, Refusal, Rewrite, Target } from "../../refactorings/outcome.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { syntaxFaultOf } from "../../workspace/load-file.js";
import { displayPath, isInNodeModules, realPath } from "../../workspace/paths.js";
import type { ConfiguredProject } from "../../workspace/projects.js";
import { messageOf } from "../../workspace/usage-error.js";
import { newErrors } from "../../workspace/verify/new-errors.js";
import type { Workspace } from "../../workspace/workspace.js";

/** A dispatch, with the state of the files that it was read from. */
export interface Site {
  readonly dispatch: Dispatch;
  readonly workspace: Workspace;
  readonly project: ConfiguredProject;
}

export interface AppliedRewrite extends Rewrite {
  /** The workspace with the edits. */
  readonly workspace: Workspace;
}

/** Rewrites a dispatch in memory, if the result type-checks and its files can be saved. */
export function attempt(
  site: Site,
  target: Target,
  { name, guard }: RefactorOptions,
): AppliedRewrite | Refusal {
  const { dispatch, workspace, project } = site;
  const apply = cached((edits: FileEdits) => workspace.withEdits(edits));
  const verify: RefactorOptions["verify"] = (edits) =>
    newErrors(workspace, apply(edits), edits, project);
  try {
    const outcome = refactor(dispatch, target, { name, guard, verify });
    if (outcome.kind === "refusal") return outcome;
    for (const file of outcome.edits.keys()) {
      const reason = whyUneditable(file, site);
      if (reason) return { kind: "refusal", code: "uneditable", reason, node: file };
    }
    return { ...outcome, workspace: apply(outcome.edits) };
  } catch (error) {
    // One dispatch that trips the engine or the compiler should not cost the others their rewrite.
    return internalRefusal(error, dispatch);
  }
}

export function internalRefusal(error: unknown, { anchor }: Dispatch): Refusal {
  const reason = `internal error: ${messageOf(error)}`;
  return { kind: "refusal", code: "internal", reason, node: anchor };
}

function whyUneditable(file: ts.SourceFile, { workspace, dispatch }: Site): string | undefined {
  const name = displayPath(file.fileName);
  if (isInNodeModules(realPath(file.fileName))) {
    return `it would change ${name}, which is in node_modules`;
  }
  const encoding = workspace.disk.savedFile(file.fileName)?.encoding;
  if (encoding !== "UTF-8") {
    return `${name} is saved in ${encoding ?? "an unknown encoding"}, and only UTF-8 files are rewritten`;
  }
  const fault = syntaxFaultOf(file, dispatch.hierarchy.program);
  return fault && `it would change a file with a syntax error (${fault})`;
}
