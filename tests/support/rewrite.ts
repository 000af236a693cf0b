import { expect } from "vitest";
import type ts from "typescript";
import { dispatchAtLine } from "../../src/semantics/dispatch/read-dispatch.js";
import type { Change, FixOptions } from "../../src/core/change.js";
import { applyEdits } from "../../src/edits/text-edit.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { refactor } from "../../src/refactorings/index.js";
import type { Target } from "../../src/refactorings/targets.js";
import { asFiles, createProgram, type Files, ROOT, run, sourceFile } from "./project.js";

export interface RewriteSettings extends Omit<FixOptions, "verify"> {
  /** Lets the engine ask the compiler, as the command does. Without it, it works as for an editor. */
  verified?: boolean;
  compilerOptions?: ts.CompilerOptions;
}

const MARK = " // here";

/** The dispatch on the first line that ends in `// here`, in a project without that mark. */
export function markedDispatch(sources: Files | string, compilerOptions?: ts.CompilerOptions) {
  const marked = asFiles(sources);
  const [name = "", text = ""] = Object.entries(marked).find(([, t]) => t.includes(MARK)) ?? [];
  const files = { ...marked, [name]: text.replace(MARK, "") };
  const program = createProgram(files, compilerOptions);
  const line = text.slice(0, text.indexOf(MARK)).split(/\r\n?|\n/).length;
  const dispatch = dispatchAtLine(sourceFile(program, name), line, Hierarchy.of(program));
  if (!dispatch) throw new Error(`No dispatch at ${name}:${line}`);
  return { files, dispatch };
}

export function attempt(sources: Files | string, target: Target, settings: RewriteSettings = {}) {
  const { verified, compilerOptions, ...options } = settings;
  const { files, dispatch } = markedDispatch(sources, compilerOptions);
  const apply = (edits: Change): Files => ({
    ...files,
    ...Object.fromEntries(
      [...edits].map(([fileName, list]) => {
        const name = fileName.slice(ROOT.length + 1);
        return [name, applyEdits(files[name] ?? "", list)];
      }),
    ),
  });
  const verify = (edits: Change) =>
    createProgram(apply(edits), compilerOptions)
      .getSemanticDiagnostics()
      .map(({ file, start = 0, code, messageText }) => ({
        fileName: file?.fileName ?? "",
        start,
        line: 0,
        code,
        message: typeof messageText === "string" ? messageText : messageText.messageText,
      }));
  const outcome = refactor(dispatch, target, { ...options, verify: verified ? verify : undefined });
  return {
    before: files,
    outcome,
    after: outcome.kind === "rewrite" ? apply(outcome.change) : files,
  };
}

/** Rewrites the marked dispatch, and asserts that the result compiles and prints what the original did. */
export function rewrite(sources: Files | string, target: Target, settings: RewriteSettings = {}) {
  const { before, outcome, after } = attempt(sources, target, settings);
  if (outcome.kind === "refusal") throw new Error(`Refused (${outcome.code}): ${outcome.reason}`);
  const printed = run(before, settings.compilerOptions);
  expect(printed).not.toEqual([]);
  expect(run(after, settings.compilerOptions), Object.values(after).join("\n")).toEqual(printed);
  return after;
}

/** `rewrite` for a project of one file. */
export function rewriteText(source: string, target: Target, settings: RewriteSettings = {}) {
  return rewrite(source, target, settings)["main.ts"] ?? "";
}

/** Asserts a refusal of a project that runs, and returns it. */
export function refusal(sources: Files | string, target: Target, settings: RewriteSettings = {}) {
  const { before, outcome, after } = attempt(sources, target, settings);
  if (outcome.kind === "rewrite")
    throw new Error(`Not refused:\n${Object.values(after).join("\n")}`);
  run(before, settings.compilerOptions);
  return outcome;
}
