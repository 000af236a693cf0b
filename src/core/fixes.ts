import path from "node:path";
import type ts from "typescript";
import type { FixOptions, NewError, Refusal, TextEdit } from "./change.js";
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
export function fixesInSight({ fixes }: Finding, { sight }: Project): Fix[] {
  return fixes.filter(({ needs = "package" }) => SIGHTS.indexOf(needs) <= SIGHTS.indexOf(sight));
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
