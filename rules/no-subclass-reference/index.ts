import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { listNames } from "../../src/core/prose.js";
import { rewritesOf, rewriteTitles } from "../../src/refactorings/fixes.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { enclosingFunction } from "../../src/syntax/tree.js";
import { alwaysHolds, subclassReferencesIn } from "./subclass-references.js";

export default defineCheck({
  name: "no-subclass-reference",
  description: "Disallow base classes that test or cast `this` for their own subclasses",
  type: "suggestion",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    test: "`{{base}}` tests `this` for its own {{noun}} {{subclasses}}, so it has to change whenever the classes below it do.",
    cast: "`{{base}}` casts `this` to its own {{noun}} {{subclasses}}, though any class that extends `{{base}}` inherits this code.",
  },
  titles: rewriteTitles,
  offers: ["suggested"],
  findsDispatches: true,
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const { base, uses, dispatch } of subclassReferencesIn(file, hierarchy)) {
      if (isAllowed(base, allow, hierarchy)) continue;
      const [{ kind, node }] = uses;
      // One test sets one exception apart. The branches of a dispatch are overrides in waiting.
      const isException =
        uses.every((use) => use.kind === "test") && (dispatch?.branches.length ?? 0) < 2;
      if (
        evidence &&
        (isException ||
          isInGuardOfThis(node) ||
          uses.every((use) => alwaysHolds(use, base, hierarchy)))
      )
        continue;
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

/** A method declared `this is Day` names the subclass in its signature, and the test is all its job. */
function isInGuardOfThis(node: ts.Node): boolean {
  const result = enclosingFunction(node)?.type;
  return !!result && ts.isTypePredicateNode(result) && ts.isThisTypeNode(result.parameterName);
}
