import type ts from "typescript";
import * as rules from "../../rules/index.js";
import { remember } from "../core/cached.js";
import type { Check, Fix, Preset } from "../core/check.js";
import type { CommandContext } from "../core/command-line.js";
import type { Project } from "../core/project.js";
import { type CheckResults, type Diagnostic, runChecks } from "../core/run.js";
import { isTypeScript } from "../syntax/components.js";
import type { SelectedFile } from "../workspace/open.js";
import { displayPath, resolveArgument } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";

export const CHECKS: readonly Check[] = Object.values(rules);

const DISPATCH_CHECKS = CHECKS.filter(({ findsDispatches }) => findsDispatches);

/** What checks find in a file, as its own project sees it. `check`, `report` and `refactor --all` all ask here. */
export function diagnose(
  workspace: Workspace,
  selected: SelectedFile,
  preset: Preset,
  checks: readonly Check[] = CHECKS,
): CheckResults {
  const project = projectOf(workspace.programOf(selected.project));
  const file = project.program.getSourceFile(selected.fileName);
  return file && isChecked(workspace, selected)
    ? runChecks(checks, preset, file, project)
    : { diagnostics: [], invalidComments: [] };
}

export function isChecked(workspace: Workspace, { fileName }: SelectedFile): boolean {
  return isTypeScript(fileName, workspace.textOf(fileName) ?? "");
}

export function projectOf(program: ts.Program): Project {
  return { program, sight: "workspace", pathOf: displayPath };
}

/** The diagnostics of `recommended` that offer to rewrite a dispatch, by the offset of its anchor. */
export function diagnoseDispatches(
  workspace: Workspace,
  selected: SelectedFile,
): Map<number, Diagnostic[]> {
  const byAnchor = new Map<number, Diagnostic[]>();
  for (const diagnostic of diagnose(workspace, selected, "recommended", DISPATCH_CHECKS)
    .diagnostics) {
    const { node, fixes } = diagnostic.finding;
    const fix = fixes.find(keepsBehaviour);
    if (fix) remember(byAnchor, (fix.choice?.anchor ?? node).getStart(), () => []).push(diagnostic);
  }
  return byAnchor;
}

export function keepsBehaviour({ choice, applicability }: Fix): boolean {
  return !!choice || applicability === "safe";
}

/** Where a printed command will run: in the current folder, with the same `--project`. */
export function commandContextOf(tsconfig: string | undefined): CommandContext {
  return { pathOf: displayPath, tsconfig: tsconfig && resolveArgument(tsconfig) };
}
