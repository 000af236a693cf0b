import tsutils from "../../../compiler/ts-api-utils.cjs";
import ts from "../../../compiler/typescript.cjs";
import { routeOf } from "../../../semantics/dispatch/coverage.js";
import type { Dispatch } from "../../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../../semantics/hierarchy/assignability.js";
import type { Entity } from "../../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../../semantics/hierarchy/hierarchy.js";
import {
  leavesOf,
  membersOf,
  type Variant,
  variantOfEntity,
  variantsOf,
} from "../../../semantics/hierarchy/variants.js";
import { isTestFile } from "../../../semantics/modules/test-files.js";
import { oneLineOf } from "../../../syntax/tree.js";
import { type History, type TypeDeclaration, typeDeclarationsIn } from "./history.js";

/** A variant that has joined a hierarchy or a union which was there before. */
export interface Newcomer {
  readonly name: string;
  readonly node: ts.Node;
  /** The name of what it joined. */
  readonly family: string;
  readonly variant: Variant;
  /** The variants that were there before it. */
  readonly fellows: () => readonly Variant[];
  /** What it is to a dispatch. Undefined if its joining does not concern that dispatch. */
  variantAt(dispatch: Dispatch): Variant | undefined;
}

export function newcomersIn(history: History, hierarchy: Hierarchy): Newcomer[] {
  const declarations = [...history.files]
    .filter((file) => hierarchy.isOwned(file) && !isTestFile(file, hierarchy.program))
    .flatMap(typeDeclarationsIn);
  const inUnions = declarations
    .filter(ts.isTypeAliasDeclaration)
    .flatMap((alias) => newMembersOf(alias, history, hierarchy));
  const inHierarchies = declarations.flatMap((declaration) => {
    const entity = ts.isTypeAliasDeclaration(declaration)
      ? undefined
      : hierarchy.entityOfDeclaration(declaration);
    return (entity && asNewSubtype(entity, history, hierarchy)) ?? [];
  });
  return [...inHierarchies, ...inUnions];
}

function asNewSubtype(
  entity: Entity,
  history: History,
  hierarchy: Hierarchy,
): Newcomer | undefined {
  const isOld = ({ declaration }: Entity): boolean => !!history.earlierOf(declaration);
  const earlier = history.earlierOf(entity.declaration);
  const named = earlier ? parentNamesOf(earlier) : [];
  const isUnchanged = earlier && named.join() === parentNamesOf(entity.declaration).join();
  if (isUnchanged || !leavesOf(entity, hierarchy).includes(entity)) return undefined;
  // An old class that gets a new parent is taken to stay where it was.
  const kept = hierarchy
    .parentsOf(entity)
    .filter(
      (parent) =>
        (named.length > 0 && !isOld(parent)) ||
        history.namesOf(parent.name).some((name) => named.includes(name)),
    );
  const joined = [...hierarchy.ancestorsOf(entity)].filter(
    (base) =>
      base !== entity &&
      base.isOwned &&
      isOld(base) &&
      !kept.some((parent) => hierarchy.isSubtypeOf(parent, base)),
  );
  const [family] = joined;
  if (!family) return undefined;
  const variant = variantOfEntity(entity, hierarchy);
  const isJoined = (type: ts.Type): boolean =>
    joined.some((base) => base === hierarchy.entityOfType(type));
  return {
    name: entity.name,
    node: entity.declaration.name ?? entity.declaration,
    family: family.name,
    variant,
    fellows: () =>
      joined
        .flatMap((base) => leavesOf(base, hierarchy))
        .filter((each) => each !== entity && isOld(each))
        .map((each) => variantOfEntity(each, hierarchy)),
    variantAt: (dispatch) =>
      membersOf(dispatch.subjectType, hierarchy).some(isJoined) ||
      testsKinOf(variant, joined, dispatch)
        ? variant
        : undefined,
  };
}

