import type ts from "typescript";
import { cached } from "../core/cached.js";
import type { Change, FixOptions, Refusal } from "../core/change.js";
import { wouldNotCompile } from "../core/fixes.js";
import { syntaxFaultOf } from "../workspace/load-file.js";
import { displayPath, isInNodeModules, realPath } from "../workspace/paths.js";
import type { ConfiguredProject } from "../workspace/projects.js";
import { messageOf } from "../workspace/usage-error.js";
import { newErrors } from "../workspace/verify/new-errors.js";
import { harmToComponents, unreadableUserOf } from "../workspace/verify/unseen-harm.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Proposal } from "./proposals.js";

export interface AppliedFix {
  readonly kind: "rewrite";
  readonly change: Change;
  /** What it does, with no full stop. */
  readonly summary: string;
  readonly note?: string | undefined;
  readonly drawback?: string | undefined;
  /** The workspace with the change. */
  readonly workspace: Workspace;
}

/** Applies a fix in memory, if the result type-checks and its files can be saved. */
export function attempt(
  { fix, title, node }: Proposal,
  workspace: Workspace,
  project: ConfiguredProject,
  options: FixOptions,
): AppliedFix | Refusal {
  const apply = cached((change: Change) => workspace.withChange(change));
  const verify = cached((change: Change) => newErrors(workspace, apply(change), change, project));
  return refusingOnError(node, () => {
    const outcome = fix.compute({ ...options, verify });
    if (outcome.kind === "refusal") return outcome;
    const { change, summary = title.replace(/\.$/, "") } = outcome;
    const program = workspace.wholeProgramFor(project);
    for (const file of [...change.keys()].flatMap((name) => program.getSourceFile(name) ?? [])) {
      const reason = whyUneditable(file, program, workspace);
      if (reason) return { kind: "refusal", code: "uneditable", reason, node: file };
    }
    const harm = harmToComponents(workspace, apply(change), change, project);
    if (harm) return { kind: "refusal", code: "uneditable", reason: harm, node };
    const unread = unreadableUserOf(change, workspace, project);
    if (unread) return { kind: "refusal", code: "unreadable", reason: unread, node };
    const [error] = verify(change);
    return error
      ? { kind: "refusal", code: "does-not-compile", reason: wouldNotCompile(error), node }
      : { ...outcome, summary, workspace: apply(change) };
  });
}

/** One fix that trips the engine or the compiler should not cost the others theirs. */
export function refusingOnError<Result>(node: ts.Node, compute: () => Result): Result | Refusal {
  try {
    return compute();
  } catch (error) {
    return {
      kind: "refusal",
      code: "internal",
      reason: `internal error: ${messageOf(error)}`,
      node,
    };
  }
}

function whyUneditable(
  file: ts.SourceFile,
  program: ts.Program,
  workspace: Workspace,
): string | undefined {
  const name = displayPath(file.fileName);
  // An editor's new file is not on disk yet.
  const saved = workspace.disk.savedFile(file.fileName);
  if (saved && isInNodeModules(realPath(file.fileName))) {
    return `it would change ${name}, which is in node_modules`;
  }
  if (saved && saved.encoding !== "UTF-8") {
    return `${name} is saved in ${saved.encoding}, and only UTF-8 files are rewritten`;
  }
  const fault = syntaxFaultOf(file, program);
  return fault && `it would change a file with a syntax error (${fault})`;
}
