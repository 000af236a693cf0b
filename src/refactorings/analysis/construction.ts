import ts from "../../compiler/typescript.cjs";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { implementationsOf, ownMembersOf, textOfName } from "../../semantics/hierarchy/members.js";
import { hasModifier, isThis, isWritten, withWrappers } from "../../syntax/expressions.js";
import { findAll, walk } from "../../syntax/tree.js";

/**
 * A place where other code gets hold of a new instance before one of its fields has its value. There
 * `instanceof` holds already, while the field is unset or still has the value of a base.
 */
export function escapeBeforeField(
  entity: Entity,
  name: string,
  hierarchy: Hierarchy,
): ts.Node | undefined {
  const lineage = [...hierarchy.lineageOf(entity)].flatMap(({ declaration }) =>
    ts.isClassLike(declaration) ? [declaration] : [],
  );
  const steps = lineage.toReversed().flatMap(constructionOf);
  const last = steps.findLastIndex((step) => sets(step, name));
  // What runs is a set, since a method may call itself.
  const running = new Set(steps.slice(0, Math.max(last, 0)));
  for (const code of running) {
    for (const self of selvesIn(code)) {
      const { parent: access } = withWrappers(self);
      if (ts.isCallExpression(access) && access.expression === self) continue;
      if (!ts.isPropertyAccessExpression(access)) {
        if (isBoundTo(self)) continue;
        return self;
      }
      if (access.name.text === name && !isWritten(access)) return access;
      for (const body of bodiesRunBy(access, lineage)) running.add(body);
    }
  }
  return undefined;
}

/** What one class does to a new instance, in order. */
function constructionOf({ members }: ts.ClassLikeDeclaration): ts.Node[] {
  const constructor = members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const fields = members
    .filter(ts.isPropertyDeclaration)
    .filter((field) => field.initializer && !hasModifier(field, ts.ModifierFlags.Static));
  // Fields come before parameter properties with `useDefineForClassFields`, which is the worse case.
  return [...fields, ...(constructor?.parameters ?? []), ...(constructor?.body?.statements ?? [])];
}

function sets(step: ts.Node, name: string): boolean {
  if (ts.isPropertyDeclaration(step)) return textOfName(step.name) === name;
  if (ts.isParameter(step))
    return ts.isParameterPropertyDeclaration(step, step.parent) && step.name.text === name;
  return findAll([step], ts.isPropertyAccessExpression).some(
    (access) => access.name.text === name && isThis(access.expression) && isWritten(access),
  );
}

/** Each `this` and `super` that may be evaluated, which those of a function that is only stored are not. */
function selvesIn(code: ts.Node): ts.Expression[] {
  const found: ts.Expression[] = [];
  walk(code, (node) => {
    if (isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword) found.push(node as ts.Expression);
    if (!ts.isArrowFunction(node))
      return !ts.isTypeNode(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node);
    return !ts.isPropertyDeclaration(node.parent);
  });
  return found;
}

/** The argument of `this.method.bind(this)`, which is judged by what the method does. */
function isBoundTo({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && /^this\.[#\w]+\.bind$/.test(parent.expression.getText());
}

function bodiesRunBy(
  { name }: ts.PropertyAccessExpression,
  lineage: readonly ts.ClassLikeDeclaration[],
): ts.Node[] {
  return lineage
    .flatMap((holder) => ownMembersOf(holder).get(name.text) ?? [])
    .flatMap(implementationsOf)
    .flatMap((implementation) => implementation.function.body ?? []);
}
