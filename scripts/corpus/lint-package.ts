import assert from "node:assert/strict";
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import type ts from "typescript";
import { CHECKS, projectOf } from "../../src/service/diagnose.js";
import { ruleIdOf } from "../../src/core/check.js";
import { messageOfFinding } from "../../src/core/messages.js";
import { type Diagnostic, runChecks } from "../../src/core/run.js";
import plugin from "../../src/eslint/plugin.js";
import { columnOf, lineOf } from "../../src/syntax/tree.js";
import { openWorkspace } from "../../src/workspace/open.js";
import { type Finding, keyOf, type Preset } from "./findings.js";
import type { CorpusPackage } from "./packages.js";
import { sharedProject } from "./project.js";

export interface PackageResult {
  readonly folder: string;
  readonly findings: Finding[];
  readonly crashes: string[];
}

export interface LintOptions {
  readonly rules: readonly string[] | undefined;
  /** Also runs ESLint, and counts it as a crash if that finds anything else. */
  readonly withESLint: boolean;
}

/** Runs both presets on every file of a package, as `polymorph check` does. */
export function lintPackage(
  corpusPackage: CorpusPackage,
  { rules, withESLint }: LintOptions,
): PackageResult {
  const folder = sharedProject(corpusPackage);
  const { workspace, files } = openWorkspace([], folder);
  const { project } = files[0];
  const program = workspace.programOf(project);
  const checks = CHECKS.filter(({ name }) => rules?.includes(name) ?? true);
  const pathOf = (name: string): string => path.relative(folder, name).replaceAll(path.sep, "/");

  function lintFile(file: ts.SourceFile, preset: Preset): Finding[] {
    const { diagnostics } = runChecks(checks, preset, file, { ...projectOf(program), pathOf });
    if (withESLint) assertSameInESLint(diagnostics, file, program, preset, rules);
    return diagnostics.map(({ check, finding }) => ({
      place: [
        `${corpusPackage.name}/${pathOf(file.fileName)}`,
        lineOf(finding.node),
        columnOf(finding.node),
      ].join(":"),
      rule: check.name,
      preset,
      verdict: "unjudged",
      reason: "",
      message: messageOfFinding(check, finding),
    }));
  }

  const result: PackageResult = { folder, findings: [], crashes: [] };
  for (const { fileName } of files.filter((each) => project.files.has(each.fileName))) {
    const file = program.getSourceFile(fileName);
    try {
      if (file)
        result.findings.push(...merge(lintFile(file, "recommended"), lintFile(file, "strict")));
    } catch (error) {
      result.crashes.push(`${fileName}: ${error instanceof Error ? error.stack : String(error)}`);
    }
  }
  return result;
}

function assertSameInESLint(
  diagnostics: readonly Diagnostic[],
  { fileName, text }: ts.SourceFile,
  program: ts.Program,
  preset: Preset,
  rules: LintOptions["rules"],
): void {
  const { root } = path.parse(fileName);
  const languageOptions = { parser, parserOptions: { programs: [program], tsconfigRootDir: root } };
  const inESLint = new Linter({ cwd: root })
    .verify(text, [plugin.configs[preset], { languageOptions }], {
      filename: fileName,
      allowInlineConfig: false,
    })
    .filter(({ ruleId }) => rules?.some((name) => ruleId?.endsWith(`/${name}`)) ?? true)
    .map(({ line, column, ruleId, messageId }) => [line, column, ruleId, messageId].join());
  const inCheck = diagnostics.map(({ check, finding: { node, messageId } }) =>
    [lineOf(node), columnOf(node), ruleIdOf(check), messageId].join(),
  );
  assert.deepEqual(inESLint.toSorted(), inCheck.toSorted());
}

function merge(recommended: readonly Finding[], strict: readonly Finding[]): Finding[] {
  const strictOnly = [...strict];
  const shared = recommended.map((finding): Finding => {
    const index = strictOnly.findIndex((other) => keyOf(other) === keyOf(finding));
    if (index < 0) return finding;
    strictOnly.splice(index, 1);
    return { ...finding, preset: "both" };
  });
  return [...shared, ...strictOnly];
}
