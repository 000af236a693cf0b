import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { listNames } from "../../src/core/prose.js";
import { draftedFix } from "../../src/refactorings/writing/conclude.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { headOf } from "../../src/semantics/hierarchy/mentions.js";
import { qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { addOverride } from "./add-override.js";
import { omissionsIn } from "./omissions.js";

export default defineCheck({
  name: "no-missing-override",
  description:
    "Require a class to override a method that only throws, where most of its siblings do",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    throws:
      "`{{name}}` inherits `{{member}}`, which only throws, so calling it fails. Override it, as {{siblings}} do.",
    ignores:
      "`{{name}}` inherits `{{member}}`, which is marked `@abstract` and does nothing. Override it, as {{siblings}} do.",
  },
  titles: { addOverride: "Add an override of `{{member}}` that throws until it is written." },
  offers: ["suggested"],
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const omission of omissionsIn(file, hierarchy)) {
      const { entity, member, siblings, effect } = omission;
      if (isAllowed(entity, allow, hierarchy) || (evidence && omission.isOptional)) continue;
      const node = headOf(entity);
      const data = {
        name: entity.name,
        member: qualifiedNameOf(member, hierarchy),
        siblings: listNames(
          siblings.map(({ name }) => name),
          3,
        ),
      };
      yield {
        node,
        messageId: effect === "throw" ? "throws" : "ignores",
        data,
        related: [{ node: member.declarations[0].name, label: "It inherits this placeholder." }],
        fixes: [
          draftedFix("addOverride", data, node, hierarchy, (draft) => {
            addOverride(omission, draft);
          }),
        ],
      };
    }
  },
});
