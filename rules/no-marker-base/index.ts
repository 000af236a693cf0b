import { defineCheck } from "../../src/core/check.js";
import { listNames } from "../../src/core/prose.js";
import { draftedFix } from "../../src/refactorings/writing/conclude.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { headOf } from "../../src/semantics/hierarchy/mentions.js";
import { isJavaScript } from "../../src/syntax/tree.js";
import { markerBasesIn } from "./marker-bases.js";
import { replaceWithUnion } from "./replace-with-union.js";

export default defineCheck({
  name: "no-marker-base",
  description: "Disallow base types with no members that callers must test or cast to use",
  type: "suggestion",
  preset: "strict",
  options: { allow: allowOption },
  messages: {
    marker:
      "`{{root}}` has no members, so its users test or cast for {{variants}}, and nothing tells them when a class is added. Give it the methods that they need, or make it a union.",
  },
  titles: {
    useUnion: "Make `{{root}}` a union of {{variants}}.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow }) {
    const hierarchy = Hierarchy.of(program);
    for (const marker of markerBasesIn(file, hierarchy)) {
      const { root, variants } = marker;
      if (isAllowed(root, allow, hierarchy)) continue;
      const data = { root: root.name, variants: listNames(variants.map(({ name }) => name)) };
      const node = headOf(root);
      const useUnion = {
        ...draftedFix("useUnion", data, node, hierarchy, (draft) => {
          replaceWithUnion(marker, draft);
        }),
        needs: "workspace" as const,
        changes: [root.declaration],
      };
      yield { node, messageId: "marker", data, fixes: isJavaScript(file) ? [] : [useUnion] };
    }
  },
});
