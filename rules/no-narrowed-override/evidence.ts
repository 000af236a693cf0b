import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { isGivenFromOutside, originsOf } from "../../src/semantics/flow/sources.js";
import { isOwnState } from "../../src/semantics/flow/subject.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import type { Member } from "../../src/semantics/hierarchy/members.js";
import { leavesOf, mayBeNullish, membersOf } from "../../src/semantics/hierarchy/variants.js";
import { isInitialization } from "../../src/semantics/hierarchy/writes.js";
import { ModuleGraph } from "../../src/semantics/modules/graph.js";
import { admits } from "../../src/semantics/overrides/admits.js";
import type { NarrowedParameter } from "../../src/semantics/overrides/narrowed-parameters.js";
import { allOverriddenBy, ownerOf } from "../../src/semantics/overrides/overrides.js";
import { directUsesOf, isReachedBy } from "../../src/semantics/overrides/receivers.js";
import { accessesThroughBase, callOf } from "../../src/semantics/overrides/uses.js";
import {
  hasModifier,
  isAssignment,
  isThis,
  isWritten,
  soleResultOf,
} from "../../src/syntax/expressions.js";
import { parametersOf } from "../../src/syntax/functions.js";
import { contains } from "../../src/syntax/tree.js";
import type { Narrowing } from "./narrowing.js";
import { relianceOn } from "./reliance.js";

/** What shows that a narrowed override can go wrong. */
export interface NarrowingEvidence {
  readonly kind: "use" | "call" | "assignment" | "setter";
  readonly node: ts.Node;
  /** The parameter that it concerns. */
  readonly parameter?: NarrowedParameter;
}

