import { defineCheck, type MessageData, type Related } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { listNames } from "../../src/core/prose.js";
import { gapsIn, losesValue } from "../../src/refactorings/analysis/gaps.js";
import { rewritesOf, rewriteTitles } from "../../src/refactorings/fixes.js";
import { variantLabelOf } from "../../src/semantics/dispatch/named-variants.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { headOf } from "../../src/semantics/hierarchy/mentions.js";
import { nameOfType } from "../../src/semantics/hierarchy/type-names.js";
import { contains } from "../../src/syntax/tree.js";
import { addMissingBranches } from "./add-branches.js";
import { silencedChecksIn } from "./never-casts.js";
import { tableGapsIn } from "./tables.js";
import { type CastGap, castGapsIn } from "./union-casts.js";
import { visitorGapsIn } from "./visitors.js";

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
    cast: "This cast lets through {{missing}}, for which the `switch` on it has no branch, so such a value {{effect}}. Add it to the union and the `switch`.",
    never:
      "No branch handles {{missing}}, and the cast of `{{subject}}` to `never` keeps the compiler from saying so. Add what is missing, and drop the cast.",
    table:
      "`{{table}}` has no entry for {{missing}}, so this look-up gives `undefined` for such a value. Add what is missing, or a fallback.",
    visitor:
      "This visitor has no member for {{missing}}, so such a value {{effect}} in `{{member}}`. Add what is missing.",
  },
  titles: {
    addBranches: "Add a branch that throws until it is written for {{missing}}.",
    ...rewriteTitles,
  },
  offers: ["suggested"],
  findsDispatches: true,
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    const counts = (entity: Entity): boolean => !isAllowed(entity, allow, hierarchy);
    for (const { cast, ...gap } of castGapsIn(file, hierarchy, counts)) {
      yield {
        node: cast,
        messageId: "cast",
        data: describeGap(gap),
        related: pointAt(gap.missing),
        fixes: [],
      };
    }
    for (const { node, ...gap } of visitorGapsIn(file, hierarchy, counts)) {
      yield {
        node,
        messageId: "visitor",
        data: { ...describeGap(gap), member: node.getText() },
        related: pointAt(gap.missing),
        fixes: [],
      };
    }
    for (const { lookup, table, missing, classes } of tableGapsIn(file, hierarchy)) {
      const data = { table, missing: listNames(missing, MAX_NAMES) };
      yield { node: lookup, messageId: "table", data, related: pointAt(classes), fixes: [] };
    }
    const gaps = gapsIn(file, hierarchy, counts).filter((gap) => !evidence || losesValue(gap));
    for (const { anchor, subject, left } of silencedChecksIn(file, hierarchy)) {
      if (gaps.some(({ dispatch }) => contains(anchor, dispatch.anchor))) continue;
      const missing = listNames(
        left.map((type) => nameOfType(type, hierarchy)),
        MAX_NAMES,
      );
      yield {
        node: anchor,
        messageId: "never",
        data: { missing, subject: subject.getText() },
        related: pointAt(left.map((type) => hierarchy.entityOfType(type))),
        fixes: [],
      };
    }
    for (const gap of gaps) {
      const { dispatch } = gap;
      const missing = listNames(
        gap.missing.map((variant) => variantLabelOf(variant, dispatch)),
        MAX_NAMES,
      );
      yield {
        node: dispatch.anchor,
        messageId: gap.effect === "throw" ? "thrown" : "ignored",
        data: { missing, subject: dispatch.subject.getText() },
        related: pointAt(gap.unhandled.map(({ entity }) => entity)),
        fixes: [
          fixInFile("addBranches", { missing }, dispatch.anchor, () => addMissingBranches(gap)),
          ...rewritesOf(dispatch, { targets: ["match"] }),
        ],
      };
    }
  },
});

function pointAt(unhandled: readonly (Entity | undefined)[]): Related[] {
  return [...new Set(unhandled)]
    .filter((entity) => entity !== undefined)
    .map((entity) => ({
      node: headOf(entity),
      label: `\`${entity.name}\` has no branch.`,
      isUnhandled: true,
    }));
}

function describeGap({ missing, effect }: Pick<CastGap, "missing" | "effect">): MessageData {
  return {
    missing: listNames(
      missing.map(({ name }) => name),
      MAX_NAMES,
    ),
    effect: effect === "throw" ? "ends in an error" : "is silently skipped",
  };
}
