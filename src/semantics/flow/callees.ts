import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import {
  functionOf,
  hasModifier,
  isConst,
  isPrivateMember,
  isThis,
  pathOf,
  unwrap,
} from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { neverReturnsIn } from "../hierarchy/never.js";
import { methodCallOf } from "./collections.js";
import { exitsOf } from "./graph.js";
import { predicateOf } from "./outcomes.js";
import { type Subject, subjectOf } from "./subject.js";

/** The function that an expression is or names, through constants, if its body is in sight. */
export function functionBehind(
  expression: ts.Expression,
  hierarchy: Hierarchy,
): ts.FunctionLikeDeclaration | undefined {
  const names = new Set([unwrap(expression)]);
  for (const node of names) {
    const declarations = ts.isFunctionLike(node) ? [node] : hierarchy.symbolAt(node)?.declarations;
    // A member of a union has the declarations of all, in an order that depends on the compiler.
    const [found] = (declarations ?? [])
      .flatMap((each) => functionOf(each) ?? [])
      .sort(bySourceOrder);
    if (found) return found;
    const constant = declarations?.find(ts.isVariableDeclaration);
    if (constant?.initializer && isConst(constant)) names.add(unwrap(constant.initializer));
  }
  return undefined;
}

function bySourceOrder(a: ts.Node, b: ts.Node): number {
  const [first, second] = [a.getSourceFile().fileName, b.getSourceFile().fileName];
  if (first === second) return a.pos - b.pos;
  return first < second ? -1 : 1;
}

/** Whether a function throws or asserts, itself or in a function that it calls by a plain name. */
export function mayThrow(helper: ts.FunctionLikeDeclaration, hierarchy: Hierarchy): boolean {
  const { hasThrow, calls } = statementsIn(helper);
  return (
    hasThrow ||
    calls.some((call) => {
      const declaration = hierarchy.staticSymbolAt(call.expression)?.valueDeclaration;
      const inner = declaration && functionOf(declaration);
      if (!declaration || (inner && statementsIn(inner).hasThrow)) return !!declaration;
      return !!predicateOf(call, hierarchy) || neverReturnsIn(hierarchy)(call);
    })
  );
}

const statementsIn = cached((helper: ts.FunctionLikeDeclaration) => ({
  hasThrow: findAll([helper], ts.isThrowStatement).length > 0,
  calls: findAll([helper], ts.isCallExpression).filter(({ parent }) =>
    ts.isExpressionStatement(parent),
  ),
}));

/** All that a call can return, if no override can take the place of the function it names. */
export function resultsOf(
  call: ts.CallExpression,
  hierarchy: Hierarchy,
): ts.Expression[] | undefined {
  const callee = functionBehind(call.expression, hierarchy);
  if (!callee || callee.asteriskToken || hasModifier(callee, ts.ModifierFlags.Async))
    return undefined;
  const member = ts.isPropertyDeclaration(callee.parent) ? callee.parent : callee;
  const isOverridable =
    ts.isClassLike(member.parent) &&
    !isPrivateMember(member) &&
    !hasModifier(member, ts.ModifierFlags.Static);
  const results = isOverridable ? [] : exitsOf(callee).flatMap(({ result }) => result ?? []);
  return results.length > 0 ? results : undefined;
}

/** The method that `this.name()` calls, if it too mentions a subject that starts with `this`. */
export function ownMethodAbout(
  call: ts.CallExpression,
  { root, path }: Subject,
  hierarchy: Hierarchy,
): { method: ts.FunctionLikeDeclaration; subject: Subject } | undefined {
  const receiver = methodCallOf(call)?.receiver;
  const method =
    isThis(root) && receiver && isThis(receiver) && functionBehind(call.expression, hierarchy);
  if (!method) return undefined;
  const mention = findAll([method], ts.isPropertyAccessExpression).find(
    (node) => pathOf(node) === path,
  );
  const subject = mention && subjectOf(mention, hierarchy);
  return subject && { method, subject };
}
