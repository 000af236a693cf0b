import ts from "../../src/compiler/typescript.cjs";
import { listPhrases } from "../../src/core/prose.js";
import { createRule } from "../../src/eslint/create-rule.js";
import { claimDispatches } from "../../src/eslint/dispatch-precedence.js";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { relativeName, remediesFor, remedyMessages } from "../../src/eslint/remedies.js";
import { type AllowOption, allowSchema, isAllowed } from "../../src/eslint/scope-options.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { mayTestHierarchy } from "../../src/semantics/dispatch/prefilters.js";
import { dispatchesIn } from "../../src/semantics/dispatch/read-dispatch.js";
import { functionNameOf } from "../../src/syntax/functions.js";
import { lineOf } from "../../src/syntax/tree.js";
import { functionAround, hierarchyToldApartBy, sitesOf } from "./repetition.js";

type Options = [AllowOption & { minSites?: number }];

const DEFAULT_MIN_SITES = 3;

export default createRule<Options, "repeated" | "applyRemedy">({
  name: "no-repeated-dispatch",
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow telling the same hierarchy apart in many functions",
      preset: "strict",
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      repeated:
        "`{{root}}` is told apart here and in {{others}}, so a new variant means finding and editing {{count}} places. {{advice}}",
      ...remedyMessages,
    },
    schema: [
      {
        type: "object",
        properties: {
          ...allowSchema,
          minSites: {
            type: "integer",
            minimum: 2,
            description: "How many functions must tell a hierarchy apart for them to be reported.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allow: [], minSites: DEFAULT_MIN_SITES }],
  },
  create(context, [options]) {
    const { minSites = DEFAULT_MIN_SITES } = options;
    const file = new LintedFile(context);
    const { hierarchy, source } = file;
    const candidates = claimDispatches(context, "no-repeated-dispatch", () =>
      dispatchesIn(source, hierarchy, mayTestHierarchy).flatMap((dispatch) => {
        const root = hierarchyToldApartBy(dispatch);
        return root && !isAllowed(root, options, hierarchy) ? { dispatch, root } : [];
      }),
    );
    return {
      "Program:exit"() {
        for (const { dispatch, root } of candidates()) {
          const others = [...sitesOf(root, hierarchy)].filter(
            ([enclosing]) => enclosing !== functionAround(dispatch),
          );
          if (others.length + 1 < minSites) continue;
          const targets = ["method", "visitor"] as const;
          const { advice, suggest } = remediesFor(dispatch, file, context.cwd, { targets });
          context.report({
            loc: file.locate(dispatch.anchor),
            messageId: "repeated",
            data: {
              root: root.name,
              others: listPhrases(others.map(([, site]) => describe(site, context.cwd))),
              count: others.length + 1,
              advice: advice || "Let each variant supply what differs.",
            },
            suggest,
          });
        }
      },
    };
  },
});

/** "`rate` (src/rates.ts:12)", or the place alone where the function has no name. */
function describe(site: Dispatch, cwd: string): string {
  const place = `${relativeName(site.anchor.getSourceFile(), cwd)}:${lineOf(site.anchor)}`;
  const enclosing = functionAround(site);
  const name = ts.isFunctionLike(enclosing) ? functionNameOf(enclosing) : undefined;
  return name ? `\`${name}\` (${place})` : place;
}
