import path from "node:path";
import type ts from "typescript";
import type { FixOptions, NewError, Outcome, Refusal, TextEdit } from "./change.js";
import type { Finding, Fix, MessageData } from "./check.js";
import { type Project, SIGHTS } from "./project.js";

/** A fix that edits the file of `node` alone. `edit` gives nothing where it cannot vouch for the result. */
export function fixInFile<TitleId extends string>(
  titleId: TitleId,
  data: MessageData,
  node: ts.Node,
  edit: () => readonly TextEdit[] | undefined,
): Fix<TitleId> {
  return {
    titleId,
    data,
    applicability: "suggested",
    compute() {
      const edits = edit();
      return edits
        ? { kind: "rewrite", change: new Map([[node.getSourceFile().fileName, edits]]) }
        : {
            kind: "refusal",
            code: "unsafe",
            reason: "the result might not compile, or might behave differently",
            node,
          };
    },
  };
}

/** The fixes of a finding that the project sees enough for. No other place withholds one for that. */
export function fixesInSight({ fixes }: Finding, project: Project): Fix[] {
  const { sight } = project;
  return fixes.filter(
    ({ needs = "package", changes }) =>
      SIGHTS.indexOf(needs) <= SIGHTS.indexOf(sight) ||
      (sight === "package" && changes && project.isUsedOutOfSight?.(changes) === false),
  );
}

/** What each fix of a finding comes to within its file. One that needs the workspace is left to the command. */
export function attemptsInFile(
  finding: Finding,
  project: Project,
): { fix: Fix; outcome: Outcome }[] {
  const seen = fixesInSight(finding, project);
  const reason = "code outside this TypeScript project may depend on what it changes";
  return (project.sight === "file" ? seen : finding.fixes).map((fix) => ({
    fix,
    outcome: seen.includes(fix)
      ? fix.compute({ onlyFile: true })
      : { kind: "refusal", code: "other-files", reason, node: finding.node },
  }));
}

/** Whether a fix that was refused within one file may succeed with the command. */
export function mayWorkInCommand({ code }: Refusal): boolean {
  return code === "other-files" || code === "unverified";
}

/** Computes a fix for any files, without the type check that takes most of the time. */
export const ASSUME_IT_COMPILES: FixOptions = { verify: () => [] };

/** The reason for refusing a change that brings this error. */
export function wouldNotCompile({ fileName, message }: NewError): string {
  return `the result would not compile (${path.basename(fileName)}: ${message.split("\n")[0] ?? ""})`;
}
