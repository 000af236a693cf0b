import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { listNames } from "../../src/core/prose.js";
import { rewritesOf, rewriteTitles } from "../../src/refactorings/fixes.js";
import { variantLabelOf } from "../../src/semantics/dispatch/named-variants.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { addMissingBranches } from "./add-branches.js";
import { losesValue } from "./evidence.js";
import { gapsIn } from "./gaps.js";

const MAX_NAMES = 8;

export default defineCheck({
  name: "exhaustive-dispatch",
  description: "Require a dispatch that handles most variants to handle the rest",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    ignored:
      "No branch handles {{missing}}, so such a value of `{{subject}}` is silently skipped. Add what is missing, or a fallback.",
    thrown:
      "No branch handles {{missing}}, so such a value of `{{subject}}` ends in an error. Add what is missing, or narrow the type of `{{subject}}`.",
  },
  titles: {
    addBranches: "Add a branch that throws until it is written for {{missing}}.",
    ...rewriteTitles,
  },
  offers: ["suggested"],
  findsDispatches: true,
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const gap of gapsIn(file, hierarchy, (entity) => !isAllowed(entity, allow, hierarchy))) {
      if (evidence && !losesValue(gap)) continue;
      const { dispatch } = gap;
      const missing = listNames(
        gap.missing.map((variant) => variantLabelOf(variant, dispatch)),
        MAX_NAMES,
      );
      yield {
        node: dispatch.anchor,
        messageId: gap.effect === "throw" ? "thrown" : "ignored",
        data: { missing, subject: dispatch.subject.getText() },
        fixes: [
          fixInFile("addBranches", { missing }, dispatch.anchor, () => addMissingBranches(gap)),
          ...rewritesOf(dispatch, { targets: ["match"] }),
        ],
      };
    }
  },
});
