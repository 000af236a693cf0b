import type ts from "typescript";
import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { listNames } from "../../src/core/prose.js";
import { describeTests, pointAtTests } from "../../src/semantics/flow/describe.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { nameOfType, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { isNegation, junctionOf } from "../../src/syntax/conditions.js";
import { withParentheses } from "../../src/syntax/expressions.js";
import { junctionAround } from "./arms.js";
import { moveTestUp, shadowOf } from "./move-test-up.js";
import { removeTest } from "./remove-test.js";
import { type UnreachableTest, unreachableTestsIn } from "./unreachable.js";

export default defineCheck({
  name: "no-unreachable-type-test",
  description: "Disallow type tests that earlier tests keep from succeeding",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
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
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const unreachable of unreachableTestsIn(file, hierarchy)) {
      const { test, sought, causes } = unreachable;
      if (sought.some(({ entity }) => isAllowed(entity, allow, hierarchy))) continue;
      if (evidence && !losesBranch(unreachable)) continue;
      const base = shadowOf(unreachable, hierarchy)?.target.name;
      const data = {
        base,
        sought: listNames(
          sought.map(({ type }) => nameOfType(type, hierarchy)),
          undefined,
          "or",
        ),
        subject: textOnOneLine(test.subject),
        tests: describeTests(causes),
      };
      yield {
        node: test.node,
        messageId: base ? "shadowed" : "ruledOut",
        data,
        related: pointAtTests(causes),
        fixes: [
          fixInFile("moveUp", data, test.node, () => moveTestUp(unreachable, hierarchy)),
          fixInFile("remove", {}, test.node, () => removeTest(unreachable, hierarchy)),
        ],
      };
    }
  },
});

/** Not where the test is one of several alternatives for an outcome that an earlier one of them already gives. */
function losesBranch({ test, causes, isNegated }: UnreachableTest): boolean {
  const wholeOf = (node: ts.Expression): ts.Node => {
    const outer = withParentheses(node);
    const negated = isNegation(outer.parent) ? outer.parent : undefined;
    const junction = negated
      ? junctionAround(negated, "and")
      : junctionAround(outer, isNegated ? "and" : "or");
    return junction ? outermost(junction) : node;
  };
  return !causes.every((cause) => wholeOf(cause.test.node) === wholeOf(test.node));
}

function outermost(junction: ts.BinaryExpression): ts.BinaryExpression {
  const kind = junctionOf(junction)?.kind;
  const outer = kind && junctionAround(junction, kind);
  return outer ? outermost(outer) : junction;
}
