import type ts from "typescript";
import { defineCheck } from "../../src/core/check.js";
import { fixInFile } from "../../src/core/fixes.js";
import { flagOption } from "../../src/core/options.js";
import { allowOption } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { namesOfOverride, possibleOverridesIn } from "../../src/semantics/overrides/candidates.js";
import { parameterLabelOf, shownTypeOf } from "../../src/semantics/overrides/parameters.js";
import { isJavaScript } from "../../src/syntax/tree.js";
import { type Narrowing, narrowingOf } from "./narrowing.js";
import { widenSignature } from "./widen-signature.js";

export default defineCheck({
  name: "no-narrowed-override",
  description: "Disallow overrides that accept less than the member they override",
  type: "problem",
  preset: "recommended",
  options: {
    allow: allowOption,
    properties: flagOption("Whether to also report mutable properties with a narrower type."),
  },
  presetOptions: { strict: { properties: true } },
  messages: {
    parameter:
      "`{{own}}` takes only `{{ownType}}` for `{{parameter}}`, but a caller of `{{base}}` may pass any `{{baseType}}`. Accept that type, or make it a type parameter of `{{baseOwner}}`.",
    required:
      "`{{own}}` requires `{{parameter}}`, but a caller of `{{base}}` may leave it out. Make it optional, or give it a default.",
    getter:
      "`{{own}}` has only a getter, so an assignment that `{{base}}` allows will throw. Add a setter, or make `{{base}}` read-only.",
    property:
      "`{{own}}` holds only `{{ownType}}`, but any `{{baseType}}` can be assigned through `{{base}}`. Keep that type, or make `{{base}}` read-only.",
  },
  titles: {
    useBaseSignature: "Accept what `{{base}}` accepts.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow, properties }) {
    const hierarchy = Hierarchy.of(program);
    for (const member of possibleOverridesIn(file, allow, hierarchy)) {
      const narrowing = narrowingOf(member, properties, hierarchy);
      if (!narrowing) continue;
      const { messageId, details } = describe(narrowing, hierarchy);
      const data = { ...namesOfOverride(member, narrowing.base, hierarchy), ...details };
      const node = narrowing.name;
      const fixes =
        narrowing.kind === "parameters" && !isJavaScript(file)
          ? [
              fixInFile("useBaseSignature", data, node, () =>
                widenSignature(member, narrowing.parameters, hierarchy),
              ),
            ]
          : [];
      yield { node, messageId, data, fixes };
    }
  },
});

function describe(
  narrowing: Narrowing,
  { checker }: Hierarchy,
): {
  messageId: "parameter" | "required" | "getter" | "property";
  details?: Record<string, string>;
} {
  const types = (own: ts.Type, base: ts.Type): Record<string, string> => ({
    ownType: checker.typeToString(own),
    baseType: checker.typeToString(base),
  });
  switch (narrowing.kind) {
    case "getter":
      return { messageId: "getter" };
    case "property":
      return { messageId: "property", details: types(narrowing.ownType, narrowing.baseType) };
    case "parameters": {
      const [{ own, base, isNarrower }] = narrowing.parameters;
      return {
        messageId: isNarrower ? "parameter" : "required",
        details: {
          parameter: parameterLabelOf(own.parameter),
          ...types(shownTypeOf(own), shownTypeOf(base)),
        },
      };
    }
  }
}
