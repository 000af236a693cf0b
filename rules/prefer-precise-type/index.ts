import { defineCheck } from "../../src/core/check.js";
import { fixInFile } from "../../src/core/fixes.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { nameOfType, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { impreciseDeclarationsIn } from "./imprecise.js";
import { narrowDeclaration } from "./narrow-declaration.js";
import { pickedResultsIn } from "./picked-result.js";

export default defineCheck({
  name: "prefer-precise-type",
  description: "Require a declaration to have the type that its uses cast it to",
  type: "suggestion",
  preset: "strict",
  options: { allow: allowOption },
  messages: {
    alwaysCast:
      "`{{name}}` is declared as `{{declared}}`, but every use casts it to `{{precise}}`, so the compiler accepts values that those uses cannot handle. Declare it as `{{precise}}`.",
    pickedByCaller:
      "The caller picks `{{parameter}}` and no argument depends on it, so any `{{source}}` is returned as whatever was asked for. Return `{{source}}`, or take the class as an argument and test the result against it.",
  },
  titles: {
    narrow: "Declare `{{name}}` as `{{precise}}` and drop the casts.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow }) {
    const hierarchy = Hierarchy.of(program);
    for (const imprecise of impreciseDeclarationsIn(file, hierarchy)) {
      const { holder, declared, precise, casts } = imprecise;
      if (isAllowed(precise, allow, hierarchy)) continue;
      const data = {
        name: holder.name.getText(),
        declared: textOnOneLine(declared),
        precise: textOnOneLine(casts[0].node.type),
      };
      const narrow = fixInFile("narrow", data, holder, () =>
        narrowDeclaration(imprecise, hierarchy),
      );
      yield { node: holder.name, messageId: "alwaysCast", data, fixes: [narrow] };
    }
    for (const { owner, parameter, source } of pickedResultsIn(file, hierarchy)) {
      if (isAllowed(hierarchy.entityOfType(source.getNonNullableType()), allow, hierarchy))
        continue;
      yield {
        node: owner.name ?? parameter,
        messageId: "pickedByCaller",
        data: { parameter: parameter.name.text, source: nameOfType(source, hierarchy) },
        fixes: [],
      };
    }
  },
});
