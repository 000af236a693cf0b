import path from "node:path";
import type { JSONSchema, TSESLint } from "@typescript-eslint/utils";
import type ts from "typescript";
import { refactorCommand } from "../core/command-line.js";
import { refactor } from "../refactorings/index.js";
import { type Outcome, type Rewrite, type Target, TARGETS } from "../refactorings/outcome.js";
import { rankTargets } from "../refactorings/rank.js";
import type { Dispatch } from "../semantics/dispatch/dispatch.js";
import { lineOf } from "../syntax/tree.js";
import type { LintedFile } from "./linted-file.js";

export interface AutofixOption {
  autofix?: Target | false;
}

export const autofixSchema: Record<keyof AutofixOption, JSONSchema.JSONSchema4> = {
  autofix: {
    type: ["string", "boolean"],
    enum: [...TARGETS, false],
    description: "The rewrite that `eslint --fix` applies, where it fits in the linted file.",
  },
};

/** The label of the suggestions, for a rule's `meta.messages`. */
export const remedyMessages = { applyRemedy: "{{summary}}." };

export interface Remedies {
  /** What to do, as the last sentence of a message. Empty if every target is refused. */
  readonly advice: string;
  readonly suggest: TSESLint.SuggestionReportDescriptor<keyof typeof remedyMessages>[];
  readonly fix: TSESLint.ReportFixFunction | null;
}

interface RemedyOptions extends AutofixOption {
  /** The targets that the rule offers; all by default. */
  readonly targets?: readonly Target[];
}

interface Attempt {
  readonly target: Target;
  readonly outcome: Outcome;
}

const ACTIONS: Record<Target, string> = {
  method: "Move the branches into a method",
  visitor: "Turn the branches into a visitor",
  match: "Match on a union that the compiler checks",
};

/** What a report can offer for a dispatch, best first. */
export function remediesFor(
  dispatch: Dispatch,
  file: LintedFile,
  cwd: string,
  { targets = TARGETS, autofix }: RemedyOptions = {},
): Remedies {
  const attempts = (file.isTypeScript ? rankTargets(dispatch) : [])
    .filter((target) => targets.includes(target))
    .map((target) => ({ target, outcome: refactor(dispatch, target, { onlyFile: true }) }));
  const rewrites = attempts.flatMap(({ outcome }) => (outcome.kind === "rewrite" ? outcome : []));
  // ESLint merges a fix's edits into one range. Every rewrite that adds a name to a hierarchy edits
  // its classes, so two such ranges overlap and the second waits for a pass that sees the first.
  const fixOf = ({ edits }: Rewrite): TSESLint.ReportFixFunction =>
    file.fix(edits.get(file.source) ?? []);
  const automatic = rewrites.find(({ target }) => target === autofix);
  return {
    advice: attempts.map((attempt) => adviceFor(attempt, dispatch, cwd)).find(Boolean) ?? "",
    suggest: rewrites.map((rewrite) => ({
      messageId: "applyRemedy",
      data: { summary: rewrite.summary },
      fix: fixOf(rewrite),
    })),
    fix: automatic ? fixOf(automatic) : null,
  };
}

function adviceFor({ target, outcome }: Attempt, { anchor }: Dispatch, cwd: string): string {
  if (outcome.kind === "rewrite") return `${outcome.summary}.`;
  const source = anchor.getSourceFile();
  const commandMayWork =
    ["other-files", "unverified"].includes(outcome.code) && /\.[cm]?tsx?$/.test(source.fileName);
  if (!commandMayWork) return "";
  const command = refactorCommand(relativeName(source, cwd), lineOf(anchor), target);
  return `${ACTIONS[target]}: \`${command}\`.`;
}

/** A file's name as messages show it. */
export function relativeName({ fileName }: ts.SourceFile, cwd: string): string {
  return path.relative(cwd, fileName).replaceAll(path.sep, "/");
}
