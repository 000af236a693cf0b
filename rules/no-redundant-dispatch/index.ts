import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { listNames } from "../../src/core/prose.js";
import { entitiesNamedIn, labelsOf } from "../../src/semantics/dispatch/named-variants.js";
import { redundanciesIn, type Redundancy } from "../../src/semantics/dispatch/redundancy.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isJump } from "../../src/syntax/completion.js";
import { mergeBranches } from "./merge-branches.js";

export default defineCheck({
  name: "no-redundant-dispatch",
  description: "Disallow a dispatch whose branches are all the same",
  type: "suggestion",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    sameBranches:
      "The branches for {{variants}} are the same code, and an edit to one will miss the rest. Merge them, or correct the one that should differ.",
    pointlessTests:
      "The same code runs for {{variants}} as for anything else, so testing `{{subject}}` decides nothing. Drop the test, or correct the branch that should differ.",
  },
  titles: {
    merge: "Merge the branches.",
  },
  offers: ["safe"],
  findsDispatches: true,
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const redundancy of redundanciesIn(file, hierarchy)) {
      const { dispatch, includesFallback } = redundancy;
      if (entitiesNamedIn(dispatch).some((entity) => isAllowed(entity, allow, hierarchy))) continue;
      if (evidence && !includesFallback && areExits(redundancy)) continue;
      const merge = fixInFile("merge", {}, dispatch.anchor, () => mergeBranches(redundancy));
      yield {
        node: dispatch.anchor,
        messageId: includesFallback ? "pointlessTests" : "sameBranches",
        data: { variants: listNames(labelsOf(dispatch)), subject: dispatch.subject.getText() },
        fixes: [{ ...merge, applicability: "safe" }],
      };
    }
  },
});

/** Guard clauses that each just leave have no code to keep in step. */
function areExits({ bodies: [body] }: Redundancy): boolean {
  const [only, another] = body?.nodes ?? [];
  return !!only && !another && isJump(only) && !(ts.isReturnStatement(only) && only.expression);
}
