import "../src/eslint/check-typescript.js";
import type { ESLint, Linter, Rule } from "eslint";
import type { RuleDocs } from "../src/eslint/create-rule.js";
import { manifest } from "../src/package.js";
import { castRules } from "./cast-rules.js";
import { dispatchRules } from "./dispatch-rules.js";
import { substitutionRules } from "./substitution-rules.js";

type Preset = RuleDocs["preset"];

const rules: Record<string, { meta: { docs?: RuleDocs } }> = {
  ...dispatchRules,
  ...castRules,
  ...substitutionRules,
};

/** Where a preset differs from a rule's defaults. */
const presetOptions: Record<Preset, Record<string, object>> = {
  recommended: {
    "no-refused-bequest": { ignoreTestFiles: true },
  },
  strict: {
    "no-narrowed-override": { properties: true },
    "no-refused-bequest": { empty: true, ignoreTestFiles: true },
  },
};

export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<Preset, Linter.Config>;
}

const plugin: Plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: "polymorph" },
  // typescript-eslint and ESLint describe the same rule objects with types that do not match.
  rules: rules as unknown as Plugin["rules"],
  configs: { recommended: {}, strict: {} },
};

function createPreset(preset: Preset): Linter.Config {
  const entries = Object.entries(rules)
    .filter(([, { meta }]) => preset === "strict" || meta.docs?.preset === preset)
    .map(([name]): [string, Linter.RuleEntry] => {
      const options = presetOptions[preset][name];
      return [`polymorph/${name}`, options ? ["error", options] : "error"];
    });
  return {
    name: `polymorph/${preset}`,
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    plugins: { polymorph: plugin },
    rules: Object.fromEntries(entries),
  };
}

plugin.configs = { recommended: createPreset("recommended"), strict: createPreset("strict") };

export default plugin;
export const configs: Plugin["configs"] = plugin.configs;

/**
 * What `require` returns. It is kept out of the declarations, where TypeScript 5.4 cannot parse it.
 * @internal
 */
export { plugin as "module.exports" };
