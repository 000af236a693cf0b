import { listNames } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { claimDispatches } from "../../src/eslint/dispatch-precedence.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import {
  type AutofixOption,
  autofixSchema,
  remediesFor,
  remedyMessages,
} from "../../src/eslint/remedies.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import { asTagSwitch, DEFAULT_MIN_VARIANTS } from "../../src/semantics/dispatch/open-dispatch.js";
import { mayTestHierarchy } from "../../src/semantics/dispatch/prefilters.js";
import { dispatchesIn } from "../../src/semantics/dispatch/read-dispatch.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import { typeCodesIn } from "./type-code.js";

type Options = [AllowOption & AutofixOption & { minVariants?: number }];

export default createRule<Options, "tagSwitch" | "typeCode" | "applyRemedy">({
  name: "no-type-tag-switch",
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow branching on a tag that stands in for the class of a value",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    fixable: "code",
    hasSuggestions: true,
    messages: {
      tagSwitch:
        "This tells {{variants}} apart by `{{tag}}`, but `{{root}}` is no union, so the compiler cannot tie a branch to its type. {{advice}}",
      typeCode:
        "`{{owner}}` fixes `{{field}}` at construction and branches on it in {{methods}}, so a new value means editing each. Give each value a subclass or a strategy object.",
      ...remedyMessages,
    },
    schema: [
      {
        type: "object",
        properties: {
          ...allowSchema,
          ...autofixSchema,
          minVariants: {
            type: "integer",
            minimum: 2,
            description: "How many variants a dispatch with no cast must test to be reported.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [], autofix: false, minVariants: DEFAULT_MIN_VARIANTS }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const isIgnored = (entity: Entity): boolean => isAllowed(entity, options, hierarchy);
    const findings = claimDispatches(context, "no-type-tag-switch", () =>
      dispatchesIn(source, hierarchy, mayTestHierarchy).flatMap(
        (dispatch) => asTagSwitch(dispatch, { ...options, isIgnored }) ?? [],
      ),
    );
    return {
      "Program:exit"() {
        for (const { dispatch, variants, test } of findings()) {
          const { advice, suggest, fix } = remediesFor(dispatch, file, context.cwd, options);
          context.report({
            loc: file.locate(dispatch.anchor),
            messageId: "tagSwitch",
            data: {
              variants: listNames(variants.map(({ name }) => name)),
              tag: test.tag.isCalled ? `${test.tag.name}()` : test.tag.name,
              root: dispatch.root?.name,
              advice: advice || "Let each variant supply what differs.",
            },
            suggest,
            fix,
          });
        }
        for (const { owner, field, methods, anchors } of typeCodesIn(source, hierarchy)) {
          if (isIgnored(owner)) continue;
          const names = new Set(methods.flatMap(({ name }) => name?.getText() ?? []));
          const data = { owner: owner.name, field, methods: listNames([...names]) };
          for (const anchor of anchors) {
            context.report({ loc: file.locate(anchor), messageId: "typeCode", data });
          }
        }
      },
    };
  },
});
