import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { listNames } from "../../src/core/prose.js";
import { mayBecomeAbstract } from "../../src/refactorings/analysis/form.js";
import { draftedFix } from "../../src/refactorings/writing/conclude.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { isPublished } from "../../src/semantics/modules/published.js";
import { qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { type Stub, stubsIn } from "../../src/semantics/overrides/stubs.js";
import { makeAbstract } from "./make-abstract.js";

export default defineCheck({
  name: "prefer-abstract-method",
  description: "Require `abstract` for a method that only throws and that every subclass overrides",
  type: "suggestion",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    stub: "`{{member}}` only throws and is overridden in every concrete subclass ({{subclasses}}), yet a new one that forgets it will compile and fail when run. Make it abstract.",
  },
  titles: {
    makeAbstract: "Make `{{member}}` abstract.",
    makeBothAbstract: "Make `{{member}}` and its class abstract.",
  },
  offers: ["suggested"],
  *find(file, { program }, { allow, evidence }) {
    const hierarchy = Hierarchy.of(program);
    for (const stub of stubsIn(file, hierarchy)) {
      const { member, implementation, owner, subclasses } = stub;
      if (isAllowed(owner, allow, hierarchy)) continue;
      if (evidence && !isFreeToClose(stub, hierarchy)) continue;
      const data = {
        member: qualifiedNameOf(member, hierarchy),
        subclasses: listNames(subclasses.map(({ name }) => name)),
      };
      const node = implementation.declaration.name;
      const title = owner.isConcrete ? "makeBothAbstract" : "makeAbstract";
      const fix = draftedFix(title, data, node, hierarchy, (draft) => {
        makeAbstract(stub, draft);
      });
      yield {
        node,
        messageId: "stub",
        data,
        // A subclass in another package, or in a test that the tsconfig leaves out, may rely on the stub.
        fixes: [{ ...fix, needs: "workspace", changes: [owner.declaration] }],
      };
    }
  },
});

/** Whether `abstract` would break nobody. In a published class the stub may be a hook that outside subclasses skip. */
function isFreeToClose({ owner }: Stub, hierarchy: Hierarchy): boolean {
  return (
    !isPublished(owner, hierarchy) && (!owner.isConcrete || mayBecomeAbstract(owner, hierarchy))
  );
}
