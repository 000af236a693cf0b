import { defineCheck } from "../../src/core/check.js";
import { fixInFile } from "../../src/core/fixes.js";
import { describeTests } from "../../src/semantics/flow/describe.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { nameOfType, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { moveTestUp, shadowOf } from "./move-test-up.js";
import { removeTest } from "./remove-test.js";
import { unreachableTestsIn } from "./unreachable.js";

export default defineCheck({
  name: "no-unreachable-type-test",
  description: "Disallow type tests that earlier tests keep from succeeding",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption },
  messages: {
    shadowed:
      "{{sought}} extends `{{base}}`, so {{tests}} takes all its instances and none gets here. Test for {{sought}} first, or remove this test.",
    ruledOut:
      "After {{tests}}, `{{subject}}` is never {{sought}}, so this test always has the same result. Correct it or remove it.",
  },
  titles: {
    moveUp: "Move this branch before the one for `{{base}}`, so that it runs.",
    remove: "Remove the test and the code that only it leads to.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow }) {
    const hierarchy = Hierarchy.of(program);
    for (const unreachable of unreachableTestsIn(file, hierarchy)) {
      const { test, sought, causes } = unreachable;
      if (sought.some(({ entity }) => isAllowed(entity, allow, hierarchy))) continue;
      const base = shadowOf(unreachable, hierarchy)?.target.name;
      const data = {
        base,
        sought: sought.map(({ type }) => `\`${nameOfType(type, hierarchy)}\``).join(" or "),
        subject: textOnOneLine(test.subject),
        tests: describeTests(causes),
      };
      yield {
        node: test.node,
        messageId: base ? "shadowed" : "ruledOut",
        data,
        fixes: [
          fixInFile("moveUp", data, test.node, () => moveTestUp(unreachable, hierarchy)),
          fixInFile("remove", {}, test.node, () => removeTest(unreachable, hierarchy)),
        ],
      };
    }
  },
});
