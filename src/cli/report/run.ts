import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { isScriptName } from "../../compiler/file-names.js";
import { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { syntaxFaultOf } from "../../workspace/load-file.js";
import { openWorkspace, type SelectedFile, type Selection } from "../../workspace/open.js";
import { displayPath } from "../../workspace/paths.js";
import { Revision } from "../../workspace/revision.js";
import { messageOf, UsageError } from "../../workspace/usage-error.js";
import { BlindSpots } from "../blind-spots.js";
import { showProgress } from "../progress.js";
import { adviceFor } from "./advice.js";
import { buildReport } from "./build.js";
import type { Format, ReportOptions } from "./flags.js";
import { formatHtml } from "./html/page.js";
import { locate } from "./locate.js";
import { formatChangesAsMarkdown, formatMarkdown } from "./markdown.js";
import type { Changes, Report } from "./model.js";
import { changesSince } from "./since/build.js";
import { formatChanges, summaryOfChanges } from "./since/text.js";
import { formatText } from "./text.js";
import { placeOf, summaryOf } from "./wording.js";

const FORMATTERS: Record<Format, (report: Report) => string> = {
  text: formatText,
  json: (report) => `${JSON.stringify(report, undefined, 2)}\n`,
  html: formatHtml,
  markdown: formatMarkdown,
};

/** The formats in which `--since` replaces the report. In JSON it adds to it. */
const CHANGE_FORMATTERS: Partial<Record<Format, (changes: Changes) => string>> = {
  text: formatChanges,
  markdown: formatChangesAsMarkdown,
};

export function runReport(paths: readonly string[], options: ReportOptions): void {
  const { output, format = formatFor(output), project, since } = options;
  if (output !== undefined) assertNotCode(output);
  if (since !== undefined && format === "html") {
    throw new UsageError("--since has no page. Use --format text, markdown or json.");
  }
  const selection = openWorkspace(paths, project);
  const revision = since === undefined ? undefined : new Revision(since, selection.scope);
  const blindSpots = new BlindSpots(selection, paths);
  const { text, summary } = survey(selection, revision, blindSpots, { ...options, format });
  if (output === undefined) {
    process.stdout.write(text);
  } else {
    write(output, text);
    process.stderr.write(`${summary} Wrote ${output}.\n`);
  }
  blindSpots.print();
}

function survey(
  { workspace, files }: Selection,
  revision: Revision | undefined,
  blindSpots: BlindSpots,
  options: ReportOptions & { readonly format: Format },
): { text: string; summary: string } {
  // One program for all projects, so that a hierarchy that spans packages is still one.
  const program = workspace.wholeProgramFor(files[0].project);
  const hierarchy = Hierarchy.of(program);
  const sources = readable(files, program);
  for (const file of sources.keys()) blindSpots.readImports(file, program);
  const since = revision && changesSince(revision, [...sources.keys()], hierarchy);
  const formatAlone = CHANGE_FORMATTERS[options.format];
  if (since && formatAlone) return { text: formatAlone(since), summary: summaryOfChanges(since) };
  try {
    const report = buildReport([...sources.keys()], hierarchy, (dispatch) => {
      showProgress(`Trying rewrites at ${placeOf(locate(dispatch.anchor))}`);
      const selected = sources.get(dispatch.anchor.getSourceFile()) ?? files[0];
      return adviceFor(dispatch, workspace, selected, options);
    });
    const text = FORMATTERS[options.format](since ? { ...report, since } : report);
    return { text, summary: summaryOf(report) };
  } finally {
    showProgress("");
  }
}

function formatFor(output = ""): Format {
  if (/\.html?$/i.test(output)) return "html";
  if (/\.md$/i.test(output)) return "markdown";
  return /\.json$/i.test(output) ? "json" : "text";
}

/** `--output src/*.ts` is a slip that would cost the user a file. */
function assertNotCode(output: string): void {
  const name = path.basename(output).toLowerCase();
  if (isScriptName(name) || /^(?:tsconfig(?:\..+)?|package)\.json$/.test(name)) {
    throw new UsageError(`${output} is named like a part of the project. Choose another --output.`);
  }
}

/** The files that parse. What a broken one seems to hold would be misleading. */
function readable(
  files: readonly SelectedFile[],
  program: ts.Program,
): Map<ts.SourceFile, SelectedFile> {
  const sources = new Map<ts.SourceFile, SelectedFile>();
  for (const selected of files) {
    const file = program.getSourceFile(selected.fileName);
    const fault = file && syntaxFaultOf(file, program);
    if (file && fault === undefined) {
      sources.set(file, selected);
    } else {
      const why = fault === undefined ? "it cannot be read." : `syntax error at ${fault}`;
      process.stderr.write(`warning: ${displayPath(selected.fileName)} is left out: ${why}\n`);
    }
  }
  return sources;
}

function write(output: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(output), { recursive: true });
    fs.writeFileSync(output, text);
  } catch (error) {
    throw new UsageError(`cannot write ${output}: ${messageOf(error)}.`);
  }
}
