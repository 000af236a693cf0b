import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { isThis } from "../../syntax/expressions.js";
import { familyOf } from "../analysis/family.js";
import { argumentsGivenTo, subjectArgumentsOf, typeParametersOf } from "../analysis/generics.js";
import type { Draft } from "./draft.js";
import { Scope } from "./scope.js";

/**
 * The scope of a new method. In `f<T>(box: Box<T>)` the function's `T` is the class's, so there it
 * is written as whatever the class gives `Box` for it.
 */
export function scopeInside(entity: Entity, draft: Draft): Scope {
  const { dispatch, hierarchy } = draft;
  const scope = new Scope(draft, entity.declaration);
  const [root] = familyOf(dispatch).roots;
  const given = argumentsGivenTo(root, entity, hierarchy);
  for (const [index, type] of subjectArgumentsOf(root, dispatch).entries()) {
    const argument = given[index];
    if (!type.isTypeParameter() || !argument) continue;
    const text = ts.isTypeParameterDeclaration(argument)
      ? argument.name.text
      : scope.copy(argument);
    scope.typeArguments.set(type.symbol, /[|&]|=>/.test(text) ? `(${text})` : text);
  }
  const { subjectType, subject } = dispatch;
  if (subjectType.flags & ts.TypeFlags.TypeParameter && !isThis(subject)) {
    scope.typeArguments.set(subjectType.symbol, "this");
  }
  return scope;
}

/** The type parameters from around the dispatch that code written in any of the scopes mentions. */
export function sharedTypeParameters(scopes: readonly Scope[]): ts.TypeParameterDeclaration[] {
  const found = new Set<ts.TypeParameterDeclaration>();
  for (let size = -1; size < found.size;) {
    size = found.size;
    for (const scope of scopes) {
      for (const symbol of scope.freeTypeParameters) {
        const declaration = symbol.declarations?.find(ts.isTypeParameterDeclaration);
        if (declaration) found.add(declaration);
      }
      // A constraint may mention more of them.
      for (const declaration of found) scope.copy(declaration);
    }
  }
  return [...found].sort((a, b) => a.pos - b.pos);
}

/** Whether a type made for the hierarchy should take the root's type arguments from the subject. */
export function sharesArguments(root: Entity, dispatch: Dispatch): boolean {
  return subjectArgumentsOf(root, dispatch).some(({ flags }) => !(flags & ts.TypeFlags.Any));
}

/** For each type parameter of a class, the root's that it is passed straight to, if that one asks as much. */
export function rootParametersFor(
  entity: Entity,
  root: Entity,
  hierarchy: Hierarchy,
): (ts.TypeParameterDeclaration | undefined)[] {
  const given = argumentsGivenTo(root, entity, hierarchy);
  return typeParametersOf(entity).map((own) => {
    const shared = typeParametersOf(root)[given.indexOf(own)];
    return !own.constraint || own.constraint.getText() === shared?.constraint?.getText()
      ? shared
      : undefined;
  });
}

/** A type parameter with its constraint, but with no default or variance. */
export function parameterCode(
  { name, constraint }: ts.TypeParameterDeclaration,
  scope: Scope,
  as = name.text,
): string {
  return constraint ? `${as} extends ${scope.copy(constraint)}` : as;
}
