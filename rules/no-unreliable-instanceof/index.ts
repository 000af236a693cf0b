import { defineCheck } from "../../src/core/check.js";
import { evidenceOption, whereIs } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { counted } from "../../src/core/prose.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  canGoWrong,
  instanceTestsIn,
  readUnreliableTest,
  testsWithCauseOf,
} from "./unreliable-tests.js";

export default defineCheck({
  name: "no-unreliable-instanceof",
  description: "Disallow `instanceof` on a value that may have the type and not the prototype",
  type: "problem",
  preset: "strict",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    plain:
      "The {{kind}} {{where}} gets here as a `{{name}}`, but has no prototype, so this test is false for it. Make it with `new`, or test a tag.",
    guard:
      "`{{guard}}` takes more values for a `{{name}}` than this test does, and here those take the other branch. Call it instead{{elsewhere}}.",
    copies:
      "`{{package}}` is installed more than once, so this test is false for a `{{name}}` from another copy. Install one version, or test a tag{{elsewhere}}.",
  },
  titles: { useGuard: "Call `{{guard}}`." },
  offers: ["suggested"],
  *find(file, project, { allow, evidence }) {
    const hierarchy = Hierarchy.of(project.program);
    for (const node of instanceTestsIn(file)) {
      const test = readUnreliableTest(node, hierarchy);
      if (!test || isAllowed(test.target, allow, hierarchy)) continue;
      if (evidence && !canGoWrong(test, hierarchy)) continue;
      const { name } = test.target;
      if (test.kind === "plain") {
        const { kind, node: origin } = test.origin;
        const data = { name, kind, where: whereIs(origin, node, project) };
        const related = [{ node: origin, label: "The value comes from here." }];
        yield { node, messageId: "plain", data, related, fixes: [] };
        continue;
      }
      const [first = node, ...others] = evidence ? testsWithCauseOf(test, hierarchy) : [];
      if (first !== node) continue;
      const elsewhere =
        others.length > 0 ? `, here and at ${counted(others.length, "more test")}` : "";
      if (test.kind === "copies") {
        yield {
          node,
          messageId: "copies",
          data: { name, package: test.package, elsewhere },
          fixes: [],
        };
        continue;
      }
      const data = {
        name,
        guard: `${node.right.getText()}.${test.guard.name.getText()}`,
        elsewhere,
      };
      const call = replaceNode(node, `${data.guard}(${node.left.getText()})`);
      yield {
        node,
        messageId: "guard",
        data,
        fixes: [fixInFile("useGuard", data, node, () => [call])],
      };
    }
  },
});
