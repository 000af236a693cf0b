import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { claim } from "../../src/eslint/precedence.js";
import { remediesFor, remedyMessages } from "../../src/eslint/remedies.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { subclassReferencesIn } from "./subclass-references.js";

type Options = [AllowOption];
type MessageId = "test" | "cast" | "applyRemedy";

export default createRule<Options, MessageId>({
  name: "no-subclass-reference",
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow base classes that test or cast `this` for their own subclasses",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      test: "`{{base}}` tests `this` for its own {{noun}} {{subclasses}}, so it has to change whenever the classes below it do. {{advice}}",
      cast: "`{{base}}` casts `this` to its own {{noun}} {{subclasses}}, though any class that extends `{{base}}` inherits this code. {{advice}}",
      ...remedyMessages,
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const findings = claim(
      context,
      "no-subclass-reference",
      () =>
        subclassReferencesIn(source, hierarchy).filter(
          ({ base }) => !isAllowed(base, options, hierarchy),
        ),
      ({ uses, dispatch }) => [
        ...uses.map(({ node }) => node),
        ...(dispatch ? [dispatch.anchor] : []),
      ],
    );
    return {
      "Program:exit"() {
        for (const { base, uses, dispatch } of findings()) {
          const [{ kind, node }] = uses;
          const names = new Set(
            uses.flatMap(({ subclasses }) => subclasses.map(({ name }) => name)),
          );
          const { advice, suggest } = dispatch
            ? remediesFor(dispatch, file, context.cwd, { targets: ["method"] })
            : { advice: "", suggest: [] };
          context.report({
            loc: file.locate(node),
            messageId: kind,
            data: {
              base: base.name,
              noun: names.size > 1 ? "subclasses" : "subclass",
              subclasses: listNames([...names]),
              advice: advice || "Call a method that the subclasses override instead.",
            },
            suggest,
          });
        }
      },
    };
  },
});
