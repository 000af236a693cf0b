import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "../../rules/index.js";
import { type Finding, keyOf, type Preset } from "./findings.js";
import type { CorpusPackage } from "./packages.js";
import { loadProgram } from "./program.js";
import { sharedProject } from "./project.js";

export interface PackageResult {
  readonly folder: string;
  readonly findings: Finding[];
  readonly crashes: string[];
}

/** Lints every file of a package with both presets. */
export function lintPackage(corpusPackage: CorpusPackage): PackageResult {
  const folder = sharedProject(corpusPackage);
  const program = loadProgram(folder);
  const linter = new Linter({ cwd: folder });
  const languageOptions = {
    parser,
    parserOptions: { programs: [program], tsconfigRootDir: folder },
  };

  function lintFile(filename: string, preset: Preset): Finding[] {
    const file = path.relative(folder, filename).replaceAll(path.sep, "/");
    const text = program.getSourceFile(filename)?.text ?? "";
    const messages = linter.verify(text, [plugin.configs[preset], { languageOptions }], {
      filename,
      allowInlineConfig: false,
    });
    return messages.map(({ ruleId, line, column, message }) => {
      if (!ruleId) throw new Error(message);
      const place = `${corpusPackage.name}/${file}:${line}:${column}`;
      const rule = ruleId.replace("polymorph/", "");
      return { place, rule, preset, verdict: "unjudged", reason: "", message };
    });
  }

  const result: PackageResult = { folder, findings: [], crashes: [] };
  for (const filename of program.getRootFileNames()) {
    try {
      result.findings.push(
        ...merge(lintFile(filename, "recommended"), lintFile(filename, "strict")),
      );
    } catch (error) {
      result.crashes.push(`${filename}: ${error instanceof Error ? error.stack : String(error)}`);
    }
  }
  return result;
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
