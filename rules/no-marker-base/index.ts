import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { headOf } from "../../src/semantics/hierarchy/mentions.js";
import { markerBasesIn } from "./marker-bases.js";
import { replaceWithUnion } from "./replace-with-union.js";

type Options = [AllowOption];
type MessageId = "marker" | "useUnion";

export default createRule<Options, MessageId>({
  name: "no-marker-base",
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow base types with no members that callers must test or cast to use",
      preset: "strict",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      marker:
        "`{{root}}` has no members, so its users test or cast for {{variants}}, and nothing tells them when a class is added. Give it the methods that they need, or make it a union.",
      useUnion: "Make `{{root}}` a union of {{variants}}.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    return {
      "Program:exit"() {
        for (const marker of markerBasesIn(source, hierarchy)) {
          const { root, variants } = marker;
          if (isAllowed(root, options, hierarchy)) continue;
          const data = { root: root.name, variants: listNames(variants.map(({ name }) => name)) };
          const edits = file.isTypeScript ? replaceWithUnion(marker, hierarchy) : undefined;
          context.report({
            loc: file.locate(headOf(root)),
            messageId: "marker",
            data,
            suggest: edits && [{ messageId: "useUnion", data, fix: file.fix(edits) }],
          });
        }
      },
    };
  },
});
