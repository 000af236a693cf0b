import { defineCheck } from "../../src/core/check.js";
import { listNames } from "../../src/core/prose.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { headOf } from "../../src/semantics/hierarchy/mentions.js";
import { halfWrappersIn } from "./wrappers.js";

export default defineCheck({
  name: "no-extend-and-wrap",
  description:
    "Disallow subclasses that forward to another instance while inherited methods use their own state",
  type: "problem",
  preset: "strict",
  options: { allow: allowOption },
  messages: {
    halfWrapped:
      "`{{wrapper}}` forwards {{forwarded}} to `{{field}}` but inherits {{stranded}} from `{{base}}`, so the two work on different state. Forward every method, or implement an interface instead of extending `{{base}}`.",
  },
  *find(file, { program }, { allow }) {
    const hierarchy = Hierarchy.of(program);
    for (const { wrapper, base, field, forwarded, stranded } of halfWrappersIn(file, hierarchy)) {
      if (isAllowed(wrapper, allow, hierarchy)) continue;
      yield {
        node: headOf(wrapper),
        messageId: "halfWrapped",
        data: {
          wrapper: wrapper.name,
          base: base.name,
          field,
          forwarded: listNames(forwarded),
          stranded: listNames(stranded),
        },
        fixes: [],
      };
    }
  },
});
