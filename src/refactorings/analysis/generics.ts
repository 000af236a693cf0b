import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { membersOf } from "../../semantics/hierarchy/variants.js";
import { isThis } from "../../syntax/expressions.js";
import { isReference } from "../../syntax/references.js";
import { findAll } from "../../syntax/tree.js";
import { rewriteSubjectOf } from "./subject.js";

export function typeParametersOf({ declaration }: Entity): readonly ts.TypeParameterDeclaration[] {
  return declaration.typeParameters ?? [];
}

/** `<A, B>`, or nothing for an empty list. */
export function angled(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join(", ")}>` : "";
}

/** The type arguments that the subject gives its root; none if it is no plain instance of it. */
export function subjectArgumentsOf(
  root: Entity,
  { subjectType, hierarchy }: Dispatch,
): readonly ts.Type[] {
  const [type, another] = membersOf(subjectType, hierarchy);
  if (!type || another || !tsutils.isTypeReference(type) || hierarchy.entityOfType(type) !== root)
    return [];
  return hierarchy.checker.getTypeArguments(type).slice(0, typeParametersOf(root).length);
}

/**
 * What a class gives for each type parameter of an ancestor, as written in a heritage clause. An
 * argument is missing where a class in between builds it from parameters of its own.
 */
export function argumentsGivenTo(
  ancestor: Entity,
  entity: Entity,
  hierarchy: Hierarchy,
): (ts.TypeNode | ts.TypeParameterDeclaration | undefined)[] {
  if (entity === ancestor) return [...typeParametersOf(entity)];
  for (const clause of entity.declaration.heritageClauses?.flatMap(({ types }) => types) ?? []) {
    const parent = hierarchy.entityOfSymbol(hierarchy.symbolAt(clause.expression));
    if (
      !parent ||
      !hierarchy.isSubtypeOf(parent, ancestor) ||
      hierarchy.isSubtypeOf(parent, entity)
    )
      continue;
    const parameters = typeParametersOf(parent);
    return argumentsGivenTo(ancestor, parent, hierarchy).map((given) => {
      if (!given || !ts.isTypeParameterDeclaration(given))
        return isClosed(given, hierarchy) ? given : undefined;
      const written = clause.typeArguments?.[parameters.indexOf(given)];
      if (!written) return isClosed(given.default, hierarchy) ? given.default : undefined;
      return (
        typeParametersOf(entity).find(({ name }) => name.text === written.getText()) ?? written
      );
    });
  }
  return typeParametersOf(ancestor).map(() => undefined);
}

/** Whether a type mentions no type parameter. */
export function isClosed(type: ts.TypeNode | undefined, hierarchy: Hierarchy): boolean {
  return (
    !!type &&
    findAll([type], isReference).every(
      (name) => !((hierarchy.symbolAt(name)?.flags ?? 0) & ts.SymbolFlags.TypeParameter),
    )
  );
}

/** Whether the branches may need the subject to be more than its class: a type parameter or an intersection. */
export function reliesOnElaborateType(dispatch: Dispatch): boolean {
  const { subjectType, subject } = dispatch;
  const has = (flag: ts.TypeFlags): boolean =>
    tsutils.unionConstituents(subjectType).some(({ flags }) => flags & flag);
  if (isThis(subject)) return false;
  const isHandedOn = ({ parent }: ts.Node): boolean => !ts.isPropertyAccessExpression(parent);
  return (
    has(ts.TypeFlags.Intersection) ||
    (has(ts.TypeFlags.Instantiable) && [...rewriteSubjectOf(dispatch).uses].some(isHandedOn))
  );
}
