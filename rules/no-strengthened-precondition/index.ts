import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { overridesToCheck } from "../../src/eslint/overrides-to-check.js";
import { isClaimed } from "../../src/eslint/precedence.js";
import { type AllowOption, allowSchema } from "../../src/eslint/scope-options.js";
import { ownerNameOf, qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { parameterLabelOf } from "../../src/semantics/overrides/parameters.js";
import { strengthenedPreconditionsOf } from "./preconditions.js";

type Options = [AllowOption];
type MessageId = "strengthened";

export default createRule<Options, MessageId>({
  name: "no-strengthened-precondition",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow overrides that throw on arguments which their base accepts",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    messages: {
      strengthened:
        "`{{own}}` fails on values of `{{parameter}}` that `{{base}}` accepts, so code that works with any `{{baseOwner}}` can break on this one. Handle them, or document `@throws` on `{{base}}`.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy } = file;
    return {
      "Program:exit"() {
        const findings = overridesToCheck(file, options).flatMap((member) =>
          strengthenedPreconditionsOf(member, hierarchy),
        );
        for (const { member, base, guard, parameter } of findings) {
          // Where the signature already takes less, that is the fault to mend first.
          if (isClaimed(context, ["no-narrowed-override"], parameter)) continue;
          context.report({
            loc: file.locate(guard.node),
            messageId: "strengthened",
            data: {
              own: qualifiedNameOf(member, hierarchy),
              base: qualifiedNameOf(base, hierarchy),
              baseOwner: ownerNameOf(base, hierarchy),
              parameter: parameterLabelOf(parameter),
            },
          });
        }
      },
    };
  },
});
