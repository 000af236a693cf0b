import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { claim } from "../../src/eslint/precedence.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import { nameOfType, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { impreciseDeclarationsIn } from "./imprecise.js";
import { narrowDeclaration } from "./narrow-declaration.js";
import { pickedResultsIn } from "./picked-result.js";

export default createRule<[AllowOption], "alwaysCast" | "pickedByCaller" | "narrow">({
  name: "prefer-precise-type",
  meta: {
    type: "suggestion",
    docs: {
      description: "Require a declaration to have the type that its uses cast it to",
      preset: "strict",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      alwaysCast:
        "`{{name}}` is declared as `{{declared}}`, but every use casts it to `{{precise}}`, so the compiler accepts values that those uses cannot handle. Declare it as `{{precise}}`.",
      pickedByCaller:
        "The caller picks `{{parameter}}` and no argument depends on it, so any `{{source}}` is returned as whatever was asked for. Return `{{source}}`, or take the class as an argument and test the result against it.",
      narrow: "Declare `{{name}}` as `{{precise}}` and drop the casts.",
    },
    schema: [{ type: "object", properties: allowSchema, additionalProperties: false }],
    defaultOptions: [{ allow: [] }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const isWanted = (entity: Entity | undefined): boolean =>
      !entity || !isAllowed(entity, options, hierarchy);
    const findings = claim(
      context,
      "prefer-precise-type",
      () => [
        ...impreciseDeclarationsIn(source, hierarchy).filter(({ precise }) => isWanted(precise)),
        ...pickedResultsIn(source, hierarchy).filter((result) =>
          isWanted(hierarchy.entityOfType(result.source.getNonNullableType())),
        ),
      ],
      ({ casts }) => casts.map(({ node }) => node),
    );
    return {
      "Program:exit"() {
        for (const finding of findings()) {
          if ("owner" in finding) {
            const { owner, parameter } = finding;
            context.report({
              loc: file.locate(owner.name ?? parameter),
              messageId: "pickedByCaller",
              data: {
                parameter: parameter.name.text,
                source: nameOfType(finding.source, hierarchy),
              },
            });
            continue;
          }
          const { holder, declared, casts } = finding;
          const data = {
            name: holder.name.getText(),
            declared: textOnOneLine(declared),
            precise: textOnOneLine(casts[0].node.type),
          };
          const edits = narrowDeclaration(finding, hierarchy);
          context.report({
            loc: file.locate(holder.name),
            messageId: "alwaysCast",
            data,
            suggest: edits && [{ messageId: "narrow", data, fix: file.fix(edits) }],
          });
        }
      },
    };
  },
});
