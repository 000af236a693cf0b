import { defineCheck } from "../../src/core/check.js";
import { fixInFile } from "../../src/core/fixes.js";
import { castsIn } from "../../src/semantics/casts/cast.js";
import { allowOption, isAllowed, libraryOption } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { nameOfType, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { checkFirst } from "./check-first.js";
import { readUncheckedDowncast } from "./unchecked.js";

export default defineCheck({
  name: "no-unchecked-downcast",
  description: "Disallow casts to a subtype that no earlier test justifies",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption, includeLibraryTypes: libraryOption },
  messages: {
    unchecked:
      "Nothing checks this cast from `{{source}}` to `{{target}}`. Any `{{example}}` would pass it too, and could fail later. Test the value first, or give it the precise type where it is declared.",
    uncheckedElements:
      "Nothing checks this cast of `{{source}}` elements to `{{target}}`. Any `{{example}}` among them would pass it too, and could fail later. Filter them with a type guard, or give them the precise type where they are declared.",
    uncheckedParameter:
      "Nothing checks that this `{{source}}` is the `{{target}}` that the caller chose, so another kind would pass the cast and could fail later. Test it against a class that the caller passes, or keep it as `{{source}}`.",
  },
  titles: {
    checkFirst:
      "Check with `instanceof` first. A value that is no `{{target}}` then throws a TypeError here.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow, includeLibraryTypes }) {
    const hierarchy = Hierarchy.of(program);
    for (const cast of castsIn(file, hierarchy)) {
      const { alternatives, level, parameter } = cast.target;
      if (alternatives.some(({ entity }) => isAllowed(entity, allow, hierarchy))) continue;
      const downcast = readUncheckedDowncast(cast, hierarchy, includeLibraryTypes);
      if (!downcast) continue;
      const data = {
        source: nameOfType(downcast.source, hierarchy),
        target: textOnOneLine(cast.node.type),
        example: nameOfType(downcast.example.type, hierarchy),
      };
      const plain = level === "value" ? "unchecked" : "uncheckedElements";
      yield {
        node: cast.anchor,
        messageId: parameter ? "uncheckedParameter" : plain,
        data,
        fixes: [fixInFile("checkFirst", data, cast.node, () => checkFirst(cast, hierarchy))],
      };
    }
  },
});
