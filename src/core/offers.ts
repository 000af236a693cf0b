import type { Outcome, Rewrite, TextEdit } from "./change.js";
import type { Check, Finding, Fix, MessageData } from "./check.js";
import { type CommandContext, fixCommand } from "./command-line.js";
import { ASSUME_IT_COMPILES, attemptsInFile, mayWorkInCommand } from "./fixes.js";
import { titleOf } from "./messages.js";
import type { Project } from "./project.js";

/** A fix with its edits, all of which fall in the finding's file. */
export interface LocalFix {
  readonly fix: Fix;
  readonly rewrite: Rewrite;
  readonly edits: readonly TextEdit[];
}

/** What a linter can give with a finding. */
export interface Offer {
  /** The finding's data, with the `advice` that ends its message. */
  readonly data: MessageData;
  readonly suggestions: readonly LocalFix[];
  /** What `--fix` applies. */
  readonly automatic: LocalFix | undefined;
}

export interface Linting extends CommandContext {
  readonly project: Project;
  /**
   * Whether the user can apply suggestions. Where not, each fix is given as a command, and there is
   * time to work out a change to other files before recommending it.
   */
  readonly hasQuickFixes: boolean;
}

/** Computes the fixes that fit in the finding's file, and says in its message how to get the best one. */
export function offerFor(check: Check, finding: Finding, linting: Linting): Offer {
  const { fileName } = finding.node.getSourceFile();
  const attempts = attemptsInFile(finding, linting.project);
  const local = attempts.flatMap(({ fix, outcome }) =>
    outcome.kind === "rewrite"
      ? { fix, rewrite: outcome, edits: outcome.change.get(fileName) ?? [] }
      : [],
  );
  let advice: string | undefined;
  for (const { fix, outcome } of attempts)
    advice ??= adviceOn(fix, outcome, check, finding, linting);
  advice ??= finding.advice;
  return {
    data: { ...finding.data, advice: advice ? ` ${advice}` : "" },
    suggestions: check.offers?.includes("suggested") ? local : [],
    automatic: local.find(({ fix }) => fix.applicability === "safe"),
  };
}

/** Undefined if the fix is not to be had. */
function adviceOn(
  fix: Fix,
  inFile: Outcome,
  check: Check,
  finding: Finding,
  linting: Linting,
): string | undefined {
  const isNamed = finding.advice !== undefined;
  if (inFile.kind === "rewrite" && linting.hasQuickFixes) {
    return isNamed ? titleOf(check, fix, inFile) : "";
  }
  if (inFile.kind === "refusal" && !mayWorkInCommand(inFile)) return undefined;
  const isSettled = inFile.kind === "rewrite" || linting.hasQuickFixes;
  const outcome = isSettled ? inFile : fix.compute(ASSUME_IT_COMPILES);
  const command = fixCommand(check, finding, fix, linting);
  if (!command || (!isSettled && outcome.kind === "refusal")) return undefined;
  const title = titleOf(check, fix, outcome.kind === "rewrite" ? outcome : undefined);
  return `${isNamed ? title.replace(/\.$/, "") : "Fix"}: \`${command}\`.`;
}
