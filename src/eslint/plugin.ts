import type { ESLint, Linter, Rule } from "eslint";
import * as rules from "../../rules/index.js";
import { type Check, isInPreset, NAMESPACE, type Preset, ruleIdOf } from "../core/check.js";
import { manifest } from "../core/package.js";
import { toRule } from "./to-rule.js";

export interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<"recommended" | "strict" | "disableTypeChecked", Linter.Config>;
}

const checks: Check[] = Object.values(rules);

const plugin: Plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: NAMESPACE },
  rules: Object.fromEntries(checks.map((check) => [check.name, toRule(check)])),
  configs: { recommended: {}, strict: {}, disableTypeChecked: {} },
};

function createPreset(preset: Preset): Linter.Config {
  const entries = checks
    .filter((check) => isInPreset(check, preset))
    .map((check): [string, Linter.RuleEntry] => {
      const options = check.presetOptions?.[preset];
      return [ruleIdOf(check), options ? ["error", options] : "error"];
    });
  return {
    name: `${NAMESPACE}/${preset}`,
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(entries),
  };
}

plugin.configs = {
  recommended: createPreset("recommended"),
  strict: createPreset("strict"),
  disableTypeChecked: {
    name: `${NAMESPACE}/disable-type-checked`,
    rules: Object.fromEntries(checks.map((check) => [ruleIdOf(check), "off"])),
  },
};

export default plugin;
export const configs: Plugin["configs"] = plugin.configs;

/**
 * What `require` returns. It is kept out of the declarations, where TypeScript 5.4 cannot parse it.
 * @internal
 */
export { plugin as "module.exports" };
