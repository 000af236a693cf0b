import { ESLint } from "eslint";
import plugin from "../../../rules/index.js";
import { messageOf, UsageError } from "../../workspace/usage-error.js";

/** ESLint describes only the rules of results that it made itself, and each project has its own. */
class FormatterLoader extends ESLint {
  override getRulesMetaForResults(
    results: ESLint.LintResult[],
  ): ESLint.LintResultData["rulesMeta"] {
    const reported = new Set(
      results
        .flatMap(({ messages, suppressedMessages }) => [...messages, ...suppressedMessages])
        .map(({ ruleId }) => ruleId),
    );
    return Object.fromEntries(
      Object.entries(plugin.rules)
        .map(([name, { meta = {} }]) => [`polymorph/${name}`, meta] as const)
        .filter(([id]) => reported.has(id)),
    );
  }
}

/** Finds a formatter as `eslint --format` does. */
export async function loadFormatter(name: string): Promise<ESLint.Formatter> {
  try {
    return await new FormatterLoader({ overrideConfigFile: true }).loadFormatter(name);
  } catch (error) {
    throw new UsageError(
      `cannot load the formatter "${name}"${detailOf(error)}. Use stylish, json, json-with-metadata, html, ` +
        "an installed eslint-formatter-* package or a path.",
    );
  }
}

/** What went wrong, unless it is only that there is no such formatter. */
function detailOf(error: unknown): string {
  const reason = messageOf(error).split("\n").at(-1) ?? "";
  return /Cannot find module .* imported from .*eslint\.js$/.test(reason) ? "" : ` (${reason})`;
}
