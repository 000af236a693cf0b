import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { evidenceOption, MIN_SHARED_CAUSE, whereIs } from "../../src/core/evidence.js";
import { allowOption } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import type { Member } from "../../src/semantics/hierarchy/members.js";
import { namesOfOverride, possibleOverridesIn } from "../../src/semantics/overrides/candidates.js";
import { failureOf } from "../../src/semantics/overrides/failure.js";
import { ownerOf, qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { parameterLabelOf } from "../../src/semantics/overrides/parameters.js";
import { isReachedBy } from "../../src/semantics/overrides/receivers.js";
import { accessesThroughBase, overridesOf } from "../../src/semantics/overrides/uses.js";
import { strengthenedPreconditionsOf } from "./preconditions.js";

export default defineCheck({
  name: "no-strengthened-precondition",
  description: "Disallow overrides that throw on arguments which their base accepts",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    strengthened:
      "`{{own}}` fails on values of `{{parameter}}` that `{{base}}` accepts, so code that works with any `{{baseOwner}}` can break on this one.{{evidence}} Handle them, or document `@throws` on `{{documented}}`.",
  },
  *find(file, project, { allow, evidence }) {
    const hierarchy = Hierarchy.of(project.program);
    for (const member of possibleOverridesIn(file, allow, hierarchy)) {
      for (const { base, guard, parameter } of strengthenedPreconditionsOf(member, hierarchy)) {
        // An assertion states what its author knows of the callers. A `throw` is meant for them.
        if (evidence && ts.isExpressionStatement(guard.exit) && !failureOf(guard.exit, hierarchy))
          continue;
        const call = evidence ? callThroughBase(member, hierarchy) : undefined;
        if (evidence && (!call || isCustom(base, hierarchy))) continue;
        yield {
          node: guard.node,
          messageId: "strengthened",
          data: {
            ...namesOfOverride(member, base, hierarchy),
            parameter: parameterLabelOf(parameter),
            evidence: call
              ? ` One is called through the base ${whereIs(call, guard.node, project)}.`
              : "",
            documented: qualifiedNameOf(hierarchy.isOwned(base.holder) ? base : member, hierarchy),
          },
          related: [{ node: base.declarations[0].name, label: "The base asks for less." }],
          fixes: [],
        };
      }
    }
  },
});

function callThroughBase(member: Member, hierarchy: Hierarchy): ts.Node | undefined {
  const owner = ownerOf(member, hierarchy);
  return accessesThroughBase(member, hierarchy).find(
    (access) => !!owner && isReachedBy(owner, access, hierarchy),
  );
}

/** Where several overrides reject arguments, that is the member's job, as it is a decoder's. */
function isCustom(base: Member, hierarchy: Hierarchy): boolean {
  const rejecting = overridesOf(base, hierarchy).filter(
    (other) => strengthenedPreconditionsOf(other, hierarchy).length > 0,
  );
  return rejecting.length >= MIN_SHARED_CAUSE;
}
