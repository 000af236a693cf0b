import type ts from "typescript";
import { cached, remember } from "../../core/cached.js";
import type { TagTest, TypeTest } from "../dispatch/condition.js";
import { matches } from "../dispatch/evaluate.js";
import { declaredTypeOf } from "../dispatch/read-comparison.js";
import type { Constant } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { tagValueOf } from "../hierarchy/tags.js";
import { type Variant, variantOfEntity, variantsOf } from "../hierarchy/variants.js";

/** What a test looks for: its class, or the variants that may have its tag. None if that is unknown. */
export function soughtBy(test: TypeTest, hierarchy: Hierarchy): Variant[] {
  if (test.kind === "tag") {
    const index = indexFor(test, hierarchy);
    const unsure = (index.get(undefined) ?? []).filter(
      (variant) => matches(test, variant, hierarchy) !== false,
    );
    return [...(index.get(test.value) ?? []), ...unsure];
  }
  const isCustom = test.kind === "instanceof" && hierarchy.hasCustomInstanceTest(test.target);
  return isCustom ? [] : [variantOfEntity(test.target, hierarchy)];
}

type Index = Map<Constant | undefined, Variant[]>;

const indexes = cached((_type: ts.Type) => new Map<string, Index>());

/** The subject's variants by the value of the tag, so that a long `switch` reads them once. */
function indexFor({ subject, tag }: TagTest, hierarchy: Hierarchy): Index {
  const type = declaredTypeOf(subject, hierarchy);
  return remember(indexes(type), `${tag.name} ${String(tag.isCalled)}`, () => {
    const index: Index = new Map();
    for (const variant of variantsOf(type, hierarchy)) {
      const value = variant.entity && tagValueOf(variant.entity, tag, hierarchy);
      remember(index, value, () => []).push(variant);
    }
    return index;
  });
}
