import { isTypeScriptName } from "../../core/command-line.js";
import { counted } from "../../core/prose.js";
import { openWorkspace, type SelectedFile } from "../../workspace/open.js";
import { displayPath, isWithin, resolveArgument } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";
import { commandContextOf } from "../diagnose.js";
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
  const { workspace, files } = openWorkspace(paths, options.project);
  const sources = typeScriptFilesOf(files, paths);

  const preset = options.strict ? "strict" : "recommended";
  const context = commandContextOf(options.project);
  const results = sources.map((selected) => lintResultOf(workspace, selected, preset, context));

  const output = await format(results);
  if (output !== "") process.stdout.write(output.endsWith("\n") ? output : `${output}\n`);
  if (results.every(({ messages }) => messages.length === 0)) {
    process.stderr.write(`No problems in ${counted(results.length, "file")}.\n`);
  }
  return results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
}

/** The files that the presets apply to. A path with none must not pass as clean. */
function typeScriptFilesOf(
  files: readonly SelectedFile[],
  paths: readonly string[],
): SelectedFile[] {
  const sources = files.filter(({ fileName }) => isTypeScriptName(fileName));
  const holdsNone = (target: string): boolean =>
    !sources.some(({ fileName }) => isWithin(target, resolveArgument(fileName)));
  const empty = paths.map(resolveArgument).find(holdsNone);
  if (empty === undefined && sources.length > 0) return sources;
  const place = empty === undefined ? "the project" : displayPath(empty);
  throw new UsageError(`${place} has only JavaScript, and the presets apply to TypeScript files.`);
}
