import type { FixOptions, Outcome, Rewrite, TextEdit } from "./change.js";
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
  /** Type-checks a change, where there is time for that before printing its command. */
  readonly verify?: FixOptions["verify"];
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
  const advice = adviceAmong(attempts, check, finding, linting);
  return {
    data: { ...finding.data, advice: advice ? ` ${advice}` : "" },
    suggestions: check.offers?.includes("suggested") ? local : [],
    automatic: local.find(({ fix, rewrite }) => fix.applicability === "safe" && !rewrite.drawback),
  };
}

/** How to get the best recommended fix, or else the finding's own advice and why there is none. */
function adviceAmong(
  attempts: readonly { fix: Fix; outcome: Outcome }[],
  check: Check,
  finding: Finding,
  linting: Linting,
): string | undefined {
  const isNamed = finding.advice !== undefined;
  let why: string | undefined;
  for (const { fix, outcome: inFile } of attempts) {
    const isOpen = inFile.kind === "refusal" && mayWorkInCommand(inFile);
    const outcome = isOpen ? computeForCommand(fix, linting) : inFile;
    const objection = outcome.kind === "refusal" ? outcome.reason : outcome.drawback;
    if (objection !== undefined) {
      why ??= fix.choice && ` No rewrite is recommended (${fix.choice.target}: ${objection}).`;
      continue;
    }
    const title = titleOf(check, fix, outcome.kind === "rewrite" ? outcome : undefined);
    if (!isOpen && linting.hasQuickFixes) return isNamed ? title : "";
    const command = fixCommand(check, finding, fix, linting);
    if (command) return `${isNamed ? title.replace(/\.$/, "") : "Fix"}: \`${command}\`.`;
  }
  return finding.advice === undefined ? undefined : finding.advice + (why ?? "");
}

/** What the command would make of a fix. The compiler is asked only where nothing else can tell. */
function computeForCommand(fix: Fix, { verify }: Linting): Outcome {
  const assumed = fix.compute({ ...ASSUME_IT_COMPILES, onlyRecommended: true });
  return verify && assumed.kind === "rewrite" && assumed.needsTypeCheck
    ? fix.compute({ verify, onlyRecommended: true })
    : assumed;
}
