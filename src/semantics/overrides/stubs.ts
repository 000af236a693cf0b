import ts from "../../compiler/typescript.cjs";
import { findAll, isJavaScript } from "../../syntax/tree.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import {
  entityDeclarationsIn,
  type Implementation,
  implementationsOf,
  isPrivate,
  type Member,
  ownMembersOf,
} from "../hierarchy/members.js";
import { isInstantiated } from "../hierarchy/mentions.js";
import { subclassesBelow } from "../hierarchy/variants.js";
import { laterWritesTo } from "../hierarchy/writes.js";
import { documentsThrows, isMeantToFail, refusesOutright } from "./failure.js";
import { memberSeenBy, ownerOf } from "./overrides.js";

/** A method that stands in for an abstract one: it only fails, and no instance ever runs it. */
export interface Stub {
  readonly member: Member;
  readonly implementation: Implementation;
  readonly owner: Entity;
  /** The concrete classes below the owner, each of which overrides the method. */
  readonly subclasses: readonly Entity[];
}

export function stubsIn(file: ts.SourceFile, hierarchy: Hierarchy): Stub[] {
  return entityDeclarationsIn(file)
    .filter(ts.isClassDeclaration)
    .flatMap((declaration) => [...ownMembersOf(declaration).values()])
    .flatMap((member) => stubOf(member, hierarchy) ?? []);
}

export function stubOf(member: Member, hierarchy: Hierarchy): Stub | undefined {
  const mayBeAbstract =
    ts.isClassDeclaration(member.holder) && !isJavaScript(member.holder) && !isPrivate(member);
  const implementations = mayBeAbstract ? implementationsOf(member) : [];
  const [implementation] = implementations;
  const onlyFails = ({ function: body }: Implementation): boolean =>
    refusesOutright(body, hierarchy);
  if (
    !implementation ||
    !implementations.every(onlyFails) ||
    isMeantToFail(member) ||
    documentsThrows(member)
  )
    return undefined;

  const owner = ownerOf(member, hierarchy);
  if (!owner) return undefined;
  const below = subclassesBelow(owner, hierarchy);
  const subclasses = below.filter(({ isConcrete }) => isConcrete);
  const isNeverRun =
    subclasses.length > 0 &&
    subclasses.every((subclass) => memberSeenBy(subclass, member.name, hierarchy) !== member) &&
    !below.some((subclass) => reachesWithSuper(subclass, member, hierarchy)) &&
    !isInstantiated(owner, hierarchy) &&
    laterWritesTo(hierarchy.instanceTypeOf(owner), member.name, hierarchy).length === 0;
  return isNeverRun ? { member, implementation, owner, subclasses } : undefined;
}

/** A subclass that calls `super.name()` for the cases it leaves out needs the throw. */
function reachesWithSuper(subclass: Entity, member: Member, hierarchy: Hierarchy): boolean {
  return (
    hierarchy
      .superclassesOf(subclass)
      .some((base) => memberSeenBy(base, member.name, hierarchy) === member) &&
    findAll([subclass.declaration], ts.isPropertyAccessExpression).some(
      ({ expression, name }) =>
        expression.kind === ts.SyntaxKind.SuperKeyword && name.text === member.name,
    )
  );
}
