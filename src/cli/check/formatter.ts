import type { ESLint } from "eslint";
import { ruleIdOf } from "../../core/check.js";
import { ruleMetaOf } from "../../core/rule-meta.js";
import { messageOf, UsageError } from "../../workspace/usage-error.js";
import { CHECKS } from "../../service/diagnose.js";
import { formatStylish } from "./stylish.js";

export type Formatter = (results: ESLint.LintResult[]) => string | Promise<string>;

/** Loading ESLint takes a good part of a small project's run, so the usual formats do without it. */
const OWN_FORMATTERS = new Map<string, Formatter>([
  ["stylish", formatStylish],
  ["json", (results) => JSON.stringify(results)],
]);

/** Finds a formatter as `eslint --format` does. */
export async function loadFormatter(name: string): Promise<Formatter> {
  const own = OWN_FORMATTERS.get(name);
  if (own) return own;
  try {
    const { ESLint } = await import("eslint");
    const loader = new ESLint({ overrideConfigFile: true });
    // ESLint describes only the rules of results that it made itself.
    loader.getRulesMetaForResults = rulesMetaOf;
    const formatter = await loader.loadFormatter(name);
    return (results) => formatter.format(results);
  } catch (error) {
    throw new UsageError(
      `cannot load the formatter "${name}"${detailOf(error)}. Use stylish, json, json-with-metadata, html, ` +
        "an installed eslint-formatter-* package or a path.",
    );
  }
}

function rulesMetaOf(results: ESLint.LintResult[]): ESLint.LintResultData["rulesMeta"] {
  const reported = new Set(
    results
      .flatMap(({ messages, suppressedMessages }) => [...messages, ...suppressedMessages])
      .map(({ ruleId }) => ruleId),
  );
  return Object.fromEntries(
    CHECKS.filter((check) => reported.has(ruleIdOf(check))).map((check) => [
      ruleIdOf(check),
      ruleMetaOf(check),
    ]),
  );
}

/** What went wrong, unless it is only that there is no such formatter. */
function detailOf(error: unknown): string {
  const reason = messageOf(error).split("\n").at(-1) ?? "";
  return /Cannot find module .* imported from .*eslint\.js$/.test(reason) ? "" : ` (${reason})`;
}
