import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { claim } from "../../src/eslint/precedence.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { describeTests } from "../../src/semantics/flow/describe.js";
import { nameOfType, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { moveTestUp, shadowOf } from "./move-test-up.js";
import { removeTest } from "./remove-test.js";
import { unreachableTestsIn } from "./unreachable.js";

type MessageId = "shadowed" | "ruledOut" | "moveUp" | "remove";

export default createRule<[AllowOption], MessageId>({
  name: "no-unreachable-type-test",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow type tests that earlier tests keep from succeeding",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      shadowed:
        "{{sought}} extends `{{base}}`, so {{tests}} takes all its instances and none gets here. Test for {{sought}} first, or remove this test.",
      ruledOut:
        "After {{tests}}, `{{subject}}` is never {{sought}}, so this test always has the same result. Correct it or remove it.",
      moveUp: "Move this branch before the one for `{{base}}`, so that it runs.",
      remove: "Remove the test and the code that only it leads to.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const findings = claim(
      context,
      "no-unreachable-type-test",
      () =>
        unreachableTestsIn(source, hierarchy).filter(
          ({ sought }) =>
            !sought.some(({ entity }) => entity && isAllowed(entity, options, hierarchy)),
        ),
      ({ test }) => test.node,
    );
    return {
      "Program:exit"() {
        for (const finding of findings()) {
          const base = shadowOf(finding, hierarchy)?.target.name;

          const data = {
            base,
            sought: finding.sought
              .map(({ type }) => `\`${nameOfType(type, hierarchy)}\``)
              .join(" or "),
            subject: textOnOneLine(finding.test.subject),
            tests: describeTests(finding.causes),
          };
          const moved = moveTestUp(finding, hierarchy);
          const removed = removeTest(finding, hierarchy);
          context.report({
            loc: file.locate(finding.test.node),
            messageId: base ? "shadowed" : "ruledOut",
            data,
            suggest: [
              ...(moved ? [{ messageId: "moveUp" as const, data, fix: file.fix(moved) }] : []),
              ...(removed ? [{ messageId: "remove" as const, fix: file.fix(removed) }] : []),
            ],
          });
        }
      },
    };
  },
});
