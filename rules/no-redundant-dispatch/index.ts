import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { claimDispatches } from "../../src/eslint/dispatch-precedence.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { entitiesNamedIn, labelsOf } from "../../src/semantics/dispatch/named-variants.js";
import { redundanciesIn } from "../../src/semantics/dispatch/redundancy.js";
import { mergeBranches } from "./merge-branches.js";

export default createRule<[AllowOption], "sameBranches" | "pointlessTests">({
  name: "no-redundant-dispatch",
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow a dispatch whose branches are all the same",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    fixable: "code",
    messages: {
      sameBranches:
        "The branches for {{variants}} are the same code, and an edit to one will miss the rest. Merge them, or correct the one that should differ.",
      pointlessTests:
        "The same code runs for {{variants}} as for anything else, so testing `{{subject}}` decides nothing. Drop the test, or correct the branch that should differ.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const redundancies = claimDispatches(context, "no-redundant-dispatch", () =>
      redundanciesIn(source, hierarchy).filter(
        ({ dispatch }) =>
          !entitiesNamedIn(dispatch).some((entity) => isAllowed(entity, options, hierarchy)),
      ),
    );
    return {
      "Program:exit"() {
        for (const redundancy of redundancies()) {
          const { dispatch, includesFallback } = redundancy;
          const edits = mergeBranches(redundancy);
          context.report({
            loc: file.locate(dispatch.anchor),
            messageId: includesFallback ? "pointlessTests" : "sameBranches",
            data: { variants: listNames(labelsOf(dispatch)), subject: dispatch.subject.getText() },
            fix: edits ? file.fix(edits) : null,
          });
        }
      },
    };
  },
});
