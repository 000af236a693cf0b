import type { Linter } from "eslint";
import ts from "typescript";
import { expect } from "vitest";
import plugin from "../../src/eslint/plugin.js";
import { applyFix, type LintSettings, lintWith } from "../support/lint.js";
import { asFiles, type Files } from "../support/project.js";

/** The `strict` preset, widened to the files that a user would have to add. */
export const STRICT: Linter.Config = {
  ...plugin.configs.strict,
  files: ["**/*.{ts,tsx,mts,cts,js,vue}"],
};

export function lintStrict(sources: Files | string, settings?: LintSettings) {
  return lintWith([STRICT], sources, settings);
}

/** What the `// report: <rule>` comments of a text promise, as `<line> <rule>`. */
export function marked(text: string) {
  return text.split("\n").flatMap((line, index) => {
    const rule = /\/\/ report: ([\w-]+)/.exec(line)?.[1];
    return rule ? [`${index + 1} ${rule}`] : [];
  });
}

export function reported(messages: readonly Linter.LintMessage[]) {
  return messages.map(
    ({ line, ruleId, message }) => `${line} ${ruleId?.replace("polymorph/", "") ?? message}`,
  );
}

/** Lints one file and asserts the marked reports and no others. */
export function expectMarked(sources: Files | string, settings: LintSettings = {}) {
  const file = settings.file ?? "main.ts";
  const text = asFiles(sources)[file] ?? "";
  const messages = lintStrict(sources, settings);
  expect(reported(messages), file).toEqual(marked(text));
  expectWellFormed(file, text, messages);
  return messages;
}

/** The text after each fix and each suggestion, one at a time. */
export function rewritesOf(text: string, messages: readonly Linter.LintMessage[]) {
  return messages
    .flatMap(({ fix, suggestions = [] }) => [...(fix ? [{ fix }] : []), ...suggestions])
    .map(({ fix }) => applyFix(text, fix));
}

/** In a JavaScript file, TypeScript syntax is among these. */
export function syntaxErrors(fileName: string, text: string) {
  // The compiler emits nothing for a declaration file, and asserts that it has emitted.
  const { diagnostics = [] } = ts.transpileModule(text, {
    fileName: fileName.replace(".d.", "."),
    reportDiagnostics: true,
  });
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

/** Whatever the code, no message shows a hole or an internal name, and every rewrite parses. */
export function expectWellFormed(
  file: string,
  text: string,
  messages: readonly Linter.LintMessage[],
) {
  for (const { message, suggestions = [] } of messages) {
    for (const prose of [message, ...suggestions.map(({ desc }) => desc)]) {
      expect(prose, text).not.toMatch(/\{\{|``|\[object |\b__[a-z]+\b|\(Missing\)/);
    }
  }
  for (const rewrite of rewritesOf(text, messages)) {
    expect(syntaxErrors(file, rewrite), rewrite).toEqual([]);
  }
}
