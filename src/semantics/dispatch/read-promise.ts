import ts from "../../compiler/typescript.cjs";
import { unionPartsOf } from "../../syntax/type-nodes.js";
import type { Constant } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { declaredTagValues, type Tag } from "../hierarchy/tags.js";
import { membersOf } from "../hierarchy/variants.js";
import { type Condition, join, type TypeTest } from "./condition.js";
import { declaredTypeOf } from "./read-comparison.js";

/** A call of a type guard. */
export interface GuardCall {
  readonly node: ts.Expression;
  readonly subject: ts.Expression;
  readonly via: ts.Declaration;
}

/** The tests that `x is T` amounts to, for a guard whose body cannot be read. */
export function readPromise(
  promised: ts.TypeNode,
  call: GuardCall,
  hierarchy: Hierarchy,
): Condition | undefined {
  if (!namesOwnedType(promised, hierarchy)) return undefined;
  const place = { ...call, isDeclaredOnly: true } as const;
  const subjectType = declaredTypeOf(call.subject, hierarchy);
  const whole = hierarchy.entityOfType(subjectType.getNonNullableType());
  const tests = membersOf(hierarchy.checker.getTypeFromTypeNode(promised), hierarchy).map(
    (type): TypeTest | undefined => {
      const tag = tagOfMember(type, subjectType, hierarchy);
      if (tag) return { ...place, kind: "tag", ...tag, valueNode: undefined };
      const target = hierarchy.entityOfType(type);
      // A guard for what the value already is asks about its state.
      const narrows = target && !(whole && hierarchy.isSubtypeOf(whole, target));
      return narrows ? { ...place, kind: "instanceof", target } : undefined;
    },
  );
  return tests.length > 0 && tests.every((test) => test !== undefined)
    ? join("or", tests)
    : undefined;
}

/** Whether a guard promises named types of the project. It asks for no type. */
export function namesOwnedType(promised: ts.TypeNode, hierarchy: Hierarchy): boolean {
  return unionPartsOf(promised).every(
    (part) =>
      ts.isTypeReferenceNode(part) &&
      hierarchy
        .symbolAt(part.typeName)
        ?.declarations?.some(
          (each) => !ts.isTypeParameterDeclaration(each) && hierarchy.isOwned(each),
        ),
  );
}

/** The field whose value picks one member out of a discriminated union. */
function tagOfMember(
  member: ts.Type,
  union: ts.Type,
  hierarchy: Hierarchy,
): { tag: Tag; value: Constant } | undefined {
  const { checker } = hierarchy;
  const others = membersOf(union, hierarchy).filter((other) => other !== member);
  const isListed = others.length < membersOf(union, hierarchy).length;
  if (!isListed || others.length === 0 || hierarchy.entityOfType(member)?.isClass) return undefined;
  for (const { name } of union.getNonNullableType().getProperties()) {
    const tag = { name, isCalled: false };
    const [value, another] = declaredTagValues(member, tag, checker) ?? [];
    if (value === undefined || another !== undefined) continue;
    if (others.every((other) => declaredTagValues(other, tag, checker)?.includes(value) === false))
      return { tag, value };
  }
  return undefined;
}
