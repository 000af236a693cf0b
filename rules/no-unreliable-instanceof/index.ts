import { defineCheck } from "../../src/core/check.js";
import { whereIs } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isInstanceTest } from "../../src/syntax/conditions.js";
import { contains, findByText } from "../../src/syntax/tree.js";
import { duplicatedPackageOf } from "./copies.js";
import { widerGuardOf } from "./own-guards.js";
import { plainOriginOf } from "./plain-values.js";

export default defineCheck({
  name: "no-unreliable-instanceof",
  description: "Disallow `instanceof` on a value that may have the type and not the prototype",
  type: "problem",
  preset: "strict",
  options: { allow: allowOption },
  messages: {
    plain:
      "The {{kind}} {{where}} gets here as a `{{name}}`, but has no prototype, so this test is false for it. Make it with `new`, or test a tag.",
    guard:
      "`{{guard}}` takes more values for a `{{name}}` than this test does, such as one from another copy of the class. Call it instead.",
    copies:
      "`{{package}}` is installed more than once, so this test is false for a `{{name}}` from another copy. Install one version, or test a tag.",
  },
  titles: { useGuard: "Call `{{guard}}`." },
  offers: ["suggested"],
  *find(file, project, { allow }) {
    const hierarchy = Hierarchy.of(project.program);
    for (const node of findByText(file, /\binstanceof\b/g, isInstanceTest)) {
      const target = hierarchy.entityOfConstructor(node.right);
      if (!target?.isClass || isAllowed(target, allow, hierarchy)) continue;
      if (hierarchy.hasCustomInstanceTest(target)) continue;
      const { name } = target;
      const guard = widerGuardOf(target, hierarchy);
      if (guard) {
        if (contains(guard, node)) continue;
        const data = { name, guard: `${node.right.getText()}.${guard.name.getText()}` };
        const call = replaceNode(node, `${data.guard}(${node.left.getText()})`);
        yield {
          node,
          messageId: "guard",
          data,
          fixes: [fixInFile("useGuard", data, node, () => [call])],
        };
        continue;
      }
      const copied = duplicatedPackageOf(target, project.program);
      const origin = copied ? undefined : plainOriginOf(node.left, target, hierarchy);
      if (copied) yield { node, messageId: "copies", data: { name, package: copied }, fixes: [] };
      if (!origin) continue;
      const data = { name, kind: origin.kind, where: whereIs(origin.node, node, project) };
      const related = [{ node: origin.node, label: "The value comes from here." }];
      yield { node, messageId: "plain", data, related, fixes: [] };
    }
  },
});
