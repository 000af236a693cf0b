import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { headOf } from "../../src/semantics/hierarchy/mentions.js";
import { halfWrappersIn } from "./wrappers.js";

type Options = [AllowOption];
type MessageId = "halfWrapped";

export default createRule<Options, MessageId>({
  name: "no-extend-and-wrap",
  meta: {
    type: "problem",
    docs: {
      description:
        "Disallow subclasses that forward to another instance while inherited methods use their own state",
      preset: "strict",
      requiresTypeChecking: true,
    },
    messages: {
      halfWrapped:
        "`{{wrapper}}` forwards {{forwarded}} to `{{field}}` but inherits {{stranded}} from `{{base}}`, so the two work on different state. Forward every method, or implement an interface instead of extending `{{base}}`.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    return {
      "Program:exit"() {
        for (const { wrapper, base, field, forwarded, stranded } of halfWrappersIn(
          source,
          hierarchy,
        )) {
          if (isAllowed(wrapper, options, hierarchy)) continue;
          context.report({
            loc: file.locate(headOf(wrapper)),
            messageId: "halfWrapped",
            data: {
              wrapper: wrapper.name,
              base: base.name,
              field,
              forwarded: listNames(forwarded),
              stranded: listNames(stranded),
            },
          });
        }
      },
    };
  },
});
