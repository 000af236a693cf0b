import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { claim } from "../../src/eslint/precedence.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { castsIn } from "../../src/semantics/casts/cast.js";
import { readConflict } from "../../src/semantics/casts/conflict.js";
import { describeTests } from "../../src/semantics/flow/describe.js";
import { textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { retarget } from "./retarget.js";

export default createRule<[AllowOption], "otherType" | "ruledOut" | "castToTested">({
  name: "no-conflicting-cast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow casts to a type that an earlier test rules out",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      otherType:
        "After {{tests}}, `{{subject}}` is `{{tested}}` and never `{{target}}`, so this cast is always wrong. Cast to `{{tested}}`, or correct the test.",
      ruledOut:
        "After {{tests}}, `{{subject}}` is never `{{target}}`, so this cast is always wrong. Correct the cast or the test.",
      castToTested: "Cast to `{{tested}}`, the type that was tested.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const findings = claim(
      context,
      "no-conflicting-cast",
      () =>
        castsIn(source, hierarchy)
          .filter(
            ({ target }) =>
              !target.alternatives.some(
                ({ entity }) => entity && isAllowed(entity, options, hierarchy),
              ),
          )
          .flatMap((cast) => readConflict(cast, hierarchy) ?? []),
      ({ cast }) => cast.node,
    );
    return {
      "Program:exit"() {
        for (const { cast, causes, tested } of findings()) {
          const data = {
            tests: describeTests(causes),
            subject: textOnOneLine(cast.operand),
            target: textOnOneLine(cast.node.type),
            tested: tested?.name,
          };
          const edits = tested && retarget(cast, tested, hierarchy);
          context.report({
            loc: file.locate(cast.anchor),
            messageId: tested ? "otherType" : "ruledOut",
            data,
            suggest: edits && [{ messageId: "castToTested", data, fix: file.fix(edits) }],
          });
        }
      },
    };
  },
});