/** Where the subject is `unknown`, `any` or a library's type, only the tests show which family a dispatch is about. */
function testsKinOf(
  { type }: Variant,
  bases: readonly Entity[],
  { tests, root, subjectType, hierarchy }: Dispatch,
): boolean {
  if (root) return false;
  const kin = tests.flatMap((test) =>
    test.kind !== "tag" && bases.some((base) => hierarchy.isSubtypeOf(test.target, base))
      ? test.target
      : [],
  );
  return new Set(kin).size > 1 && isAssignable(hierarchy.checker, type, subjectType) === true;
}

function parentNamesOf(declaration: TypeDeclaration): string[] {
  const clauses = ts.isTypeAliasDeclaration(declaration) ? [] : (declaration.heritageClauses ?? []);
  return clauses.flatMap(({ types }) =>
    types.map(({ expression }) => expression.getText().split(".").at(-1) ?? ""),
  );
}

function newMembersOf(
  alias: ts.TypeAliasDeclaration,
  history: History,
  hierarchy: Hierarchy,
): Newcomer[] {
  const earlier = history.earlierOf(alias);
  if (!earlier || !ts.isTypeAliasDeclaration(earlier) || !ts.isUnionTypeNode(alias.type)) return [];
  const before = (ts.isUnionTypeNode(earlier.type) ? earlier.type.types : [earlier.type]).flatMap(
    (member) => [labelOfMember(member), ...marksOf(member)],
  );
  const variantsIn = (member: ts.TypeNode): readonly Variant[] =>
    variantsOf(hierarchy.checker.getTypeFromTypeNode(member), hierarchy);
  const isOld = (member: ts.TypeNode): boolean =>
    history.namesOf(labelOfMember(member)).some((name) => before.includes(name)) ||
    // A member that was given a name, or lost it, keeps its tag.
    hierarchy.checker
      .getTypeFromTypeNode(member)
      .getSymbol()
      ?.declarations?.flatMap(marksOf)
      .slice(0, 1)
      .some((mark) => before.includes(mark)) === true;
  const fellows = alias.type.types.filter(isOld).flatMap(variantsIn);
  return alias.type.types
    .filter((member) => !isOld(member) && variantsIn(member).some(isObject))
    .flatMap((member) =>
      variantsIn(member).map((added): Newcomer => ({
        name:
          added.entity?.name ??
          (variantsIn(member).length > 1 ? added.name : labelOfMember(member)),
        node: member,
        family: alias.name.text,
        variant: added,
        fellows: () => fellows,
        variantAt(dispatch) {
          const own = variantsOf(dispatch.subjectType, hierarchy);
          const isOnUnion = own.some(
            (each) =>
              fellows.some((fellow) => isOneVariant(each, fellow)) &&
              routeOf(dispatch, each).length > 0,
          );
          return isOnUnion ? own.find((each) => isOneVariant(each, added)) : undefined;
        },
      })),
    );
}

function isObject({ type }: Variant): boolean {
  return tsutils.intersectionConstituents(type).every(tsutils.isObjectType);
}

/** Whatever their type arguments. */
function isOneVariant({ type: a }: Variant, { type: b }: Variant): boolean {
  return a === b || (!!a.getSymbol() && a.getSymbol() === b.getSymbol());
}

/** What a member of a union goes by: its name, or its tag. */
function labelOfMember(member: ts.TypeNode): string {
  return ts.isTypeReferenceNode(member)
    ? (member.typeName.getText().split(".").at(-1) ?? "")
    : (marksOf(member)[0] ?? oneLineOf(member));
}

/** The properties of one constant value, as in `{ kind: "circle" }`. */
function marksOf(node: ts.Node): string[] {
  const members: readonly ts.TypeElement[] =
    ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) ? node.members : [];
  return members.filter(ts.isPropertySignature).flatMap(({ name, type }) => {
    const isConstant =
      type &&
      (ts.isLiteralTypeNode(type) ||
        (ts.isTypeReferenceNode(type) && ts.isQualifiedName(type.typeName)));
    return isConstant ? `{ ${name.getText()}: ${type.getText().replaceAll("'", '"')} }` : [];
  });
}
