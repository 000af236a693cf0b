import ts from "../../src/compiler/typescript.cjs";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import {
  implementationsOf,
  isAbstract,
  isField,
  isWritable,
  type Member,
} from "../../src/semantics/hierarchy/members.js";
import { refusesOutright } from "../../src/semantics/overrides/failure.js";
import {
  type NarrowedParameter,
  narrowedParametersOf,
} from "../../src/semantics/overrides/narrowed-parameters.js";
import {
  namesakesAbove,
  type Overridden,
  overriddenBy,
} from "../../src/semantics/overrides/overrides.js";
import { functionOf } from "../../src/syntax/expressions.js";
import { losesSetter, type NarrowedProperty, narrowedPropertyOf } from "./narrowed-properties.js";
import { isHandedOwnField } from "./partners.js";
import { repeatsParameters } from "./same-parameters.js";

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
  if (!mayNarrow(member, properties, hierarchy)) return undefined;
  // What an override takes is beside the point if it only fails.
  const bodies = implementationsOf(member);
  if (bodies.length > 0 && bodies.every((body) => refusesOutright(body.function, hierarchy)))
    return undefined;
  for (const base of overriddenBy(member, hierarchy)) {
    // With no code of its own, it only gives a library's member a better type: a typed emitter.
    if (isAbstract(member) && !hierarchy.isOwned(base.holder)) continue;
    const narrowing = narrowingAgainst(base, member, properties, hierarchy);
    if (narrowing) return narrowing;
  }
  return undefined;
}

/** Clears most members before the checker has to work out what they override. */
function mayNarrow(member: Member, properties: boolean, hierarchy: Hierarchy): boolean {
  const { declarations } = member;
  const someAbove = (test: (base: Member) => boolean): boolean =>
    namesakesAbove(member, hierarchy)?.some(test) ?? true;
  if (declarations.some(hasParameters)) {
    return someAbove((base) => !repeatsParameters(member, base, hierarchy));
  }
  // An interface that refines the fields of another describes data, and has no code to mislead.
  const holdsValue = declarations.some(ts.isAccessor) || (properties && declarations.some(isField));
  return holdsValue && ts.isClassLike(member.holder) && someAbove(isWritable);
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
    const [first, ...rest] = narrowedParametersOf(member, base, hierarchy).filter(
      (parameter) => !isHandedOwnField(parameter, member, base, hierarchy),
    );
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
