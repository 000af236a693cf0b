import path from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint, type Linter, type Rule } from "eslint";
import type ts from "typescript";
import plugin from "../../../rules/index.js";
import { remember } from "../../core/cached.js";
import type { RuleDocs } from "../../eslint/create-rule.js";
import { displayPath } from "../../workspace/paths.js";
import { UsageError } from "../../workspace/usage-error.js";

const RULE_IDS = new Set(Object.keys(plugin.rules).map((name) => `polymorph/${name}`));

/** Runs a preset, and nothing else, over files of one program. */
export async function lintFiles(
  fileNames: readonly string[],
  program: ts.Program,
  preset: RuleDocs["preset"],
): Promise<ESLint.LintResult[]> {
  const linters = new Map<string, ESLint>();
  const results: ESLint.LintResult[] = [];
  for (const filePath of fileNames) {
    const text = program.getSourceFile(filePath)?.text;
    if (text === undefined) throw new UsageError(`cannot read ${displayPath(filePath)}.`);
    // ESLint skips files outside its working directory, so it works from the root of the disk.
    const { root } = path.parse(filePath);
    const eslint = remember(linters, root, () => createLinter(root, program, preset));
    results.push(...(await eslint.lintText(text, { filePath })).map(withOwnMessages));
  }
  return results;
}

function createLinter(cwd: string, program: ts.Program, preset: RuleDocs["preset"]): ESLint {
  const rules = Object.fromEntries(
    Object.entries(plugin.rules).map(([name, rule]) => [name, inCurrentFolder(rule)]),
  );
  return new ESLint({
    cwd,
    overrideConfigFile: true,
    // A comment in a file may turn on one of ESLint's own rules.
    ruleFilter: ({ ruleId }) => RULE_IDS.has(ruleId),
    overrideConfig: [
      // The tsconfig has already said which files count.
      { ignores: ["!**/node_modules/"] },
      { ...plugin.configs[preset], plugins: { polymorph: { rules } } },
      {
        languageOptions: { parser, parserOptions: { programs: [program], tsconfigRootDir: cwd } },
        linterOptions: { reportUnusedDisableDirectives: "off" },
      },
    ],
  });
}

/** The rule, with the paths and commands in its messages relative to where the user is. */
function inCurrentFolder(rule: Rule.RuleModule): Rule.RuleModule {
  const cwd = { value: process.cwd() };
  return {
    ...rule,
    create: (context) => rule.create(Object.create(context, { cwd }) as Rule.RuleContext),
  };
}

/** Drops ESLint's complaints about comments that were written for another configuration. */
function withOwnMessages(result: ESLint.LintResult): ESLint.LintResult {
  const messages = result.messages.filter(isOwn);
  const errors = messages.filter(({ severity }) => severity === 2);
  return {
    ...result,
    messages,
    suppressedMessages: result.suppressedMessages.filter(isOwn),
    errorCount: errors.length,
    fatalErrorCount: errors.filter(({ fatal }) => fatal).length,
    warningCount: messages.length - errors.length,
  };
}

function isOwn({ ruleId, message }: Linter.LintMessage): boolean {
  return ruleId === null ? message.startsWith("Parsing error:") : RULE_IDS.has(ruleId);
}
