import { expect } from "vitest";
import type ts from "typescript";
import { dispatchAtLine } from "../../src/semantics/dispatch/read-dispatch.js";
import type { Change, FixOptions } from "../../src/core/change.js";
import { applyEdits } from "../../src/edits/text-edit.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { refactor } from "../../src/refactorings/index.js";
import { type AnyTarget, TYPE_TARGETS } from "../../src/refactorings/targets.js";
import { typeRewritesAt } from "../../src/refactorings/type-fixes.js";
import { asFiles, createProgram, type Files, ROOT, run, sourceFile } from "./project.js";

export interface RewriteSettings extends Omit<FixOptions, "verify"> {
  /** Lets the engine ask the compiler, as the command does. Without it, it works as for an editor. */
  verified?: boolean;
  compilerOptions?: ts.CompilerOptions;
}

const MARK = " // here";

/** The first line that ends in `// here`, in a project without that mark. */
function markedPlace(sources: Files | string, compilerOptions?: ts.CompilerOptions) {
  const marked = asFiles(sources);
  const [name = "", text = ""] = Object.entries(marked).find(([, t]) => t.includes(MARK)) ?? [];
  const files = { ...marked, [name]: text.replace(MARK, "") };
  const program = createProgram(files, compilerOptions);
  const line = text.slice(0, text.indexOf(MARK)).split(/\r\n?|\n/).length;
  const [file, hierarchy] = [sourceFile(program, name), Hierarchy.of(program)];
  return { files, file, line, hierarchy, dispatch: dispatchAtLine(file, line, hierarchy) };
}

export function markedDispatch(sources: Files | string, compilerOptions?: ts.CompilerOptions) {
  const { files, dispatch, line } = markedPlace(sources, compilerOptions);
  if (!dispatch) throw new Error(`No dispatch on line ${line}`);
  return { files, dispatch };
}

/** The rewrite of the marked dispatch, cast or override. */
function markedRewrite(
  sources: Files | string,
  target: AnyTarget,
  compilerOptions?: ts.CompilerOptions,
) {
  const { files, file, line, hierarchy, dispatch } = markedPlace(sources, compilerOptions);
  if (dispatch && target !== "type-parameter")
    return { files, compute: (options: FixOptions) => refactor(dispatch, target, options) };
  const typeTarget = TYPE_TARGETS.find((each) => each === target);
  const [fix] = typeTarget
    ? typeRewritesAt(file, { line, column: undefined }, hierarchy, typeTarget)
    : [];
  if (!fix) throw new Error(`Nothing to rewrite on line ${line}`);
  return { files, compute: (options: FixOptions) => fix.compute(options) };
}

export function attempt(
  sources: Files | string,
  target: AnyTarget,
  settings: RewriteSettings = {},
) {
  const { verified, compilerOptions, ...options } = settings;
  const { files, compute } = markedRewrite(sources, target, compilerOptions);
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
  const outcome = compute({ ...options, verify: verified ? verify : undefined });
  return {
    before: files,
    outcome,
    after: outcome.kind === "rewrite" ? apply(outcome.change) : files,
  };
}

/** Rewrites the marked dispatch, and asserts that the result compiles and prints what the original did. */
export function rewrite(
  sources: Files | string,
  target: AnyTarget,
  settings: RewriteSettings = {},
) {
  const { before, outcome, after } = attempt(sources, target, settings);
  if (outcome.kind === "refusal") throw new Error(`Refused (${outcome.code}): ${outcome.reason}`);
  const printed = run(before, settings.compilerOptions);
  expect(printed).not.toEqual([]);
  expect(run(after, settings.compilerOptions), Object.values(after).join("\n")).toEqual(printed);
  return after;
}

/** `rewrite` for a project of one file. */
export function rewriteText(source: string, target: AnyTarget, settings: RewriteSettings = {}) {
  return rewrite(source, target, settings)["main.ts"] ?? "";
}

/** Asserts a refusal of a project that runs, and returns it. */
export function refusal(
  sources: Files | string,
  target: AnyTarget,
  settings: RewriteSettings = {},
) {
  const { before, outcome, after } = attempt(sources, target, settings);
  if (outcome.kind === "rewrite")
    throw new Error(`Not refused:\n${Object.values(after).join("\n")}`);
  run(before, settings.compilerOptions);
  return outcome;
}
