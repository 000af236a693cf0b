import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { flagOption } from "../../src/core/options.js";
import { allowOption } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { namesOfOverride, possibleOverridesIn } from "../../src/semantics/overrides/candidates.js";
import { emptyOverrideOf, failingOverrideOf } from "./bequests.js";

export default defineCheck({
  name: "no-refused-bequest",
  description: "Disallow overrides that only throw instead of doing what their base promises",
  type: "problem",
  preset: "recommended",
  options: {
    allow: allowOption,
    empty: flagOption("Whether to also report empty overrides of methods that do something."),
    ignoreTestFiles: flagOption(
      "Whether to skip test files, where fakes implement only what a test needs.",
    ),
  },
  presetOptions: {
    recommended: { ignoreTestFiles: true },
    strict: { empty: true, ignoreTestFiles: true },
  },
  messages: {
    fails:
      "`{{own}}` only {{verb}}, so code that works with any `{{baseOwner}}` fails when given this one. Implement it, move `{{member}}` to a narrower type, or document `@throws` on `{{base}}`.",
    empty:
      "`{{own}}` is empty, so callers silently lose what `{{base}}` does. Implement it, or move `{{member}}` to a narrower type.",
    emptySetter:
      "The setter of `{{own}}` is empty, so an assignment that `{{base}}` allows is silently lost. Implement it, or make `{{base}}` read-only.",
  },
  *find(file, { program }, { allow, empty, ignoreTestFiles }) {
    if (ignoreTestFiles && isTestFile(file, program)) return;
    const hierarchy = Hierarchy.of(program);
    for (const member of possibleOverridesIn(file, allow, hierarchy)) {
      const bequest =
        failingOverrideOf(member, hierarchy) ??
        (empty ? emptyOverrideOf(member, hierarchy) : undefined);
      if (!bequest) continue;
      const { kind, base, name } = bequest;
      const emptyId = ts.isSetAccessor(name.parent) ? "emptySetter" : "empty";
      yield {
        node: name,
        messageId: kind === "empty" ? emptyId : "fails",
        data: { ...namesOfOverride(member, base, hierarchy), member: member.name, verb: kind },
        fixes: [],
      };
    }
  },
});
