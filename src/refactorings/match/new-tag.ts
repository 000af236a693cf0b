import ts from "../../compiler/typescript.cjs";
import { block } from "../../edits/code.js";
import { freeName, lowerCamel } from "../../edits/names.js";
import { quoted } from "../../edits/style.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { ownMembersOf } from "../../semantics/hierarchy/members.js";
import { variantOfEntity } from "../../semantics/hierarchy/variants.js";
import { pathOf } from "../../syntax/expressions.js";
import {
  type Family,
  type FamilyMember,
  familyOf,
  hasMemberNamed,
  requireClassesOnly,
} from "../analysis/family.js";
import { requireNoPlainData, unsoundSourceOfFamily } from "../analysis/foreign-values.js";
import { requireResolvedFamily } from "../analysis/resolution.js";
import { keyOf, routeOfStranger } from "../analysis/routes.js";
import { requireSettledTests } from "../analysis/settled-tests.js";
import { structuralSubtypesOf } from "../analysis/structural-subtypes.js";
import { weighPlumbing } from "../drawbacks.js";
import type { Draft } from "../writing/draft.js";
import { accessibilityIn, headCode, overrideIn } from "../writing/members.js";
import type { Case, Discriminant } from "./cases.js";

const TAG_NAMES = ["kind", "type", "tag"] as const;

/** Gives a tag to the classes that the dispatch tells apart. It is a getter, so no object gains a key. */
export function addTag(draft: Draft): Discriminant {
  const { dispatch, hierarchy } = draft;
  const family = familyOf(dispatch);
  requireClassesOnly(dispatch);
  requireNoPlainData(draft);

  requireSettledTests(dispatch);
  requireResolvedFamily(dispatch);
  const cases = new Map<Entity, Case>();
  const inheritedBy = ({ parent }: FamilyMember): Case | undefined =>
    parent && (cases.get(parent.entity) ?? inheritedBy(parent));
  const values = new Set<string>();
  // A union narrows by itself only if each of its members has the tag.
  const isUnion = family.roots.length > 1;
  const overriding = new Set<Entity>();
  const strangers = keyOf(routeOfStranger(dispatch));
  for (const member of family.members) {
    const { entity, route } = member;
    if (!entity.isConcrete || !route) continue;
    const inherited = inheritedBy(member);
    const isNeeded = keyOf(route) !== (inherited ? keyOf(inherited.route) : strangers);
    if (
      !isNeeded &&
      !(isUnion && family.roots.includes(entity) && draft.canEdit(entity.declaration))
    )
      continue;
    draft.requireEditable(entity.declaration);
    const value = freeName([lowerCamel(entity.name)], (each) => values.has(each));
    values.add(value);
    if (inherited) overriding.add(entity);
    cases.set(entity, {
      value,
      type: undefined,
      route,
      variants: [variantOfEntity(entity, hierarchy)],
    });
  }

  weighPlumbing(draft, [...cases.keys()], "a new tag");
  const [subtype] = structuralSubtypesOf(dispatch);
  if (subtype)
    draft.needsTypeCheck(
      "this can pass for one of the classes, and would lack the new tag",
      subtype.node,
    );
  const twin = interchangeableAmong([...cases.keys()], family, hierarchy);
  if (twin)
    draft.needsTypeCheck("another class can pass for this one, and a tag would end that", twin);
  // Where plain objects come near the classes, a common name might be one of their keys.
  const own = `${lowerCamel((family.base ?? family.roots[0]).name)}Kind`;
  const isExposed =
    !!subtype ||
    unsoundSourceOfFamily(dispatch)?.kind === "plain" ||
    family.members.some(({ entity }) => isFilledFromData(entity, hierarchy));
  const name = freeName(isExposed ? [own] : [...TAG_NAMES, own], (each) =>
    hasMemberNamed(each, family, hierarchy),
  );

  const tagged = family.members.find(({ entity }) =>
    TAG_NAMES.some((each) => ownMembersOf(entity.declaration).has(each)),
  );
  if (tagged) draft.discourage(`\`${tagged.entity.name}\` would have two tags`);

  // A parent's tag must be wide enough for its children's.
  const valuesBelow = (entity: Entity): string[] =>
    hierarchy
      .descendantsOf(entity)
      .flatMap((each) => (cases.has(each) ? String(cases.get(each)?.value) : []));
  const isLiteral = (entity: Entity): boolean => valuesBelow(entity).length === 1;
  for (const [entity, { value }] of cases) {
    const style = draft.styleAt(entity.declaration);
    const type = valuesBelow(entity)
      .map((each) => quoted(each, style))
      .join(" | ");
    const override = overriding.has(entity) && overrideIn(draft, true);
    const body = block(`return ${quoted(String(value), style)}${style.end}`);
    draft.addMembers(
      entity,
      headCode(accessibilityIn(entity), override, `get ${name}(): ${type}`, body),
    );
  }
  const roots = family.roots.filter((root) => cases.has(root) && isLiteral(root));
  return {
    name,
    cases: [...cases.values()],
    narrows: roots.length > 1 && roots.length === family.roots.length && !family.admitsOthers,
    isLiteralOn: ({ entity }) => !!entity && isLiteral(entity),
  };
}

/** `Object.assign(new C(), data)` throws if `data` has a key that `C` has only a getter for. */
function isFilledFromData({ name, declaration }: Entity, hierarchy: Hierarchy): boolean {
  const isAssignedTo = (node: ts.Node): boolean =>
    ts.isCallExpression(node.parent) &&
    node.parent.arguments[0] === node &&
    pathOf(node.parent.expression) === "Object.assign";
  return (
    declaration.getText().includes("Object.assign(this") ||
    hierarchy
      .findNames(name)
      .some(({ parent }) => ts.isNewExpression(parent) && isAssignedTo(parent))
  );
}

/** An annotation that names one of the classes, where a sibling of the same shape is accepted too. */
function interchangeableAmong(
  classes: readonly Entity[],
  { members }: Family,
  hierarchy: Hierarchy,
): ts.Node | undefined {
  const isAnnotation = ({ parent }: ts.Node): boolean =>
    ts.isTypeReferenceNode(parent) &&
    !ts.isAssertionExpression(parent.parent) &&
    !ts.isTypePredicateNode(parent.parent);
  for (const entity of classes) {
    const annotation = hierarchy.findNames(entity.name).find(isAnnotation);
    const type = hierarchy.instanceTypeOf(entity);
    const fits = (other: Entity): boolean =>
      !hierarchy.isSubtypeOf(other, entity) &&
      type
        .getProperties()
        .every(
          ({ name, flags }) =>
            flags & ts.SymbolFlags.Optional || hierarchy.instanceTypeOf(other).getProperty(name),
        );
    if (annotation && members.some((other) => fits(other.entity))) return annotation;
  }
  return undefined;
}
