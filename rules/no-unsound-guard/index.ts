import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import { listNames } from "../../src/core/prose.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import { withoutUnusedImports } from "../../src/edits/unused-imports.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { isInstanceTest } from "../../src/syntax/conditions.js";
import { unwrap } from "../../src/syntax/expressions.js";
import { isHarmful } from "./evidence.js";
import { type UnsoundGuard, unsoundGuardsIn } from "./unsound-guards.js";

export default defineCheck({
  name: "no-unsound-guard",
  description: "Disallow a type guard that lets through a variant which it does not promise",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    unsound:
      "This guard promises `{{promised}}`, but its test lets through {{intruders}}, which callers will then use as one. Correct the test or the promise.",
  },
  titles: { testForPromised: "Test for `{{promised}}`." },
  offers: ["suggested"],
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const guard of unsoundGuardsIn(file, hierarchy)) {
      const { predicate, promised, intruders } = guard;
      const names = intruders
        .filter(({ entity }) => !isAllowed(entity, allow, hierarchy))
        .filter((intruder) => !evidence || isHarmful(intruder, guard, hierarchy))
        .map(({ name }) => name);
      if (names.length === 0) continue;
      const data = { promised: textOnOneLine(promised), intruders: listNames(names) };
      yield {
        node: predicate,
        messageId: "unsound",
        data,
        fixes: [
          fixInFile("testForPromised", data, predicate, () => testForPromised(guard, hierarchy)),
        ],
      };
    }
  },
});

/** Where the guard is one `instanceof`, and the promised class is a value here. */
function testForPromised(
  { test, promised }: UnsoundGuard,
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const node = test && unwrap(test);
  if (!node || !isInstanceTest(node) || !ts.isTypeReferenceNode(promised)) return undefined;
  const name = promised.typeName.getText();
  const symbol = hierarchy.checker.resolveName(name, node, ts.SymbolFlags.Value, false);
  const isValue = symbol && !symbol.declarations?.some(ts.isTypeOnlyImportDeclaration);
  return isValue && hierarchy.entityOfSymbol(hierarchy.resolve(symbol))?.isClass
    ? withoutUnusedImports(node.getSourceFile(), [replaceNode(node.right, name)], hierarchy)
    : undefined;
}
