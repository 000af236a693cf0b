import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { isInstanceTest } from "../../syntax/conditions.js";
import {
  functionOf,
  hasModifier,
  isConst,
  isFunctionWithBody,
  pathOf,
  soleResultOf,
  unwrap,
} from "../../syntax/expressions.js";
import { functionNameOf } from "../../syntax/functions.js";
import { findByText } from "../../syntax/tree.js";
import { mayBeConstant } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";

/** Guards may call guards; this ends a recursive one. */
export const MAX_GUARD_DEPTH = 4;

/** A function that declares `x is T`, or that does nothing but return `x instanceof T`. */
export interface TypeGuard {
  readonly declaration: ts.Declaration;
  /** What it returns, if that is all it does and no other body can take its place. */
  readonly result: ts.Expression | undefined;
  /** What `result` calls the guarded value. */
  readonly parameter: string;
  /** The `T` of `x is T`. */
  readonly promised: ts.TypeNode | undefined;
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
  const symbol = hierarchy.symbolAt(callee);
  const declaration = symbol?.valueDeclaration;
  const signature = declaration && signatureOf(declaration);
  if (!signature) return undefined;
  const body = soleResultOf(declaration);
  const predicate = predicateNodeOf(signature);
  const guarded = predicate?.parameterName.getText() ?? inferredGuardedNameOf(signature, body);
  const parameter = call.arguments[0] ? signature.parameters[0]?.name.getText() : "this";
  if (!parameter || parameter !== guarded) return undefined;
  const isOwn = signature === functionOf(declaration);
  const result = isOwn && body && !isReplaceable(declaration, hierarchy) ? body : undefined;
  // Overloads may each promise something else.
  const isOverloaded = (symbol.declarations?.filter(ts.isFunctionLike).length ?? 0) > 1;
  return { declaration, result, parameter, promised: isOverloaded ? undefined : predicate?.type };
}

/** The signature that callers see: a function's own, or the written type of what holds it. */
function signatureOf(declaration: ts.Declaration): ts.SignatureDeclaration | undefined {
  if (ts.isFunctionLike(declaration)) return declaration;
  const isTyped =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isPropertySignature(declaration);
  const written = isTyped ? declaration.type : undefined;
  const own = functionOf(declaration);
  return written && ts.isFunctionTypeNode(written) && !(own && predicateNodeOf(own))
    ? written
    : own;
}

function predicateNodeOf({ type }: ts.SignatureDeclaration): ts.TypePredicateNode | undefined {
  return type && ts.isTypePredicateNode(type) && !type.assertsModifier ? type : undefined;
}

/** The `x` of `x instanceof T`, from which the compiler infers `x is T`. */
function inferredGuardedNameOf(
  guard: ts.SignatureDeclaration,
  result: ts.Expression | undefined,
): string | undefined {
  if (!result || guard.type || !isPlainFunction(guard)) return undefined;
  const test = unwrap(result);
  return isInstanceTest(test) && ts.isIdentifier(test.left) ? test.left.text : undefined;
}

function isPlainFunction(node: ts.Node): boolean {
  return (
    isFunctionWithBody(node) && !node.asteriskToken && !hasModifier(node, ts.ModifierFlags.Async)
  );
}

/** A plain function that a guard hands its value to, and that does nothing but return an expression. */
export interface GuardHelper {
  readonly result: ts.Expression;
  /** What `result` calls the value. */
  readonly parameter: string;
  /** The other arguments, by what `result` calls them. */
  readonly bindings: ReadonlyMap<string, ts.Expression>;
}

export function helperCalledBy(
  node: ts.Expression,
  path: string,
  hierarchy: Hierarchy,
): GuardHelper | undefined {
  if (!ts.isCallExpression(node) || !ts.isIdentifier(node.expression)) return undefined;
  const declaration = hierarchy.symbolAt(node.expression)?.valueDeclaration;
  const helper = declaration && functionOf(declaration);
  const result = helper && isPlainFunction(helper) ? soleResultOf(helper) : undefined;
  if (!declaration || !helper || !result || isReplaceable(declaration, hierarchy)) return undefined;
  const bindings = new Map<string, ts.Expression>();
  let parameter: string | undefined;
  for (const [index, { name, dotDotDotToken, initializer }] of helper.parameters.entries()) {
    const argument = node.arguments[index];
    if (!argument || !ts.isIdentifier(name) || dotDotDotToken || initializer) return undefined;
    if (pathOf(argument) === path) parameter ??= name.text;
    else if (mayBeConstant(unwrap(argument))) bindings.set(name.text, argument);
    else return undefined;
  }
  const isComplete = node.arguments.length === helper.parameters.length;
  return parameter && isComplete ? { result, parameter, bindings } : undefined;
}

const guardNamesIn = cached((file: ts.SourceFile): string[] =>
  findByText(file, /:\s*\S+\s+is\s/g, ts.isFunctionLike).flatMap((guard) => {
    if (!guard.type || !ts.isTypePredicateNode(guard.type)) return [];
    const { parent } = guard;
    const isHeld = ts.isPropertySignature(parent) || ts.isVariableDeclaration(parent);
    return (isHeld ? parent.name.getText() : functionNameOf(guard)) ?? [];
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
