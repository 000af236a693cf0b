import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import { hasModifier } from "../../syntax/expressions.js";
import type { Constant } from "./constants.js";
import { type Entity, isEntityDeclaration } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";
import { ownMembersOf } from "./members.js";
import { initialTagValueOf, type Tag } from "./tags.js";

/** Aliases may name aliases; this ends a circle of them. */
const MAX_ALIAS_DEPTH = 6;

/** The entities that something of the project may derive from, by the names of their members. */
const basesByMember = cached((hierarchy: Hierarchy): ReadonlyMap<string, readonly Entity[]> => {
  const bases = new Map<string, Entity[]>();
  for (const base of hierarchy.possibleChildren.keys()) {
    for (const member of declaredMembersOf(base).filter((each) => !isFixedByType(each))) {
      remember(bases, nameOf(member), () => []).push(base);
    }
  }
  return bases;
});

function declaredMembersOf({ symbol }: Entity): ts.NamedDeclaration[] {
  return (symbol.declarations ?? [])
    .filter(isEntityDeclaration)
    .flatMap(({ members }): readonly ts.NamedDeclaration[] => members)
    .flatMap((member): readonly ts.NamedDeclaration[] =>
      ts.isConstructorDeclaration(member) ? member.parameters : [member],
    );
}

function nameOf({ name }: ts.NamedDeclaration): string {
  return name && (ts.isMemberName(name) || ts.isLiteralExpression(name)) ? name.text : "";
}

/** `kind: "circle"` and `readonly kind = "circle"` leave an heir no other value. */
function isFixedByType(member: ts.NamedDeclaration): boolean {
  if (!ts.isPropertySignature(member) && !ts.isPropertyDeclaration(member)) return false;
  if (member.type) return ts.isLiteralTypeNode(member.type);
  const value = ts.isPropertyDeclaration(member) && member.initializer;
  return !!value && ts.isStringLiteral(value) && hasModifier(member, ts.ModifierFlags.Readonly);
}

/** Whether a base declares the member, as the tag of an open hierarchy needs. It asks for no type. */
export function isDeclaredInBase(tag: Tag, hierarchy: Hierarchy): boolean {
  return basesByMember(hierarchy).has(tag.name);
}

const valuesByTag = cached((_: Hierarchy) => new Map<string, ReadonlySet<Constant>>());

/** The constants that the member starts with in the hierarchies whose base declares it. */
export function inheritedValuesOf(tag: Tag, hierarchy: Hierarchy): ReadonlySet<Constant> {
  return remember(valuesByTag(hierarchy), `${tag.name} ${tag.isCalled}`, () => {
    const childrenOf = (entity: Entity): Entity[] => [
      ...(hierarchy.possibleChildren.get(entity) ?? []),
    ];
    const valuesIn = (entities: readonly Entity[]): Constant[] =>
      entities.flatMap((entity) => initialTagValueOf(entity, tag, hierarchy) ?? []);
    const bases = (basesByMember(hierarchy).get(tag.name) ?? []).filter(
      (base) => tag.isCalled || !holdsObjects(base, tag.name, hierarchy),
    );
    const heirs = new Set(bases.flatMap(childrenOf));
    for (const heir of heirs) for (const child of childrenOf(heir)) heirs.add(child);
    const values = valuesIn([...heirs].filter((heir) => maySet(heir, tag)));
    return new Set(values.length > 0 ? [...values, ...valuesIn(bases)] : []);
  });
}

/** A field written to hold an instance holds a constant in no heir, whose types are then not needed. */
function holdsObjects(base: Entity, name: string, hierarchy: Hierarchy): boolean {
  const isInstanceType = (node: ts.TypeNode | undefined, depth: number): boolean => {
    if (node && ts.isUnionTypeNode(node))
      return node.types.every((part) => isInstanceType(part, depth));
    if (!node || !ts.isTypeReferenceNode(node) || depth > MAX_ALIAS_DEPTH) return false;
    const symbol = hierarchy.symbolAt(node.typeName);
    const entity = hierarchy.entityOfSymbol(symbol);
    // A string fits an empty interface, and a library's `String`.
    if (entity) return entity.isOwned && entity.declaration.members.length > 0;
    const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
    const parameter = symbol?.declarations?.find(ts.isTypeParameterDeclaration);
    return isInstanceType(alias?.type ?? parameter?.constraint, depth + 1);
  };
  const field = ownMembersOf(base.declaration).get(name)?.declarations[0];
  const isTyped = field && (ts.isPropertySignature(field) || ts.isPropertyDeclaration(field));
  return !!isTyped && isInstanceType(field.type, 0);
}

/** By declaring the member, in a constructor, or with a type argument. */
function maySet(entity: Entity, tag: Tag): boolean {
  const { members, heritageClauses = [] } = entity.declaration;
  return (
    declaredMembersOf(entity).some((member) => nameOf(member) === tag.name) ||
    members.some(ts.isConstructorDeclaration) ||
    heritageClauses.some(({ types }) => types.some(({ typeArguments }) => typeArguments))
  );
}
