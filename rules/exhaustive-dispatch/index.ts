import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { claimDispatches } from "../../src/eslint/dispatch-precedence.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { remediesFor, remedyMessages } from "../../src/eslint/remedies.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { variantLabelOf } from "../../src/semantics/dispatch/named-variants.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import { addMissingBranches } from "./add-branches.js";
import { isFilteredOut } from "./filters.js";
import { gapsIn } from "./gaps.js";

type MessageId = "ignored" | "thrown" | "addBranches" | "applyRemedy";

const MAX_NAMES = 8;

export default createRule<[AllowOption], MessageId>({
  name: "exhaustive-dispatch",
  meta: {
    type: "problem",
    docs: {
      description: "Require a dispatch that handles most variants to handle the rest",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      ignored:
        "No branch handles {{missing}}, so such a value of `{{subject}}` is silently skipped. Add what is missing, or a fallback.",
      thrown:
        "No branch handles {{missing}}, so such a value of `{{subject}}` ends in an error. Add what is missing, or narrow the type of `{{subject}}`.",
      addBranches: "Add a branch that throws until it is written for {{missing}}.",
      ...remedyMessages,
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const counts = (entity: Entity): boolean => !isAllowed(entity, options, hierarchy);
    const gaps = claimDispatches(context, "exhaustive-dispatch", () =>
      gapsIn(source, hierarchy, counts, isFilteredOut),
    );
    return {
      "Program:exit"() {
        for (const gap of gaps()) {
          const { dispatch } = gap;
          const missing = listNames(
            gap.missing.map((variant) => variantLabelOf(variant, dispatch)),
            MAX_NAMES,
          );
          const edits = addMissingBranches(gap);
          const { suggest } = remediesFor(dispatch, file, context.cwd, { targets: ["match"] });
          context.report({
            loc: file.locate(dispatch.anchor),
            messageId: gap.effect === "throw" ? "thrown" : "ignored",
            data: { missing, subject: dispatch.subject.getText() },
            suggest: edits
              ? [{ messageId: "addBranches", data: { missing }, fix: file.fix(edits) }, ...suggest]
              : suggest,
          });
        }
      },
    };
  },
});
