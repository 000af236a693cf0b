import type ts from "typescript";
import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { overridesToCheck } from "../../src/eslint/overrides-to-check.js";
import { claim, isClaimed } from "../../src/eslint/precedence.js";
import { type AllowOption, allowSchema } from "../../src/eslint/scope-options.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { ownerNameOf, qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { parameterLabelOf, shownTypeOf } from "../../src/semantics/overrides/parameters.js";
import { type Narrowing, narrowingOf } from "./narrowing.js";
import { widenSignature } from "./widen-signature.js";

type Options = [AllowOption & { properties?: boolean }];
type MessageId = "parameter" | "required" | "getter" | "property" | "useBaseSignature";

export default createRule<Options, MessageId>({
  name: "no-narrowed-override",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow overrides that accept less than the member they override",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      parameter:
        "`{{own}}` takes only `{{ownType}}` for `{{parameter}}`, but a caller of `{{base}}` may pass any `{{baseType}}`. Accept that type, or make it a type parameter of `{{baseOwner}}`.",
      required:
        "`{{own}}` requires `{{parameter}}`, but a caller of `{{base}}` may leave it out. Make it optional, or give it a default.",
      getter:
        "`{{own}}` has only a getter, so an assignment that `{{base}}` allows will throw. Add a setter, or make `{{base}}` read-only.",
      property:
        "`{{own}}` holds only `{{ownType}}`, but any `{{baseType}}` can be assigned through `{{base}}`. Keep that type, or make `{{base}}` read-only.",
      useBaseSignature: "Accept what `{{base}}` accepts.",
    },
    schema: [
      {
        type: "object",
        properties: {
          ...allowSchema,
          properties: {
            type: "boolean",
            description: "Whether to also report mutable properties with a narrower type.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [], properties: false }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy } = file;
    const findings = claim(
      context,
      "no-narrowed-override",
      () =>
        overridesToCheck(file, options)
          .flatMap((member) => narrowingOf(member, !!options.properties, hierarchy) ?? [])
          .filter(({ name }) => !isClaimed(context, ["no-refused-bequest"], name.parent)),
      (narrowing) =>
        narrowing.kind === "parameters"
          ? narrowing.parameters.map(({ own }) => own.parameter)
          : narrowing.name.parent,
    );
    return {
      "Program:exit"() {
        for (const narrowing of findings()) {
          const { member, base, name } = narrowing;
          const { messageId, details } = describe(narrowing, hierarchy);
          const data = {
            own: qualifiedNameOf(member, hierarchy),
            base: qualifiedNameOf(base, hierarchy),
            baseOwner: ownerNameOf(base, hierarchy),
            ...details,
          };
          const edits =
            narrowing.kind === "parameters" && file.isTypeScript
              ? widenSignature(member, narrowing.parameters, hierarchy)
              : undefined;
          context.report({
            loc: file.locate(name),
            messageId,
            data,
            suggest: edits && [{ messageId: "useBaseSignature", data, fix: file.fix(edits) }],
          });
        }
      },
    };
  },
});

function describe(
  narrowing: Narrowing,
  { checker }: Hierarchy,
): { messageId: MessageId; details?: Record<string, string> } {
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
