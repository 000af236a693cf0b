import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { isInstanceTest } from "../../syntax/conditions.js";
import {
  functionOf,
  hasModifier,
  isConst,
  soleResultOf,
  unwrap,
} from "../../syntax/expressions.js";
import { functionNameOf } from "../../syntax/functions.js";
import { findByText } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";

/** Guards may call guards; this ends a recursive one. */
export const MAX_GUARD_DEPTH = 4;

/** A type guard that does nothing but return a test. */
export interface TypeGuard {
  readonly declaration: ts.Declaration;
  readonly result: ts.Expression;
  /** What `result` calls the guarded value. */
  readonly parameter: string;
}

/** What a call would test if it were a guard: `x` in `isCircle(x)` and in `x.isCircle()`. */
export function guardedBy(call: ts.CallExpression): ts.Expression | undefined {
  if (call.arguments.length > 1 || ts.isOptionalChain(call)) return undefined;
  const callee = unwrap(call.expression);
  return (
    call.arguments[0] ?? (ts.isPropertyAccessExpression(callee) ? callee.expression : undefined)
  );
}

export function guardCalledBy(
  call: ts.CallExpression,
  hierarchy: Hierarchy,
): TypeGuard | undefined {
  const callee = unwrap(call.expression);
  // The symbol of a member costs the type of its owner, and few members are guards.
  if (ts.isPropertyAccessExpression(callee) && !guardNames(hierarchy).has(callee.name.text)) {
    return undefined;
  }
  const declaration = hierarchy.symbolAt(callee)?.valueDeclaration;
  const guard = declaration && functionOf(declaration);
  const result = guard && soleResultOf(guard);
  const guarded = result && guardedNameOf(guard, result);
  if (!guarded || isReplaceable(declaration, hierarchy)) return undefined;
  const parameter = call.arguments[0] ? guard.parameters[0]?.name.getText() : "this";
  return parameter === guarded ? { declaration, result, parameter } : undefined;
}

/** The `x` of `x is T`, whether that is written or inferred from `x instanceof T`. */
function guardedNameOf(
  guard: ts.FunctionLikeDeclaration,
  result: ts.Expression,
): string | undefined {
  const { type } = guard;
  if (type) {
    return ts.isTypePredicateNode(type) && !type.assertsModifier
      ? type.parameterName.getText()
      : undefined;
  }
  const test = unwrap(result);
  const isPlain = !guard.asteriskToken && !hasModifier(guard, ts.ModifierFlags.Async);
  return isPlain && isInstanceTest(test) && ts.isIdentifier(test.left) ? test.left.text : undefined;
}

const guardNamesIn = cached((file: ts.SourceFile): string[] =>
  findByText(file, /:\s*\S+\s+is\s/g, ts.isFunctionLike).flatMap((guard) => {
    if (!guard.type || !ts.isTypePredicateNode(guard.type)) return [];
    return functionNameOf(guard) ?? [];
  }),
);

const guardNames = cached(
  (hierarchy: Hierarchy) => new Set(hierarchy.ownedFiles.flatMap(guardNamesIn)),
);

/** A `let`, or a method that a subclass overrides: the body in sight may not be the one that runs. */
function isReplaceable(guard: ts.Declaration, hierarchy: Hierarchy): boolean {
  if (ts.isVariableDeclaration(guard)) return !isConst(guard);
  const owner = guard.parent;
  if (!ts.isClassLike(owner) || hasModifier(guard, ts.ModifierFlags.Static)) return false;
  const entity = hierarchy.entityOfDeclaration(owner);
  const name = ts.getNameOfDeclaration(guard)?.getText();
  return (
    !entity ||
    hierarchy
      .descendantsOf(entity)
      .some(
        (other) =>
          other !== entity &&
          other.declaration.members.some((member) => member.name?.getText() === name),
      )
  );
}
