import ts from "../../compiler/typescript.cjs";
import type { Refusal, Target } from "../../refactorings/outcome.js";
import { rankTargets } from "../../refactorings/rank.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { dispatchAtLine, dispatchesBelow } from "../../semantics/dispatch/read-dispatch.js";
import { lineOf } from "../../syntax/tree.js";
import { type LoadedFile, loadFile } from "../../workspace/load-file.js";
import { openWorkspace } from "../../workspace/open.js";
import { displayPath, isDirectory } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import { attempt, type Site } from "./attempt.js";
import { deliver } from "./deliver.js";
import type { RefactorFlags } from "./flags.js";

/** `polymorph refactor <file>:<line>`. Returns the exit status. */
export function refactorOne(args: readonly string[], flags: RefactorFlags): number {
  const { path, line } = parsePlace(args);
  const { to, name, project, write } = flags;
  if (!to) throw new UsageError("choose a target with --to method, --to visitor or --to match.");
  if (name !== undefined && !isIdentifier(name)) {
    throw new UsageError(`--name must be an identifier, and ${JSON.stringify(name)} is not one.`);
  }

  const { workspace, files } = openWorkspace([path], project);
  const [selected] = files;
  const dispatch = findDispatch(loadFile(workspace, selected), line);
  const site = { dispatch, workspace, project: selected.project };
  const outcome = attempt(site, to, flags);
  if (outcome.kind === "refusal") {
    process.stderr.write(describeRefusal(site, to, outcome, flags));
    return 1;
  }
  const status = deliver(outcome.workspace.changes(), write);
  process.stderr.write(`${outcome.summary}.\n${status}\n`);
  return 0;
}

/** A column may follow the line, as in the places that editors and ESLint print. */
function parsePlace(args: readonly string[]): { path: string; line: number } {
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?$/s.exec(args[0] ?? "") ?? [];
  if (args.length !== 1 || path === undefined || isDirectory(path)) {
    throw new UsageError("give one <file>:<line>, such as src/fees.ts:8, or use --all.");
  }
  return { path, line: Number(line) };
}

function isIdentifier(name: string): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, name);
  scanner.scan();
  return scanner.isIdentifier() && scanner.getTokenValue() === name;
}

function findDispatch({ file, hierarchy }: LoadedFile, line: number): Dispatch {
  const dispatch = dispatchAtLine(file, line, hierarchy);
  if (dispatch) return dispatch;
  const [nearest] = dispatchesBelow(file, hierarchy)
    .map(({ anchor }) => lineOf(anchor))
    .sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  const hint =
    nearest === undefined
      ? "Nothing in this file branches on a type."
      : `The nearest one starts on line ${nearest}.`;
  throw new UsageError(`there is no dispatch at ${displayPath(file.fileName)}:${line}. ${hint}`);
}

function describeRefusal(
  site: Site,
  target: Target,
  { node, reason }: Refusal,
  { guard, name }: RefactorFlags,
): string {
  const place = `${displayPath(node.getSourceFile().fileName)}:${lineOf(node)}`;
  const refusal = `${place}: cannot rewrite with --to ${target}: ${reason}.\n`;
  // A name chosen for a method does not suit a type, nor the other way round.
  const working = rankTargets(site.dispatch)
    .filter((other) => other !== target || name !== undefined)
    .filter((other) => attempt(site, other, { guard }).kind === "rewrite")
    .map((other) => `--to ${other}`);
  if (working.length === 0) return refusal;
  const condition = name === undefined ? "" : "Without --name, ";
  const choices = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(working);
  return `${refusal}${condition}${choices} would work.\n`;
}
