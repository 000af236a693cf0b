import ts from "../../compiler/typescript.cjs";
import { hasModifier, isConst, isThis, unwrap } from "../../syntax/expressions.js";
import { thisScopeOf } from "../../syntax/tree.js";
import type { Entity } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";

/** The class whose own instance an expression is: `this`, or `self` after `const self = this`. */
export function classOfSelf(expression: ts.Expression, hierarchy: Hierarchy): Entity | undefined {
  const node = unwrap(expression);
  const constant = ts.isIdentifier(node) ? hierarchy.symbolAt(node)?.valueDeclaration : undefined;
  const isAlias = constant && ts.isVariableDeclaration(constant) && isConst(constant);
  const self = isAlias && constant.initializer ? unwrap(constant.initializer) : node;
  return isThis(self) ? classOfInstanceMember(thisScopeOf(self), hierarchy) : undefined;
}

/** The class of a method, accessor, field or constructor that is not static. */
export function classOfInstanceMember(scope: ts.Node, hierarchy: Hierarchy): Entity | undefined {
  const isInstanceMember =
    ts.isClassElement(scope) &&
    !ts.isClassStaticBlockDeclaration(scope) &&
    !hasModifier(scope, ts.ModifierFlags.Static);
  return isInstanceMember && ts.isClassLike(scope.parent)
    ? hierarchy.entityOfDeclaration(scope.parent)
    : undefined;
}
