import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { type Constant, constantOfType } from "../../semantics/hierarchy/constants.js";
import { declaredTagValues, tagTypeOf, tagValueOf } from "../../semantics/hierarchy/tags.js";
import {
  membersOf,
  type Variant,
  variantOfEntity,
  variantsOf,
} from "../../semantics/hierarchy/variants.js";
import { hasModifier } from "../../syntax/expressions.js";
import { escapeBeforeField } from "../analysis/construction.js";
import { familyOf, guardClassesOf } from "../analysis/family.js";
import { unsoundSourceOfFamily } from "../analysis/foreign-values.js";
import {
  keyOf,
  openTestOn,
  routeOfStranger,
  routeOfTagValue,
  routeOfValue,
} from "../analysis/routes.js";
import { requireSettledTests } from "../analysis/settled-tests.js";
import { structuralSubtypesOf } from "../analysis/structural-subtypes.js";
import { refuse } from "../refusal.js";
import type { Case, Discriminant } from "./cases.js";

/** The one property that all the tests compare, if that is all they do. */
export function testedPropertyOf({ tests }: Dispatch): string | undefined {
  const names = new Set(
    tests.map((test) => (test.kind === "tag" && !test.tag.isCalled ? test.tag.name : undefined)),
  );
  return names.size === 1 ? [...names][0] : undefined;
}

/** A tag that the variants already have, and that tells apart all that the dispatch does. */
export function existingTagOf(dispatch: Dispatch): Discriminant | undefined {
  const { hierarchy, subjectType, tests } = dispatch;
  const tested = testedPropertyOf(dispatch);
  if (tested !== undefined) {
    const found = discriminantFor(tested, variantsOf(subjectType, hierarchy), dispatch);
    const values = new Set(found?.cases.map(({ value }) => value));
    const stray = tests.find((test) => test.kind === "tag" && !values.has(test.value));
    if (stray)
      refuse(
        "undecidable-test",
        `no variant in the project passes \`${stray.node.getText()}\``,
        stray.node,
      );
    return found;
  }
  const { members } = familyOf(dispatch);
  const variants = members
    .filter(({ entity, route }) => entity.isConcrete && route)
    .map(({ entity }) => variantOfEntity(entity, hierarchy));
  const names = new Set(
    variants.flatMap(({ type }) =>
      type
        .getProperties()
        .filter((each) => isTagLike(each, dispatch))
        .map(({ name }) => name),
    ),
  );
  if (names.size === 0) return undefined;
  // An object that only looks like an instance could carry the tag, and so pass a test that it failed.
  if (
    structuralSubtypesOf(dispatch).length > 0 ||
    (unsoundSourceOfFamily(dispatch)?.kind === "plain" && !guardClassesOf(dispatch))
  )
    return undefined;
  requireSettledTests(dispatch);
  const isAlwaysSet = (name: string): boolean =>
    !variants.some(({ entity }) => entity && escapeBeforeField(entity, name, hierarchy));
  return [...names]
    .filter(isAlwaysSet)
    .map((name) => discriminantFor(name, variants, dispatch))
    .find(Boolean);
}

/** A public property whose type is one string or one member of an enum. */
function isTagLike(property: ts.Symbol, { hierarchy }: Dispatch): boolean {
  const declaration = property.valueDeclaration;
  if (
    !declaration ||
    property.name.startsWith("#") ||
    hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier)
  )
    return false;
  const isRead = ts.isGetAccessor(declaration) || ts.isPropertyDeclaration(declaration);
  const type = isRead ? hierarchy.checker.getTypeOfSymbol(property) : undefined;
  return (
    !!type &&
    !type.isUnion() &&
    tsutils.isTypeFlagSet(type, ts.TypeFlags.StringLiteral | ts.TypeFlags.EnumLiteral)
  );
}

function discriminantFor(
  name: string,
  variants: readonly Variant[],
  dispatch: Dispatch,
): Discriminant | undefined {
  const { hierarchy, subjectType } = dispatch;
  const { checker } = hierarchy;
  const tag = { name, isCalled: false };
  const isTested = testedPropertyOf(dispatch) === name;
  const cases = new Map<Constant, Case>();
  const declaredOn = ({ type }: Pick<Variant, "type">): Constant[] | undefined =>
    declaredTagValues(type, tag, checker);
  const implementedBy = ({ entity }: Variant): Constant | undefined =>
    entity?.isClass ? tagValueOf(entity, tag, hierarchy) : undefined;

  for (const variant of variants) {
    const implemented = implementedBy(variant);
    const isBase = !!variant.entity?.isClass && hierarchy.childrenOf(variant.entity).length > 0;
    const values =
      implemented === undefined ? (isBase ? undefined : declaredOn(variant)) : [implemented];
    if (!values && !isTested) {
      const isLeftOut =
        !variant.type.getProperty(name) &&
        keyOf(routeOfValue(dispatch, variant)) === keyOf(routeOfStranger(dispatch));
      if (!isLeftOut) return undefined;
    }
    for (const value of values ?? []) {
      const route = routeOfTagValue(variant, name, value, dispatch);
      const known = cases.get(value);
      if (openTestOn(route) || (known && keyOf(known.route) !== keyOf(route))) return undefined;
      const declared = tagTypeOf(variant.type, tag, checker);
      const type =
        known?.type ??
        (declared &&
          tsutils.unionConstituents(declared).find((each) => constantOfType(each) === value));
      cases.set(value, { value, type, route, variants: [...(known?.variants ?? []), variant] });
    }
  }
  // A tested value that no class of the project has may be that of a subclass from elsewhere.
  const standIns = new Set<Variant>();
  const { root, tests } = dispatch;
  for (const test of isTested && root ? tests : []) {
    if (test.kind !== "tag" || cases.has(test.value) || !root) continue;
    const owner = hierarchy
      .descendantsOf(root)
      .find((each) => tagValueOf(each, tag, hierarchy) === test.value);
    const variant = { ...variantOfEntity(owner ?? root, hierarchy) };
    standIns.add(variant);
    const route = routeOfTagValue(variant, name, test.value, dispatch);
    cases.set(test.value, { value: test.value, type: undefined, route, variants: [variant] });
  }
  const members = membersOf(subjectType, hierarchy);
  const declared = members.map((type) => declaredOn({ type }));
  return {
    name,
    cases: [...cases.values()],
    narrows:
      members.length > 1 && declared.every((values) => values?.every((value) => cases.has(value))),
    isLiteralOn: (variant) =>
      (implementedBy(variant) === undefined && !standIns.has(variant)) ||
      declaredOn(variant)?.length === 1,
  };
}
