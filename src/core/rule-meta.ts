import { type Check, type Preset, withDefaults } from "./check.js";
import { templateOf } from "./messages.js";
import { packageRoot } from "./package.js";

/** A check as ESLint and its formatters describe a rule. */
export interface RuleMeta {
  readonly type: Check["type"];
  readonly docs: { description: string; preset: Preset; requiresTypeChecking: true; url: string };
  readonly fixable?: "code";
  readonly hasSuggestions?: true;
  readonly messages: Record<string, string>;
  readonly schema: object[];
  readonly defaultOptions: [object];
}

export function ruleMetaOf(check: Check): RuleMeta {
  const { name, type, description, preset, offers = [] } = check;
  const url = new URL(`docs/rules/${name}.md`, packageRoot).href;
  const messages = Object.keys(check.messages).map((id) => [id, templateOf(check, id)] as const);
  const options = Object.entries(check.options).map(([key, { schema }]) => [key, schema] as const);
  return {
    type,
    docs: { description, preset, requiresTypeChecking: true, url },
    ...(offers.includes("safe") && { fixable: "code" }),
    ...(offers.includes("suggested") && { hasSuggestions: true }),
    messages: { ...Object.fromEntries(messages), ...check.titles },
    schema: [
      { type: "object", properties: Object.fromEntries(options), additionalProperties: false },
    ],
    defaultOptions: [withDefaults(check)],
  };
}
