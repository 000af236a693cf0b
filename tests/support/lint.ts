import { isDeepStrictEqual } from "node:util";
import parser from "@typescript-eslint/parser";
import { type ESLint, Linter, type Rule } from "eslint";
import type ts from "typescript";
import { expect } from "vitest";
import { hasRemovedOption } from "../../src/compiler/native/options.js";
import type { Check } from "../../src/core/check.js";
import { toRule } from "../../src/eslint/to-rule.js";
import { onTsgoBackend } from "../native/tsgo-backend.js";
import {
  asFiles,
  createClassicProgram,
  createProgram,
  type Files,
  IS_NATIVE,
  ROOT,
} from "./project.js";

export interface LintSettings {
  options?: object;
  /** The file to lint; `main.ts` by default. */
  file?: string;
  compilerOptions?: ts.CompilerOptions;
}

/** Lints one file of an in-memory project with the given flat configs. */
export function lintWith(
  configs: Linter.Config[],
  sources: Files | string,
  { file = "main.ts", compilerOptions }: LintSettings = {},
) {
  const files = asFiles(sources);
  const lintOn = (program: ts.Program) =>
    lintFile(configs, files, file, ROOT, { programs: [program] });
  const messages = lintOn(createClassicProgram(files, compilerOptions));
  if (!IS_NATIVE || hasRemovedOption(compilerOptions ?? {})) return messages;

  const native = lintOn(createProgram(files, compilerOptions));
  // The members of a union come in another order on 7, which this option gives 6.0 too.
  const expected = isDeepStrictEqual(native, messages)
    ? messages
    : lintOn(createClassicProgram(files, { ...compilerOptions, stableTypeOrdering: true }));
  expect(native, "on the native checker").toEqual(expected);
  const backend = onTsgoBackend(files, compilerOptions, (root, parserOptions) =>
    lintFile(configs, files, file, root, parserOptions),
  );
  expect(backend, "on typescript-eslint's tsgo backend").toEqual(expected);
  return messages;
}

function lintFile(
  configs: Linter.Config[],
  files: Files,
  file: string,
  root: string,
  typing: object,
) {
  const parserOptions = { ...typing, tsconfigRootDir: root };
  const messages = new Linter({ cwd: root }).verify(
    files[file] ?? "",
    [
      { files: ["**/*.{ts,tsx,mts,cts,js}"], languageOptions: { parser, parserOptions } },
      ...configs,
    ],
    `${root}/${file}`,
  );
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${file}:${fatal.line}: ${fatal.message}`);
  return messages;
}

/** Lints with one check, or one ESLint rule. */
export function lint(rule: object, sources: Files | string, settings: LintSettings = {}) {
  const rules = { rule: "find" in rule ? toRule(rule as Check) : rule };
  const plugins = { test: { rules } as ESLint.Plugin };
  const entry: Linter.RuleEntry = settings.options ? ["error", settings.options] : "error";
  return lintWith([{ plugins, rules: { "test/rule": entry } }], sources, settings);
}

/** Asserts one report on each line that ends in `// report`, and none on any other. */
export function expectReports(rule: object, sources: Files | string, settings: LintSettings = {}) {
  const lines = (asFiles(sources)[settings.file ?? "main.ts"] ?? "").split(/\r?\n/);
  const show = (line: number) => `${line}: ${lines[line - 1]?.trim()}`;
  const messages = lint(rule, sources, settings);
  expect(messages.map(({ line }) => show(line))).toEqual(
    lines.flatMap((text, index) => (text.endsWith("// report") ? [show(index + 1)] : [])),
  );
  return messages;
}

/** The text after a fix, or after a suggestion's fix. */
export function applyFix(text: string, fix: Rule.Fix | undefined) {
  if (!fix) throw new Error("No fix was offered.");
  const mark = text.startsWith("\uFEFF") ? 1 : 0;
  return text.slice(0, fix.range[0] + mark) + fix.text + text.slice(fix.range[1] + mark);
}
