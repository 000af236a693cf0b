import { expect } from "vitest";
import { applyFix, lint, type LintSettings } from "./lint.js";
import { asFiles, type Files, run } from "./project.js";

/**
 * `main.ts` after the suggestion of its first report, or undefined if that report has none. Asserts
 * that the result compiles, prints what the original printed, and has lost a report.
 */
export function suggested(rule: object, sources: Files | string, settings: LintSettings = {}) {
  const files = asFiles(sources);
  const before = run(files, settings.compilerOptions);
  const messages = lint(rule, files, settings);
  expect(messages).not.toEqual([]);
  const fix = messages[0]?.suggestions?.[0]?.fix;
  if (!fix) return undefined;

  const text = applyFix(files["main.ts"] ?? "", fix);
  const fixed = { ...files, "main.ts": text };
  expect(run(fixed, settings.compilerOptions)).toEqual(before);
  expect(lint(rule, fixed, settings).length).toBeLessThan(messages.length);
  return text;
}
