import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { evidenceOption, whereIs } from "../../src/core/evidence.js";
import { flagOption } from "../../src/core/options.js";
import type { Project } from "../../src/core/project.js";
import { listNames } from "../../src/core/prose.js";
import { allowOption } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import type { Member } from "../../src/semantics/hierarchy/members.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { namesOfOverride, possibleOverridesIn } from "../../src/semantics/overrides/candidates.js";
import { ownerNameOf, qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { emptyOverrideOf, failingOverrideOf } from "./bequests.js";
import { usedBequestsOf } from "./evidence.js";

export default defineCheck({
  name: "no-refused-bequest",
  description: "Disallow overrides that only throw instead of doing what their base promises",
  type: "problem",
  preset: "recommended",
  options: {
    allow: allowOption,
    empty: flagOption("Whether to also report empty overrides of methods that do something."),
    evidence: evidenceOption,
    ignoreTestFiles: flagOption(
      "Whether to skip test files, where fakes implement only what a test needs.",
    ),
  },
  presetOptions: {
    recommended: { evidence: true, ignoreTestFiles: true },
    strict: { empty: true, ignoreTestFiles: true },
  },
  messages: {
    fails:
      "{{members}} only {{verb}}, so code that works with any `{{baseOwner}}` fails when given this one.{{evidence}}",
    empty: "`{{own}}` is empty, so callers silently lose what `{{base}}` does.{{evidence}}",
    emptySetter:
      "The setter of `{{own}}` is empty, so an assignment that `{{base}}` allows is silently lost.{{evidence}}",
  },
  *find(file, project, { allow, empty, evidence, ignoreTestFiles }) {
    if (ignoreTestFiles && isTestFile(file, project.program)) return;
    const hierarchy = Hierarchy.of(project.program);
    const all = possibleOverridesIn(file, allow, hierarchy).flatMap(
      (member) =>
        failingOverrideOf(member, hierarchy) ??
        (empty ? emptyOverrideOf(member, hierarchy) : undefined) ??
        [],
    );
    const groups = evidence
      ? usedBequestsOf(all, hierarchy)
      : all.map((bequest) => ({ bequests: [bequest] as const, use: undefined }));
    for (const { bequests, use } of groups) {
      const [{ kind, member, base, name }] = bequests;
      const members = bequests
        .filter((each) => (each.kind === "empty") === (kind === "empty"))
        .map((each) => qualifiedNameOf(each.member, hierarchy));
      const emptyId = ts.isSetAccessor(name.parent) ? "emptySetter" : "empty";
      const messageId = kind === "empty" ? emptyId : "fails";
      yield {
        node: name,
        messageId,
        data: {
          ...namesOfOverride(member, base, hierarchy),
          members: listNames(members),
          verb: members.length > 1 ? "fail" : kind,
          evidence: use ? ` ${describeUse(use, name, project)}` : "",
        },
        related: [
          ...(use && use !== name
            ? [{ node: use, label: "It is used through the base here." }]
            : []),
          { node: base.declarations[0].name, label: "The base declares it here." },
        ],
        advice: adviceFor(messageId, base, hierarchy),
        fixes: [],
      };
    }
  },
});

function describeUse(use: ts.Node, name: ts.Node, project: Project): string {
  const member = `\`${name.getText()}\``;
  return use === name
    ? `${member} is still the stub that an editor wrote.`
    : `${member} is used through the base ${whereIs(use, name, project)}.`;
}

function adviceFor(
  messageId: "fails" | "empty" | "emptySetter",
  base: Member,
  hierarchy: Hierarchy,
): string {
  if (!hierarchy.isOwned(base.holder)) {
    return `Implement it, or stop deriving from \`${ownerNameOf(base, hierarchy)}\`.`;
  }
  const [move, whole] = [
    `move \`${base.name}\` to a narrower type`,
    `\`${qualifiedNameOf(base, hierarchy)}\``,
  ];
  return {
    fails: `Implement it, ${move}, or document \`@throws\` on ${whole}.`,
    empty: `Implement it, or ${move}.`,
    emptySetter: `Implement it, or make ${whole} read-only.`,
  }[messageId];
}
