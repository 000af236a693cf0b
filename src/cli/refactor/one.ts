import ts from "../../compiler/typescript.cjs";
import type { FixOptions, Refusal } from "../../core/change.js";
import { type Check, ruleIdOf } from "../../core/check.js";
import { messageOfFinding } from "../../core/messages.js";
import type { Diagnostic } from "../../core/run.js";
import { rankTargets } from "../../refactorings/rank.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { dispatchAtLine, dispatchesBelow } from "../../semantics/dispatch/read-dispatch.js";
import { type AppliedFix, attempt } from "../../service/attempt.js";
import { CHECKS } from "../../service/diagnose.js";
import { prettified } from "../../service/prettier.js";
import {
  diagnoseForFixing,
  type Proposal,
  proposeFixes,
  proposeRewrite,
  proposeRewrites,
} from "../../service/proposals.js";
import { columnOf, lineOf } from "../../syntax/tree.js";
import { type LoadedFile, loadFile } from "../../workspace/load-file.js";
import { openWorkspace } from "../../workspace/open.js";
import { displayPath, isDirectory } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import { deliver } from "./deliver.js";
import { fixOptionsOf, type RefactorFlags } from "./flags.js";

/** `polymorph refactor <file>:<line>`. Returns the exit status. */
export async function refactorOne(args: readonly string[], flags: RefactorFlags): Promise<number> {
  const position = parsePosition(args);
  const { name } = flags;
  if (name !== undefined && !isIdentifier(name)) {
    throw new UsageError(`--name must be an identifier, and ${JSON.stringify(name)} is not one.`);
  }
  const checks = checksNamed(flags.rule);
  const { workspace, files } = openWorkspace([position.path], flags.project);
  const [selected] = files;
  const loaded = loadFile(workspace, selected);
  const run = (proposal: Proposal, options = fixOptionsOf(flags)): AppliedFix | Refusal =>
    attempt(proposal, workspace, selected.project, options);

  const dispatch = flags.rule
    ? undefined
    : dispatchAtLine(loaded.file, position.line, loaded.hierarchy, position.column);
  const diagnostics =
    dispatch && flags.to ? [] : diagnosticsAt(position, diagnoseForFixing(loaded, checks));
  if (!dispatch && diagnostics.length === 0) throw nothingAt(position, loaded, flags.rule);
  const fixes = flags.to ? [] : proposeFixes(diagnostics);
  const proposals = fixes.length === 0 && dispatch ? proposeRewrites(dispatch, flags.to) : fixes;

  const refusals: string[] = [];
  let best: AppliedFix | undefined;
  for (const proposal of proposals) {
    // Once one is in hand, only a recommended one can do better.
    const outcome = run(proposal, { ...fixOptionsOf(flags), onlyRecommended: !!best });
    if (outcome.kind === "refusal") refusals.push(describeRefusal(proposal, outcome));
    else best = outcome;
    if (best && !best.drawback) break;
  }
  if (best) {
    const { summary, note, drawback } = best;
    const status = deliver(await prettified(best.workspace.changes()), flags.write);
    const sentences = [summary, note, drawback && `Not recommended: ${drawback}`].filter(
      (each) => each !== undefined,
    );
    process.stderr.write(`${sentences.join(".\n")}.\n${status}\n`);
    return 0;
  }
  const lines = [
    ...(proposals.length > 0 ? new Set(refusals) : diagnostics.map(describeUnfixable)),
    ...(dispatch && flags.to ? otherTargets(dispatch, flags, run) : []),
  ];
  process.stderr.write(`${lines.join("\n")}\n`);
  return 1;
}

interface Position {
  readonly path: string;
  readonly line: number;
  readonly column: number | undefined;
}

/** A column may follow the line, as in the places that editors and ESLint print. */
function parsePosition(args: readonly string[]): Position {
  const [, path, line, column] = /^(.+?):(\d+)(?::(\d+))?$/s.exec(args[0] ?? "") ?? [];
  if (args.length !== 1 || path === undefined || isDirectory(path)) {
    throw new UsageError("give one <file>:<line>, such as src/fees.ts:8, or use --all.");
  }
  return { path, line: Number(line), column: column === undefined ? undefined : Number(column) };
}

function checksNamed(rule: string | undefined): readonly Check[] {
  const checks = CHECKS.filter((check) => [check.name, ruleIdOf(check), undefined].includes(rule));
  if (checks.length === 0) throw new UsageError(`there is no rule named ${JSON.stringify(rule)}.`);
  return checks;
}

function diagnosticsAt(
  { line, column }: Position,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const onLine = diagnostics.filter(({ finding }) => lineOf(finding.node) === line);
  const exact = onLine.filter(({ finding }) => columnOf(finding.node) === column);
  return exact.length > 0 ? exact : onLine;
}

function isIdentifier(name: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, name);
  scanner.scan();
  return scanner.isIdentifier() && scanner.getTokenValue() === name;
}

function nothingAt(
  { line }: Position,
  { file, hierarchy }: LoadedFile,
  rule: string | undefined,
): UsageError {
  const place = `${displayPath(file.fileName)}:${line}`;
  if (rule) return new UsageError(`${rule} finds nothing at ${place}.`);
  const [nearest] = dispatchesBelow(file, hierarchy)
    .map(({ anchor }) => lineOf(anchor))
    .sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  const hint =
    nearest === undefined
      ? "Nothing in this file branches on a type."
      : `The nearest one starts on line ${nearest}.`;
  return new UsageError(`there is no dispatch at ${place}. ${hint}`);
}

function describeRefusal({ label, fix }: Proposal, { node, reason }: Refusal): string {
  const action = fix.choice ? `rewrite with --to ${label}` : `apply the fix of ${label}`;
  return `${placeOfNode(node)}: cannot ${action}: ${reason}.`;
}

function describeUnfixable({ check, finding }: Diagnostic): string {
  const message = messageOfFinding(check, finding);
  return `${placeOfNode(finding.node)}: no rewrite applies to this finding of ${check.name}. ${message}`;
}

function placeOfNode(node: ts.Node): string {
  return `${displayPath(node.getSourceFile().fileName)}:${lineOf(node)}`;
}

/** A line that names the targets which would work, if there are any. */
function otherTargets(
  dispatch: Dispatch,
  flags: RefactorFlags,
  run: (proposal: Proposal, options: FixOptions) => AppliedFix | Refusal,
): string[] {
  // A name chosen for a method does not suit a type, nor the other way round.
  const options = { ...fixOptionsOf(flags), name: undefined };
  const working = rankTargets(dispatch)
    .filter((other) => other !== flags.to || flags.name !== undefined)
    .map((other) => proposeRewrite(dispatch, other))
    .filter((proposal) => run(proposal, options).kind === "rewrite")
    .map(({ label }) => `--to ${label}`);
  if (working.length === 0) return [];
  const condition = flags.name === undefined ? "" : "Without --name, ";
  const choices = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(working);
  return [`${condition}${choices} would work.`];
}
