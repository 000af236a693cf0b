import { pathToFileURL } from "node:url";
import parser from "@typescript-eslint/parser";
import { ESLint, type Linter } from "eslint";
import type { Plugin } from "../src/eslint/plugin.js";
import { fromRoot } from "./process.js";

// The build is what users run; the sources as a loader compiles them are slower.
export const { default: plugin } = (await import(
  pathToFileURL(fromRoot("dist/src/eslint/plugin.js")).href
)) as { default: Plugin };

export interface Timing {
  readonly parseMs: number;
  /** All that the rules do, with the checker's work on their questions and building suggestions. */
  readonly rulesMs: number;
  readonly findings: number;
}

/** A function that lints a text as a file of the project, and returns ESLint's own timings. */
export function createTimedLint(
  folder: string,
  parserOptions: Linter.ParserOptions,
  config: Linter.Config,
): (filePath: string, text: string) => Promise<Timing> {
  const languageOptions = { parser, parserOptions: { ...parserOptions, tsconfigRootDir: folder } };
  const eslint = new ESLint({
    cwd: folder,
    stats: true,
    allowInlineConfig: false,
    overrideConfigFile: true,
    overrideConfig: [{ files: ["**/*.ts"], languageOptions }, config],
  });
  return async (filePath, text) => {
    const [result] = await eslint.lintText(text, { filePath });
    const pass = result?.stats?.times.passes[0];
    if (!result || !pass?.parse || result.fatalErrorCount > 0) {
      throw new Error(`Cannot lint ${filePath}: ${result?.messages[0]?.message ?? "no result"}`);
    }
    return {
      parseMs: pass.parse.total,
      rulesMs: Object.values(pass.rules ?? {}).reduce((sum, { total }) => sum + total, 0),
      findings: result.messages.length,
    };
  };
}
