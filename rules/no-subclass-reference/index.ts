import { defineCheck } from "../../src/core/check.js";
import { listNames } from "../../src/core/prose.js";
import { rewritesOf, rewriteTitles } from "../../src/refactorings/fixes.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { subclassReferencesIn } from "./subclass-references.js";

export default defineCheck({
  name: "no-subclass-reference",
  description: "Disallow base classes that test or cast `this` for their own subclasses",
  type: "suggestion",
  preset: "recommended",
  options: { allow: allowOption },
  messages: {
    test: "`{{base}}` tests `this` for its own {{noun}} {{subclasses}}, so it has to change whenever the classes below it do.",
    cast: "`{{base}}` casts `this` to its own {{noun}} {{subclasses}}, though any class that extends `{{base}}` inherits this code.",
  },
  titles: rewriteTitles,
  offers: ["suggested"],
  findsDispatches: true,
  *find(file, { program }, { allow }) {
    const hierarchy = Hierarchy.of(program);
    for (const { base, uses, dispatch } of subclassReferencesIn(file, hierarchy)) {
      if (isAllowed(base, allow, hierarchy)) continue;
      const [{ kind, node }] = uses;
      const names = new Set(uses.flatMap(({ subclasses }) => subclasses.map(({ name }) => name)));
      yield {
        node,
        messageId: kind,
        data: {
          base: base.name,
          noun: names.size > 1 ? "subclasses" : "subclass",
          subclasses: listNames([...names]),
        },
        advice: "Call a method that the subclasses override instead.",
        fixes: dispatch ? rewritesOf(dispatch, { targets: ["method"] }) : [],
      };
    }
  },
});
