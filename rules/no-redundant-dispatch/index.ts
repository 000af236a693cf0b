import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { listNames } from "../../src/core/prose.js";
import { rewritesOf, rewriteTitles } from "../../src/refactorings/fixes.js";
import {
  type Condition,
  isTypeTest,
  leavesIn,
  testsIn,
} from "../../src/semantics/dispatch/condition.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { entitiesNamedIn, labelsOf } from "../../src/semantics/dispatch/named-variants.js";
import { redundanciesIn, type Redundancy } from "../../src/semantics/dispatch/redundancy.js";
import { isOnUnion } from "../../src/semantics/dispatch/subject.js";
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
    ...rewriteTitles,
    merge: "Merge the branches.",
  },
  offers: ["safe", "suggested"],
  findsDispatches: true,
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const redundancy of redundanciesIn(file, hierarchy)) {
      const { dispatch, includesFallback } = redundancy;
      if (entitiesNamedIn(dispatch).some((entity) => isAllowed(entity, allow, hierarchy))) continue;
      if (!includesFallback && hasNegatedTest(dispatch)) continue;
      if (evidence && !includesFallback && !hasCodeToKeepInStep(redundancy)) continue;
      const merge = fixInFile("merge", {}, dispatch.anchor, () => mergeBranches(redundancy));
      yield {
        node: dispatch.anchor,
        messageId: includesFallback ? "pointlessTests" : "sameBranches",
        data: { variants: listNames(labelsOf(dispatch)), subject: dispatch.subject.getText() },
        fixes: [
          ...rewritesOf(dispatch, { targets: ["pull-up"] }),
          { ...merge, applicability: "safe" },
        ],
      };
    }
  },
});

/** A branch for what is not a `Cat` is no branch for `Cat`. */
function hasNegatedTest({ branches }: Dispatch): boolean {
  const isNegated = (condition: Condition): boolean =>
    condition.kind === "not"
      ? testsIn(condition).length > 0
      : "operands" in condition && condition.operands.some(isNegated);
  return branches.some(({ condition }) => isNegated(condition));
}

/**
 * Branches that differ in nothing but the class, and do some work. Rules with conditions of
 * their own, cases of a tagged union, and branches that just leave are kept apart on purpose, and
 * a pair of single lines is kept in step at a glance.
 */
function hasCodeToKeepInStep({ dispatch, bodies }: Redundancy): boolean {
  const leaves = dispatch.branches.flatMap(({ condition }) => leavesIn(condition));
  const [only, another] = bodies[0]?.nodes ?? [];
  const isOneStep = !!only && !another && !only.getText().includes("\n");
  const isExit = isOneStep && isJump(only) && !(ts.isReturnStatement(only) && only.expression);
  return (
    !isExit &&
    !(isOneStep && bodies.length < 3) &&
    leaves.every(isTypeTest) &&
    !(isOnUnion(dispatch) && leaves.some(({ kind }) => kind === "tag"))
  );
}
