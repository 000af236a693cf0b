import ts from "../../src/compiler/typescript.cjs";
import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { overridesToCheck } from "../../src/eslint/overrides-to-check.js";
import { claim, isClaimed } from "../../src/eslint/precedence.js";
import { type AllowOption, allowSchema } from "../../src/eslint/scope-options.js";
import type { Member } from "../../src/semantics/hierarchy/members.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { ownerNameOf, qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { emptyOverrideOf, failingOverrideOf, type RefusedBequest } from "./bequests.js";

type Options = [AllowOption & { empty?: boolean; ignoreTestFiles?: boolean }];
type MessageId = "fails" | "empty" | "emptySetter";

export default createRule<Options, MessageId>({
  name: "no-refused-bequest",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow overrides that only throw instead of doing what their base promises",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    messages: {
      fails:
        "`{{own}}` only {{verb}}, so code that works with any `{{baseOwner}}` fails when given this one. Implement it, move `{{member}}` to a narrower type, or document `@throws` on `{{base}}`.",
      empty:
        "`{{own}}` is empty, so callers silently lose what `{{base}}` does. Implement it, or move `{{member}}` to a narrower type.",
      emptySetter:
        "The setter of `{{own}}` is empty, so an assignment that `{{base}}` allows is silently lost. Implement it, or make `{{base}}` read-only.",
    },
    schema: [
      {
        type: "object",
        properties: {
          ...allowSchema,
          empty: {
            type: "boolean",
            description: "Whether to also report empty overrides of methods that do something.",
          },
          ignoreTestFiles: {
            type: "boolean",
            description:
              "Whether to skip test files, where fakes implement only what a test needs.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [], empty: false, ignoreTestFiles: false }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy } = file;
    if (options.ignoreTestFiles && isTestFile(context.filename, context.cwd)) return {};
    const refusalOf = (member: Member): RefusedBequest | undefined =>
      failingOverrideOf(member, hierarchy) ??
      (options.empty ? emptyOverrideOf(member, hierarchy) : undefined);
    const findings = claim(
      context,
      "no-refused-bequest",
      () =>
        overridesToCheck(file, options)
          .flatMap((member) => refusalOf(member) ?? [])
          .filter(({ name }) => !isClaimed(context, ["prefer-abstract-method"], name.parent)),
      ({ name }) => name.parent,
    );
    return {
      "Program:exit"() {
        for (const { kind, member, base, name } of findings()) {
          const empty = ts.isSetAccessor(name.parent) ? "emptySetter" : "empty";
          context.report({
            loc: file.locate(name),
            messageId: kind === "empty" ? empty : "fails",
            data: {
              own: qualifiedNameOf(member, hierarchy),
              base: qualifiedNameOf(base, hierarchy),
              baseOwner: ownerNameOf(base, hierarchy),
              member: member.name,
              verb: kind,
            },
          });
        }
      },
    };
  },
});
