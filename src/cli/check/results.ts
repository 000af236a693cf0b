import path from "node:path";
import type { ESLint, Linter, Rule } from "eslint";
import type ts from "typescript";
import type { Change, NewError, TextEdit } from "../../core/change.js";
import { type MessageData, type Preset, ruleIdOf } from "../../core/check.js";
import type { CommandContext } from "../../core/command-line.js";
import {
  interpolate,
  spanOfFinding,
  templateOf,
  titleDataOf,
  titleOf,
} from "../../core/messages.js";
import { type Linting, type LocalFix, offerFor } from "../../core/offers.js";
import { type Diagnostic, type InvalidComment, messageOfInvalidComment } from "../../core/run.js";
import { applyEdits, inOrder } from "../../edits/text-edit.js";
import { affectedFiles } from "../../semantics/modules/affected.js";
import type { SelectedFile } from "../../workspace/open.js";
import { displayPath } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import { toCompileError } from "../../workspace/verify/compile-errors.js";
import { newErrors } from "../../workspace/verify/new-errors.js";
import type { Workspace } from "../../workspace/workspace.js";
import { diagnose, projectOf } from "../../service/diagnose.js";

/** What ESLint would make of a file, for its formatters and for programs that read its JSON. */
export function lintResultOf(
  workspace: Workspace,
  selected: SelectedFile,
  preset: Preset,
  context: CommandContext,
): ESLint.LintResult {
  const program = workspace.programOf(selected.project);
  const file = program.getSourceFile(selected.fileName);
  if (!file) throw new UsageError(`cannot read ${displayPath(selected.fileName)}.`);
  // Of a component, the compiler has only the scripts.
  const source = workspace.textOf(file.fileName) ?? file.text;
  const [syntaxError] = program.getSyntacticDiagnostics(file);
  if (syntaxError) return summarize(file, source, [parsingError(file, syntaxError)], []);

  const { diagnostics, invalidComments } = diagnose(workspace, selected, preset);
  const verify = (change: Change): readonly NewError[] =>
    isQuickToVerify(change, program)
      ? newErrors(workspace, workspace.withChange(change), change, selected.project)
      : [];
  const linting = { ...context, project: projectOf(program), hasQuickFixes: false, verify };
  const shown = diagnostics.filter(({ suppressions }) => suppressions.length === 0);
  const suppressed = diagnostics.filter(({ suppressions }) => suppressions.length > 0);
  return summarize(
    file,
    source,
    [
      ...invalidComments.map((invalid) => complaintAbout(invalid, file)),
      ...shown.map((diagnostic) => toMessage(diagnostic, linting, source)),
    ].sort((a, b) => a.line - b.line || a.column - b.column),
    suppressed.map((diagnostic) => ({
      ...toMessage(diagnostic, linting, source),
      suppressions: [...diagnostic.suppressions],
    })),
  );
}

/** Beyond this many characters, a type check would cost more than the whole run. It is left to `refactor`. */
const MAX_VERIFIED_TEXT = 100_000;

function isQuickToVerify(change: Change, program: ts.Program): boolean {
  const lengths = Array.from(
    affectedFiles(program, [...change.keys()]),
    (name) => program.getSourceFile(name)?.text.length ?? 0,
  );
  return lengths.reduce((sum, length) => sum + length, 0) <= MAX_VERIFIED_TEXT;
}

function summarize(
  file: ts.SourceFile,
  source: string,
  messages: Linter.LintMessage[],
  suppressedMessages: Linter.SuppressedLintMessage[],
): ESLint.LintResult {
  const errors = messages.filter(({ severity }) => severity === 2);
  const warnings = messages.filter(({ severity }) => severity === 1);
  return {
    filePath: path.normalize(file.fileName),
    messages,
    suppressedMessages,
    errorCount: errors.length,
    fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
    warningCount: warnings.length,
    fixableErrorCount: errors.filter(({ fix }) => fix).length,
    fixableWarningCount: warnings.filter(({ fix }) => fix).length,
    ...(messages.length > 0 && { source }),
    usedDeprecatedRules: [],
  };
}

function toMessage(
  { check, finding, severity }: Diagnostic,
  linting: Linting,
  source: string,
): Linter.LintMessage {
  const file = finding.node.getSourceFile();
  const { data, suggestions, automatic } = offerFor(check, finding, linting);
  const { start, end } = spanOfFinding(finding);
  const toSuggestion = ({
    fix,
    rewrite,
    edits,
  }: LocalFix): Linter.LintSuggestion & { data: MessageData } => ({
    messageId: fix.titleId,
    data: titleDataOf(fix, rewrite),
    fix: asOneEdit(edits, source),
    desc: titleOf(check, fix, rewrite),
  });
  return {
    ruleId: ruleIdOf(check),
    severity: severity === "error" ? 2 : 1,
    message: interpolate(templateOf(check, finding.messageId), data),
    ...locationOf(file, start, end),
    messageId: finding.messageId,
    ...(automatic && { fix: asOneEdit(automatic.edits, source) }),
    ...(suggestions.length > 0 && { suggestions: suggestions.map(toSuggestion) }),
  };
}

function asOneEdit(edits: readonly TextEdit[], text: string): Rule.Fix {
  const sorted = inOrder(edits);
  const [start, end] = [sorted[0]?.start ?? 0, sorted.at(-1)?.end ?? 0];
  return { range: [start, end], text: applyEdits(text.slice(start, end), sorted, start) };
}

function complaintAbout(invalid: InvalidComment, file: ts.SourceFile): Linter.LintMessage {
  const { check, comment } = invalid;
  const message = messageOfInvalidComment(invalid);
  return {
    ruleId: ruleIdOf(check),
    severity: 2,
    message,
    ...locationOf(file, comment.pos, comment.end),
  };
}

function parsingError(file: ts.SourceFile, diagnostic: ts.Diagnostic): Linter.LintMessage {
  const { start, message } = toCompileError(file, diagnostic);
  const { line, column } = locationOf(file, start, start);
  return {
    ruleId: null,
    fatal: true,
    severity: 2,
    message: `Parsing error: ${message}`,
    line,
    column,
  };
}

function locationOf(
  file: ts.SourceFile,
  start: number,
  end: number,
): Required<Pick<Linter.LintMessage, "line" | "column" | "endLine" | "endColumn">> {
  const [from, to] = [
    file.getLineAndCharacterOfPosition(start),
    file.getLineAndCharacterOfPosition(end),
  ];
  return {
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}
