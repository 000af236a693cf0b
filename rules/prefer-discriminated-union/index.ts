import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { looseUnionsIn } from "./loose-unions.js";
import { splitIntoUnion } from "./split-into-union.js";

type Options = [AllowOption];
type MessageId = "loose" | "useUnion";

export default createRule<Options, MessageId>({
  name: "prefer-discriminated-union",
  meta: {
    type: "suggestion",
    docs: {
      description:
        "Require a discriminated union where a tag decides which optional fields are present",
      preset: "strict",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      loose:
        "`{{type}}` leaves {{fields}} optional, yet code asserts presence once it has tested `{{tag}}`, so a value that lacks one compiles and fails later. Make `{{type}}` a union with a member for each `{{tag}}`.",
      useUnion: "Make `{{type}}` a union discriminated by `{{tag}}`.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    return {
      "Program:exit"() {
        for (const union of looseUnionsIn(source, hierarchy)) {
          const { name, symbol, tag, fields } = union;
          const entity = hierarchy.entityOfSymbol(symbol);
          if (entity ? isAllowed(entity, options, hierarchy) : options.allow?.includes(name.text))
            continue;
          const data = {
            type: name.text,
            tag: tag.name,
            fields: listNames(fields.map((field) => field.name)),
          };
          const edits = splitIntoUnion(union, hierarchy);
          context.report({
            loc: file.locate(name),
            messageId: "loose",
            data,
            suggest: edits && [{ messageId: "useUnion", data, fix: file.fix(edits) }],
          });
        }
      },
    };
  },
});
