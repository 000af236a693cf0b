import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { countOption } from "../../src/core/options.js";
import type { Project } from "../../src/core/project.js";
import { listPhrases } from "../../src/core/prose.js";
import { rewritesOf, rewriteTitles } from "../../src/refactorings/fixes.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { mayTestHierarchy } from "../../src/semantics/dispatch/prefilters.js";
import { dispatchesIn } from "../../src/semantics/dispatch/read-dispatch.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { functionNameOf } from "../../src/syntax/functions.js";
import { lineOf } from "../../src/syntax/tree.js";
import { functionAround, hierarchyToldApartBy, sitesOf } from "./repetition.js";

export default defineCheck({
  name: "no-repeated-dispatch",
  description: "Disallow telling the same hierarchy apart in many functions",
  type: "suggestion",
  preset: "strict",
  options: {
    allow: allowOption,
    minSites: countOption(
      "How many functions must tell a hierarchy apart for them to be reported.",
      3,
    ),
  },
  messages: {
    repeated:
      "`{{root}}` is told apart here and in {{others}}, so a new variant means finding and editing {{count}} places.",
  },
  titles: rewriteTitles,
  offers: ["suggested"],
  findsDispatches: true,
  *find(file, project, { allow, minSites }) {
    const hierarchy = Hierarchy.of(project.program);
    for (const dispatch of dispatchesIn(file, hierarchy, mayTestHierarchy)) {
      const root = hierarchyToldApartBy(dispatch);
      if (!root || isAllowed(root, allow, hierarchy)) continue;
      const others = [...sitesOf(root, hierarchy)].filter(
        ([enclosing]) => enclosing !== functionAround(dispatch),
      );
      if (others.length + 1 < minSites) continue;
      yield {
        node: dispatch.anchor,
        messageId: "repeated",
        data: {
          root: root.name,
          others: listPhrases(others.map(([, site]) => describe(site, project))),
          count: others.length + 1,
        },
        related: others.map(([, { anchor }]) => ({
          node: anchor,
          label: "This branches on it too.",
        })),
        advice: "Let each variant supply what differs.",
        fixes: rewritesOf(dispatch, { targets: ["method", "visitor"] }),
      };
    }
  },
});

/** "`rate` (src/rates.ts:12)", or the place alone where the function has no name. */
function describe(site: Dispatch, project: Project): string {
  const place = `${project.pathOf(site.anchor.getSourceFile().fileName)}:${lineOf(site.anchor)}`;
  const enclosing = functionAround(site);
  const name = ts.isFunctionLike(enclosing) ? functionNameOf(enclosing) : undefined;
  return name ? `\`${name}\` (${place})` : place;
}
