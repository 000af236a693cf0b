import { createRule } from "../../src/eslint/create-rule.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { isClaimed } from "../../src/eslint/precedence.js";
import {
  type AllowOption,
  allowSchema,
  isAllowed,
  type LibraryOption,
  librarySchema,
} from "../../src/eslint/scope-options.js";
import { castsIn } from "../../src/semantics/casts/cast.js";
import { nameOfType, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { checkFirst } from "./check-first.js";
import { readUncheckedDowncast } from "./unchecked.js";

type Options = [AllowOption & LibraryOption];
type MessageId = "unchecked" | "uncheckedElements" | "uncheckedParameter" | "checkFirst";

const MORE_SPECIFIC = ["no-conflicting-cast", "no-subclass-reference", "prefer-precise-type"];

export default createRule<Options, MessageId>({
  name: "no-unchecked-downcast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow casts to a subtype that no earlier test justifies",
      preset: "recommended",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      unchecked:
        "Nothing checks this cast from `{{source}}` to `{{target}}`. Any `{{example}}` would pass it too, and could fail later. Test the value first, or give it the precise type where it is declared.",
      uncheckedElements:
        "Nothing checks this cast of `{{source}}` elements to `{{target}}`. Any `{{example}}` among them would pass it too, and could fail later. Filter them with a type guard, or give them the precise type where they are declared.",
      uncheckedParameter:
        "Nothing checks that this `{{source}}` is the `{{target}}` that the caller chose, so another kind would pass the cast and could fail later. Test it against a class that the caller passes, or keep it as `{{source}}`.",
      checkFirst:
        "Check with `instanceof` first. A value that is no `{{target}}` then throws a TypeError here.",
    },
    schema: [
      {
        type: "object",
        properties: { ...allowSchema, ...librarySchema },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [], includeLibraryTypes: false }],
  },
  create(context, [options]) {
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    return {
      "Program:exit"() {
        for (const cast of castsIn(source, hierarchy)) {
          const { alternatives, level, parameter } = cast.target;
          if (alternatives.some(({ entity }) => entity && isAllowed(entity, options, hierarchy)))
            continue;
          const finding = readUncheckedDowncast(cast, hierarchy, !!options.includeLibraryTypes);
          if (!finding || isClaimed(context, MORE_SPECIFIC, cast.node)) continue;

          const data = {
            source: nameOfType(finding.source, hierarchy),
            target: textOnOneLine(cast.node.type),
            example: nameOfType(finding.example.type, hierarchy),
          };
          const edits = checkFirst(cast, hierarchy);
          const plain = level === "value" ? "unchecked" : "uncheckedElements";
          context.report({
            loc: file.locate(cast.anchor),
            messageId: parameter ? "uncheckedParameter" : plain,
            data,
            suggest: edits && [{ messageId: "checkFirst", data, fix: file.fix(edits) }],
          });
        }
      },
    };
  },
});
