import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { claim } from "../../src/eslint/precedence.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { stubsIn } from "../../src/semantics/overrides/stubs.js";
import { makeAbstract } from "./make-abstract.js";

type Options = [AllowOption];
type MessageId = "stub" | "makeAbstract" | "makeBothAbstract";

export default createRule<Options, MessageId>({
  name: "prefer-abstract-method",
  meta: {
    type: "suggestion",
    docs: {
      description:
        "Require `abstract` for a method that only throws and that every subclass overrides",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      stub: "`{{member}}` only throws and is overridden in every concrete subclass ({{subclasses}}), yet a new one that forgets it will compile and fail when run. Make it abstract.",
      makeAbstract: "Make `{{member}}` abstract.",
      makeBothAbstract: "Make `{{member}}` and its class abstract.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    if (!file.isTypeScript) return {};
    const findings = claim(
      context,
      "prefer-abstract-method",
      () => stubsIn(source, hierarchy).filter(({ owner }) => !isAllowed(owner, options, hierarchy)),
      ({ member }) => member.declarations,
    );
    return {
      "Program:exit"() {
        for (const stub of findings()) {
          const { member, implementation, owner, subclasses } = stub;
          const data = {
            member: qualifiedNameOf(member, hierarchy),
            subclasses: listNames(subclasses.map(({ name }) => name)),
          };
          const edits = makeAbstract(stub, hierarchy);
          const label = owner.isConcrete ? "makeBothAbstract" : "makeAbstract";
          context.report({
            loc: file.locate(implementation.declaration.name),
            messageId: "stub",
            data,
            suggest: edits && [{ messageId: label, data, fix: file.fix(edits) }],
          });
        }
      },
    };
  },
});
