import ts from "../../compiler/typescript.cjs";
import type { FixOptions, Refusal } from "../../core/change.js";
import { type Check, ruleIdOf } from "../../core/check.js";
import { messageOfFinding } from "../../core/messages.js";
import type { Diagnostic } from "../../core/run.js";
import { dispatchesBelow } from "../../semantics/dispatch/read-dispatch.js";
import { type AppliedFix, attempt } from "../../service/attempt.js";
import { CHECKS } from "../../service/diagnose.js";
import { prettified } from "../../service/prettier.js";
import type { Proposal } from "../../service/proposals.js";
import { lineOf } from "../../syntax/tree.js";
import { type LoadedFile, loadFile } from "../../workspace/load-file.js";
import { openWorkspace } from "../../workspace/open.js";
import { displayPath, isDirectory } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import { choicesAt, type Position } from "./choices.js";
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

  const { proposals, diagnostics, others } = choicesAt(position, loaded, checks, flags);
  if (proposals.length === 0 && diagnostics.length === 0 && others().length === 0)
    throw nothingAt(position, loaded, flags.rule);

  const refusals: string[] = [];
  const bugs: string[] = [];
  let best: AppliedFix | undefined;
  for (const proposal of proposals) {
    // Once one is in hand, only a recommended one can do better.
    const outcome = run(proposal, { ...fixOptionsOf(flags), onlyRecommended: !!best });
    if (outcome.kind === "rewrite") best = outcome;
    else
      (outcome.code === "wrong-class" ? bugs : refusals).push(describeRefusal(proposal, outcome));
    if (best && !best.drawback) break;
  }
  if (best) {
    const { summary, note, drawback } = best;
    const status = deliver(await prettified(best.workspace.changes()), flags.write);
    const sentences = [summary, note, drawback && `Not recommended: ${drawback}`].filter(
      (each) => each !== undefined,
    );
    process.stderr.write(`${[...bugs, `${sentences.join(".\n")}.`, status].join("\n")}\n`);
    return 0;
  }
  const lines = [
    ...(proposals.length > 0
      ? new Set([...bugs, ...refusals])
      : diagnostics.map(describeUnfixable)),
    ...(proposals.length + diagnostics.length === 0
      ? [`${displayPath(selected.fileName)}:${position.line}: there is no dispatch here.`]
      : []),
    ...(flags.to ? otherTargets(others(), flags, run) : []),
  ];
  process.stderr.write(`${lines.join("\n")}\n`);
  return 1;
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
  proposals: readonly Proposal[],
  flags: RefactorFlags,
  run: (proposal: Proposal, options: FixOptions) => AppliedFix | Refusal,
): string[] {
  // A name chosen for a method does not suit a type, nor the other way round.
  const options = { ...fixOptionsOf(flags), name: undefined };
  const working = proposals
    .filter(({ label }) => label !== flags.to || flags.name !== undefined)
    .filter((proposal) => run(proposal, options).kind === "rewrite")
    .map(({ label }) => `--to ${label}`);
  if (working.length === 0) return [];
  const condition = flags.name === undefined ? "" : "Without --name, ";
  const choices = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(new Set(working));
  return [`${condition}${choices} would work.`];
}
