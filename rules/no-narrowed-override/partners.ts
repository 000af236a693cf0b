import ts from "../../src/compiler/typescript.cjs";
import { originOf, subjectOf } from "../../src/semantics/flow/subject.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import type { Member } from "../../src/semantics/hierarchy/members.js";
import { admits } from "../../src/semantics/overrides/admits.js";
import type { NarrowedParameter } from "../../src/semantics/overrides/narrowed-parameters.js";
import { type Overridden, ownerOf } from "../../src/semantics/overrides/overrides.js";
import { hasModifier, isThis } from "../../src/syntax/expressions.js";
import { contains, findNames } from "../../src/syntax/tree.js";

/**
 * Whether a protected method is only ever handed a field of its own object, and the override's
 * class narrows that field to match. No call can then go wrong; what is narrowed is the field.
 */
export function isHandedOwnField(
  { own, isMadeRequired }: NarrowedParameter,
  member: Member,
  base: Overridden,
  hierarchy: Hierarchy,
): boolean {
  const isProtected = base.declarations.every((declaration) =>
    hasModifier(declaration, ts.ModifierFlags.Protected),
  );
  const owner = isProtected && !isMadeRequired ? ownerOf(member, hierarchy) : undefined;
  if (!owner) return false;
  const position = own.parameter.parent.parameters.indexOf(own.parameter);
  const fits = ({ parent, expression }: ts.PropertyAccessExpression): boolean => {
    const argument = ts.isCallExpression(parent) ? parent.arguments[position] : undefined;
    const name = argument && isThis(expression) ? fieldBehind(argument, hierarchy) : undefined;
    const field = name && hierarchy.instanceTypeOf(owner).getProperty(name);
    return !!field && !!admits(own.type, hierarchy.checker.getTypeOfSymbol(field), hierarchy);
  };
  const uses = [...hierarchy.lineageOf(owner)]
    .filter((entity) => entity !== owner)
    .flatMap(({ declaration }) => accessesIn(declaration, member.name))
    .filter(({ expression }) => expression.kind !== ts.SyntaxKind.SuperKeyword);
  return uses.length > 0 && uses.every(fits);
}

function accessesIn(declaration: ts.Node, name: string): ts.PropertyAccessExpression[] {
  return findNames(declaration.getSourceFile(), name)
    .map(({ parent }) => parent)
    .filter(ts.isPropertyAccessExpression)
    .filter((access) => access.name.text === name && contains(declaration, access));
}

/** The `queue` of `this.queue`, or of a constant that holds it. */
function fieldBehind(argument: ts.Expression, hierarchy: Hierarchy): string | undefined {
  const subject = subjectOf(argument, hierarchy);
  return subject && /^\d*:this\.([^.[(]+)$/.exec(originOf(subject, hierarchy))?.[1];
}