export function evidenceOfNarrowing(
  narrowing: Narrowing,
  hierarchy: Hierarchy,
): NarrowingEvidence | undefined {
  if (narrowing.kind === "parameters") {
    return narrowing.parameters
      .map((each) => evidenceForParameter(each, narrowing, hierarchy))
      .find(Boolean);
  }
  const owner = ownerOf(narrowing.member, hierarchy);
  const node = accessesThroughBase(narrowing.member, hierarchy).find(
    (access) =>
      isAssignment(access.parent) &&
      isWritten(access) &&
      (narrowing.kind === "getter" ||
        (!isInitialization(access) && storesOther(access, narrowing.ownType, hierarchy))) &&
      !!owner &&
      (isThis(access.expression) || isReachedBy(owner, access, hierarchy)),
  );
  if (node) return { kind: "assignment", node };
  // A base that spells out a setter means it to be used.
  const setter =
    narrowing.kind === "getter" ? narrowing.base.declarations.find(ts.isSetAccessor) : undefined;
  return setter &&
    !hasModifier(setter, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !isFixedValue(narrowing.member)
    ? { kind: "setter", node: setter }
    : undefined;
}

/** A getter that gives a literal says that its class has this one value, whatever is assigned. */
function isFixedValue({ declarations: [getter] }: Member): boolean {
  const result = soleResultOf(getter);
  return !!result && ts.isLiteralExpression(result);
}

function storesOther({ parent }: ts.Node, held: ts.Type, hierarchy: Hierarchy): boolean {
  return (
    isAssignment(parent) &&
    rejects(held, hierarchy.checker.getTypeAtLocation(parent.right), hierarchy)
  );
}

function evidenceForParameter(
  parameter: NarrowedParameter,
  { member, base }: Narrowing,
  hierarchy: Hierarchy,
): NarrowingEvidence | undefined {
  const { own } = parameter;
  // A rest parameter in the base is how it says that each subclass has its own signature.
  if (parameter.base.repeats || own.repeats) return undefined;
  if (!parameter.isMadeRequired && !rejects(own.type, parameter.base.type, hierarchy))
    return undefined;
  const reliance = relianceOn(parameter, hierarchy);
  if (!reliance) return undefined;

  // A base that takes anything hands each class its own things back.
  const isOpaque = tsutils.isTypeFlagSet(
    parameter.base.type,
    ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive,
  );
  // In `a.equals(b)` nothing pairs the two, so any two classes can meet.
  const owner = ownerOf(member, hierarchy);
  const isBinary = !!owner && hierarchy.entityOfType(own.type) === owner;
  const position = parametersOf(own.parameter.parent).indexOf(own.parameter);
  const accesses = accessesThroughBase(member, hierarchy).filter(callOf);
  const access = accesses.find((each) => {
    const given = callOf(each)?.arguments;
    const argument = given?.[position];
    if (!given) return false;
    if (!argument) return parameter.isMadeRequired && !given.some(ts.isSpreadElement);
    const type = hierarchy.checker.getTypeAtLocation(argument);
    if (parameter.isMadeRequired && mayBeNullish(type)) return true;
    if (!rejects(own.type, type, hierarchy)) return false;
    const isOther = (origin: ts.Expression): boolean =>
      ts.isNewExpression(origin) &&
      rejects(own.type, hierarchy.checker.getTypeAtLocation(origin), hierarchy);
    // A new object, or a value that may be `null`, is not picked to suit the class that receives it.
    const isNull = (part: ts.Type): boolean =>
      tsutils.isIntrinsicNullType(part) && rejects(own.type, part, hierarchy);
    if (isBinary || ts.isNewExpression(argument) || tsutils.unionConstituents(type).some(isNull))
      return true;
    return (
      !!owner &&
      !isOwnState(argument, hierarchy) &&
      (originsOf(argument, hierarchy).some(isOther) ||
        (!isOpaque && isGivenFromOutside(argument, hierarchy))) &&
      isReachedBy(owner, each, hierarchy)
    );
  });
  if (access) return { kind: "call", node: access, parameter };
  // Where the project's calls all pass the narrower type, that type is simply true.
  const hasOtherCallers =
    !ModuleGraph.of(hierarchy.program).files.includes(base.holder.getSourceFile()) ||
    (!isProtected(base) &&
      (parameter.isMadeRequired || (!isBinary && hasOtherClass(parameter, hierarchy))) &&
      !isCalled(member, hierarchy));
  return hasOtherCallers && !isOpaque ? { kind: "use", node: reliance, parameter } : undefined;
}

/** Whether the base takes a class of the project, some kind of which the override does not. */
function hasOtherClass({ own, base }: NarrowedParameter, hierarchy: Hierarchy): boolean {
  return membersOf(base.type, hierarchy).some((type) => {
    const entity = hierarchy.entityOfType(type);
    return (
      !!entity?.isOwned &&
      entity.isClass &&
      leavesOf(entity, hierarchy).some((leaf) => !isAmong(leaf, own.type, hierarchy))
    );
  });
}

/** Whether the project calls the member, or one above it, from outside the class. */
function isCalled(member: Member, hierarchy: Hierarchy): boolean {
  const isFromOutside = (access: ts.Node): boolean => !contains(member.holder, access);
  return [member, ...allOverriddenBy(member, hierarchy)].some((each) =>
    directUsesOf(each, hierarchy).some(isFromOutside),
  );
}

function isProtected({ declarations: [first] }: Member): boolean {
  return hasModifier(first, ts.ModifierFlags.Protected);
}

/** Whether some value of `given` that can exist is no `declared`. An interface with one class behind it has none. */
function rejects(declared: ts.Type, given: ts.Type, hierarchy: Hierarchy): boolean {
  return tsutils.unionConstituents(hierarchy.constraintOf(given)).some((part) => {
    if (tsutils.isIntrinsicUndefinedType(part) || admits(declared, part, hierarchy) !== false)
      return false;
    const entity = hierarchy.entityOfType(part);
    const classes =
      entity?.isOwned && !entity.isConcrete
        ? leavesOf(entity, hierarchy).filter(({ isClass }) => isClass)
        : [];
    return classes.length === 0 || classes.some((leaf) => !isAmong(leaf, declared, hierarchy));
  });
}

function isAmong(entity: Entity, type: ts.Type, hierarchy: Hierarchy): boolean {
  return membersOf(type, hierarchy).some((member) => {
    const other = hierarchy.entityOfType(member);
    return (
      (!!other && hierarchy.isSubtypeOf(entity, other)) ||
      admits(member, hierarchy.instanceTypeOf(entity), hierarchy)
    );
  });
}
