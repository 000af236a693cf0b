import { defineCheck } from "../../src/core/check.js";
import { draftedFix } from "../../src/refactorings/writing/conclude.js";
import { castsIn } from "../../src/semantics/casts/cast.js";
import { readConflict } from "../../src/semantics/casts/conflict.js";
import { describeTests, pointAtTests } from "../../src/semantics/flow/describe.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { retarget } from "./retarget.js";

export default defineCheck({
  name: "no-conflicting-cast",
  description: "Disallow casts to a type that an earlier test rules out",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption },
  messages: {
    otherType:
      "After {{tests}}, `{{subject}}` is `{{tested}}` and never `{{target}}`, so this cast is always wrong. Cast to `{{tested}}`, or correct the test.",
    ruledOut:
      "After {{tests}}, `{{subject}}` is never `{{target}}`, so this cast is always wrong. Correct the cast or the test.",
  },
  titles: {
    castToTested: "Cast to `{{tested}}`, the type that was tested.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow }) {
    const hierarchy = Hierarchy.of(program);
    for (const cast of castsIn(file, hierarchy)) {
      if (cast.target.alternatives.some(({ entity }) => isAllowed(entity, allow, hierarchy)))
        continue;
      const conflict = readConflict(cast, hierarchy);
      if (!conflict) continue;
      const { causes, tested } = conflict;
      const data = {
        tests: describeTests(causes),
        subject: textOnOneLine(cast.operand),
        target: textOnOneLine(cast.node.type),
        tested: tested?.name,
      };
      yield {
        node: cast.anchor,
        messageId: tested ? "otherType" : "ruledOut",
        data,
        related: pointAtTests(causes),
        fixes: tested
          ? [
              draftedFix("castToTested", data, cast.node, hierarchy, (draft) => {
                retarget(cast, tested, draft);
              }),
            ]
          : [],
      };
    }
  },
});
