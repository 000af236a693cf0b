import ts from "../../src/compiler/typescript.cjs";
import { defineCheck } from "../../src/core/check.js";
import { fixInFile } from "../../src/core/fixes.js";
import { listNames } from "../../src/core/prose.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { looseUnionsIn } from "./loose-unions.js";
import { splitIntoUnion } from "./split-into-union.js";

export default defineCheck({
  name: "prefer-discriminated-union",
  description:
    "Require a discriminated union where a tag decides which optional fields are present",
  type: "suggestion",
  preset: "strict",
  options: { allow: allowOption },
  messages: {
    loose:
      "`{{type}}` leaves {{fields}} optional, yet code asserts presence once it has tested `{{tag}}`, so a value that lacks one compiles and fails later. Make `{{type}}` a union with a member for each `{{tag}}`.",
  },
  titles: {
    useUnion: "Make `{{type}}` a union discriminated by `{{tag}}`.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow }) {
    const hierarchy = Hierarchy.of(program);
    for (const union of looseUnionsIn(file, hierarchy)) {
      const { name, symbol, tag, fields } = union;
      if (
        allow.includes(name.text) ||
        isAllowed(hierarchy.entityOfSymbol(symbol), allow, hierarchy)
      )
        continue;
      const data = {
        type: name.text,
        tag: tag.name,
        fields: listNames(fields.map((field) => field.name)),
      };
      const { declaration } = union;
      const fixes = ts.isClassDeclaration(declaration)
        ? []
        : [
            fixInFile("useUnion", data, name, () =>
              splitIntoUnion({ ...union, declaration }, hierarchy),
            ),
          ];
      yield { node: name, messageId: "loose", data, fixes };
    }
  },
});
