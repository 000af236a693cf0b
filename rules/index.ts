import "../src/eslint/check-typescript.js";
import type { ESLint, Linter, Rule } from "eslint";
import type { RuleDocs } from "../src/eslint/create-rule.js";
import { manifest } from "../src/core/package.js";
import exhaustiveDispatch from "./exhaustive-dispatch/index.js";
import noConflictingCast from "./no-conflicting-cast/index.js";
import noExtendAndWrap from "./no-extend-and-wrap/index.js";
import noInstanceofChain from "./no-instanceof-chain.js";
import noMarkerBase from "./no-marker-base/index.js";
import noNarrowedOverride from "./no-narrowed-override/index.js";
import noRedundantDispatch from "./no-redundant-dispatch/index.js";
import noRefusedBequest from "./no-refused-bequest/index.js";
import noRepeatedDispatch from "./no-repeated-dispatch/index.js";
import noStrengthenedPrecondition from "./no-strengthened-precondition/index.js";
import noSubclassReference from "./no-subclass-reference/index.js";
import noTypeTagSwitch from "./no-type-tag-switch/index.js";
import noUncheckedDowncast from "./no-unchecked-downcast/index.js";
import noUnreachableTypeTest from "./no-unreachable-type-test/index.js";
import preferAbstractMethod from "./prefer-abstract-method/index.js";
import preferDiscriminatedUnion from "./prefer-discriminated-union/index.js";
import preferPreciseType from "./prefer-precise-type/index.js";

type Preset = RuleDocs["preset"];

const rules: Record<string, { meta: { docs?: RuleDocs } }> = {
  "exhaustive-dispatch": exhaustiveDispatch,
  "no-conflicting-cast": noConflictingCast,
  "no-extend-and-wrap": noExtendAndWrap,
  "no-instanceof-chain": noInstanceofChain,
  "no-marker-base": noMarkerBase,
  "no-narrowed-override": noNarrowedOverride,
  "no-redundant-dispatch": noRedundantDispatch,
  "no-refused-bequest": noRefusedBequest,
  "no-repeated-dispatch": noRepeatedDispatch,
  "no-strengthened-precondition": noStrengthenedPrecondition,
  "no-subclass-reference": noSubclassReference,
  "no-type-tag-switch": noTypeTagSwitch,
  "no-unchecked-downcast": noUncheckedDowncast,
  "no-unreachable-type-test": noUnreachableTypeTest,
  "prefer-abstract-method": preferAbstractMethod,
  "prefer-discriminated-union": preferDiscriminatedUnion,
  "prefer-precise-type": preferPreciseType,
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
