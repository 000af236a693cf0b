import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { type Entity, extendsClauseOf } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";

/** Whether a type, or a part of it, is what the compiler puts for a name that it cannot find. */
export function isUnresolved(type: ts.Type, checker: ts.TypeChecker): boolean {
  const parts = new Set([type]);
  for (const part of parts) {
    if (part.flags & ts.TypeFlags.Any && !isPlainAny(part)) return true;
    const inner = part.isUnionOrIntersection()
      ? part.types
      : tsutils.isTypeReference(part)
        ? checker.getTypeArguments(part)
        : [];
    // A recursive alias can make new types without end.
    if (parts.size < MAX_PARTS) for (const each of inner) parts.add(each);
  }
  return false;
}

const MAX_PARTS = 200;

function isPlainAny(type: ts.Type): boolean {
  return tsutils.isIntrinsicType(type) && type.intrinsicName === "any";
}

/** An `extends` of the class or of a base that leads nowhere, and so may bring any member. */
export function unresolvedBaseOf(entity: Entity, hierarchy: Hierarchy): ts.Expression | undefined {
  const { checker } = hierarchy;
  return [...hierarchy.lineageOf(entity)]
    .map(({ declaration }) => declaration)
    .filter(ts.isClassLike)
    .flatMap((declaration) => extendsClauseOf(declaration)?.expression ?? [])
    .find(
      (base) =>
        !hierarchy.entityOfConstructor(base) &&
        isUnresolved(checker.getTypeAtLocation(base), checker),
    );
}
