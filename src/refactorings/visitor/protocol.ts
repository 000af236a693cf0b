import ts from "../../compiler/typescript.cjs";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import { isThis, soleResultOf } from "../../syntax/expressions.js";
import { familyOf } from "../analysis/family.js";

/** The member of a visitor that a class's `accept` calls. */
export interface VisitorSlot {
  readonly name: string;
  /** Where a visitor lacks it, the class is visited as its parent is. */
  readonly isOptional: boolean;
}

/** A visitor interface, and the methods that call it. */
export interface Protocol {
  readonly visitor: Entity;
  readonly accept: string;
  readonly slots: ReadonlyMap<Entity, VisitorSlot>;
}

/** The visitor that the hierarchy already has, if every `accept` is plain enough to be understood. */
export function existingProtocolOf(dispatch: Dispatch): Protocol | undefined {
  const { hierarchy } = dispatch;
  const [root] = familyOf(dispatch).roots;
  for (const { valueDeclaration: method, name } of hierarchy.instanceTypeOf(root).getProperties()) {
    if (!method || !(ts.isMethodDeclaration(method) || ts.isMethodSignature(method))) continue;
    const [result, ...otherTypes] = method.typeParameters ?? [];
    const [parameter, ...others] = method.parameters;
    const type = parameter?.type;
    if (!result || otherTypes.length + others.length > 0 || !type || !ts.isTypeReferenceNode(type))
      continue;
    const visitor = hierarchy.entityOfSymbol(hierarchy.symbolAt(type.typeName));
    const returnsResult = [method.type, type.typeArguments?.at(-1)].every(
      (each) => each?.getText() === result.name.text,
    );
    const slots =
      visitor?.isOwned && !visitor.isClass && returnsResult
        ? slotsOf(name, visitor, dispatch)
        : undefined;
    if (visitor && slots) return { visitor, accept: name, slots };
  }
  return undefined;
}

function slotsOf(
  accept: string,
  visitor: Entity,
  dispatch: Dispatch,
): Map<Entity, VisitorSlot> | undefined {
  const { hierarchy } = dispatch;
  const { members, roots } = familyOf(dispatch);
  const slots = new Map<Entity, VisitorSlot>();
  for (const { entity, parent } of members) {
    const method = hierarchy.instanceTypeOf(entity).getProperty(accept)?.valueDeclaration;
    if (!method || (method.parent !== entity.declaration && !parent && entity.isConcrete))
      return undefined;
    if (method.parent !== entity.declaration || !ts.isMethodDeclaration(method) || !method.body)
      continue;
    const result = soleResultOf(method);
    const isOptional = !!result && ts.isConditionalExpression(result);
    const name = visitedBy(isOptional ? result.whenTrue : result);
    if (!name) return undefined;
    slots.set(entity, { name, isOptional });
    if (!isOptional) continue;
    const above = visitedBy(result.whenFalse);
    const fallsUp = parent
      ? result.whenFalse.getText().startsWith(`super.${accept}(`)
      : above && entity !== roots[0];
    if (!fallsUp || !result.condition.getText().endsWith(`.${name}`)) return undefined;
    if (above) slots.set(roots[0], { name: above, isOptional: false });
  }
  const names = new Set([...slots.values()].map(({ name }) => name));
  const required = hierarchy
    .instanceTypeOf(visitor)
    .getProperties()
    .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return names.size === slots.size && required.every(({ name }) => names.has(name))
    ? slots
    : undefined;
}

/** The `visitCircle` of `visitor.visitCircle(this)`. */
function visitedBy(call: ts.Expression | undefined): string | undefined {
  if (!call || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression))
    return undefined;
  const [argument, another] = call.arguments;
  return argument && !another && isThis(argument) && ts.isIdentifier(call.expression.expression)
    ? call.expression.name.text
    : undefined;
}
