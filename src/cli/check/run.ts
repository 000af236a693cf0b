import type { ESLint } from "eslint";
import { counted } from "../../core/prose.js";
import { openWorkspace, type SelectedFile, type Selection } from "../../workspace/open.js";
import { displayPath, isWithin, resolveArgument } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import { BlindSpots } from "../blind-spots.js";
import { commandContextOf, isChecked } from "../../service/diagnose.js";
import { showProgress } from "../progress.js";
import { loadFormatter } from "./formatter.js";
import { lintResultOf } from "./results.js";

export interface CheckOptions {
  readonly strict?: boolean;
  readonly format: string;
  readonly project?: string;
}

/** Prints the findings and returns the exit status. */
export async function runCheck(paths: readonly string[], options: CheckOptions): Promise<number> {
  const format = await loadFormatter(options.format);
  const selection = openWorkspace(paths, options.project);
  const { workspace } = selection;
  const sources = typeScriptFilesOf(selection, paths);
  const blindSpots = new BlindSpots(selection, paths);

  const preset = options.strict ? "strict" : "recommended";
  const context = commandContextOf(options.project);
  const results: ESLint.LintResult[] = [];
  try {
    for (const project of new Set(sources.map((each) => each.project))) {
      const program = workspace.programOf(project);
      for (const selected of sources.filter((each) => each.project === project)) {
        showProgress(`[${results.length + 1}/${sources.length}] ${displayPath(selected.fileName)}`);
        results.push(lintResultOf(workspace, selected, preset, context));
        const file = program.getSourceFile(selected.fileName);
        if (file) blindSpots.readImports(file, program);
      }
      workspace.release();
    }
  } finally {
    showProgress("");
  }
  results.sort((a, b) => (a.filePath < b.filePath ? -1 : 1));

  const output = await format(results);
  if (output !== "") process.stdout.write(output.endsWith("\n") ? output : `${output}\n`);
  if (results.every(({ messages }) => messages.length === 0)) {
    process.stderr.write(`No problems in ${counted(results.length, "file")}.\n`);
  }
  blindSpots.print();
  return results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
}

/** The files that the presets apply to. A path with none must not pass as clean. */
function typeScriptFilesOf(
  { workspace, files }: Selection,
  paths: readonly string[],
): SelectedFile[] {
  const sources = files.filter((file) => isChecked(workspace, file));
  const holdsNone = (target: string): boolean =>
    !sources.some(({ fileName }) => isWithin(target, resolveArgument(fileName)));
  const empty = paths.map(resolveArgument).find(holdsNone);
  if (empty === undefined && sources.length > 0) return sources;
  const place = empty === undefined ? "the project" : displayPath(empty);
  throw new UsageError(`${place} has only JavaScript, and the presets apply to TypeScript files.`);
}
