import ts from "typescript";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { implementationsOf, isAbstract, isField, type Member } from "../hierarchy/members.js";
import { type Overridden, overriddenBy } from "../hierarchy/overrides.js";
import { functionOf } from "../syntax/expressions.js";
import { type NarrowedParameter, narrowedParametersOf } from "./narrowed-parameters.js";
import { losesSetter, type NarrowedProperty, narrowedPropertyOf } from "./narrowed-properties.js";

/** How an override accepts less than its base. */
export type Narrowing = {
  readonly member: Member;
  readonly base: Overridden;
  readonly name: ts.Node;
} & (
  | {
      readonly kind: "parameters";
      readonly parameters: readonly [NarrowedParameter, ...NarrowedParameter[]];
    }
  | ({ readonly kind: "property" } & NarrowedProperty)
  | { readonly kind: "getter" }
);

/** The first way in which a member accepts less than a base. Fields count only with `properties`. */
export function narrowingOf(
  member: Member,
  properties: boolean,
  hierarchy: Hierarchy,
): Narrowing | undefined {
  const { declarations } = member;
  const isCandidate = declarations.some(
    (declaration) =>
      ts.isAccessor(declaration) ||
      hasParameters(declaration) ||
      (properties && isField(declaration)),
  );
  if (!isCandidate) return undefined;
  for (const base of overriddenBy(member, hierarchy)) {
    // With no code of its own, it only gives a library's member a better type: a typed emitter.
    if (isAbstract(member) && !hierarchy.isOwned(base.holder)) continue;
    const narrowing = narrowingAgainst(base, member, properties, hierarchy);
    if (narrowing) return narrowing;
  }
  return undefined;
}

function narrowingAgainst(
  base: Overridden,
  member: Member,
  properties: boolean,
  hierarchy: Hierarchy,
): Narrowing | undefined {
  const { declarations } = member;
  const setter = declarations.find(ts.isSetAccessor);
  const { name } = setter ?? implementationsOf(member)[0]?.declaration ?? declarations[0];
  if (declarations.some(hasParameters)) {
    const [first, ...rest] = narrowedParametersOf(member, base, hierarchy);
    return first && { kind: "parameters", member, base, name, parameters: [first, ...rest] };
  }
  if (losesSetter(member, base, properties, hierarchy))
    return { kind: "getter", member, base, name };
  const isCompared = !!setter || (properties && declarations.some(isField));
  const property = isCompared ? narrowedPropertyOf(member, base, hierarchy) : undefined;
  return property && { kind: "property", member, base, name, ...property };
}

/** A method, or a property written as a function, that takes arguments. */
function hasParameters(declaration: ts.Declaration): boolean {
  if (ts.isAccessor(declaration)) return false;
  if (ts.isFunctionLike(declaration)) return declaration.parameters.length > 0;
  const annotation =
    ts.isPropertyDeclaration(declaration) || ts.isPropertySignature(declaration)
      ? declaration.type
      : undefined;
  const signature =
    annotation && ts.isFunctionTypeNode(annotation) ? annotation : functionOf(declaration);
  return !!signature?.parameters.length;
}
