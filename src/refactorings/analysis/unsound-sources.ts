import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { writesToVariable } from "../../semantics/hierarchy/writes.js";
import {
  functionOf,
  isAssignment,
  pathOf,
  skipParentheses,
  unwrap,
} from "../../syntax/expressions.js";
import { returnedBy } from "../../syntax/functions.js";
import { argumentsFor, arrayIteratedBy } from "./callers.js";
import { isIndexedByCounter } from "./presence.js";

/**
 * What can come in, the least first. "missing": no value. "keyed": also what a table inherits, under
 * a key such as "constructor". "foreign": an instance of another class. "plain": any object.
 */
const KINDS = ["missing", "keyed", "foreign", "plain"] as const;

/** A place where the subject can come from, and where its type is taken on trust. */
export interface UnsoundSource {
  readonly kind: (typeof KINDS)[number];
  readonly node: ts.Node;
}

const MAX_STEPS = 2000;
const COPIERS = ["structuredClone", "Object.assign", "Object.create"];

/** The worst unsound source on the way to the subject, through variables, returns and the project's callers. */
export const unsoundSourceOf = cached(({ subject, hierarchy }: Dispatch) =>
  unsoundSourceBehind(subject, hierarchy),
);

/** The same for any expression. */
export function unsoundSourceBehind(
  value: ts.Expression,
  hierarchy: Hierarchy,
): UnsoundSource | undefined {
  const pending = new Set([value]);
  let worst: UnsoundSource | undefined;
  let steps = 0;
  for (const expression of pending) {
    const node = skipParentheses(expression);
    const kind = unsoundSourceAt(node, hierarchy);
    if (kind === "plain") return { kind, node };
    if (++steps > MAX_STEPS) return { kind: "foreign", node };
    if (kind && (!worst || KINDS.indexOf(kind) > KINDS.indexOf(worst.kind))) worst = { kind, node };
    for (const source of sourcesOf(node, hierarchy)) pending.add(source);
  }
  return worst;
}

/** Without `strictNullChecks` every type admits `null`, and none shows it. */
export function hidesNull({ program }: Hierarchy): boolean {
  const { strict, strictNullChecks } = program.getCompilerOptions();
  return !(strictNullChecks ?? strict ?? Number.parseInt(ts.version) >= 6);
}

/** Arrays are followed like the values in them, so this and `sourcesOf` take either. */
export function unsoundSourceAt(
  node: ts.Expression,
  hierarchy: Hierarchy,
): UnsoundSource["kind"] | undefined {
  const { checker } = hierarchy;
  const type = checker.getTypeAtLocation(node);
  if (isUntyped(type, checker) || ts.isObjectLiteralExpression(node)) return "plain";
  if (ts.isAssertionExpression(node)) {
    const operand = checker.getTypeAtLocation(node.expression);
    if (isAssignable(checker, operand, type)) return undefined;
    const isInstance = tsutils
      .unionConstituents(checker.getNonNullableType(operand))
      .every((member) => hierarchy.entityOfType(member));
    if (!isInstance) return "plain";
    return isAssignable(checker, checker.getNonNullableType(operand), type) ? "missing" : "foreign";
  }
  if (ts.isCallExpression(node) && COPIERS.includes(pathOf(node.expression) ?? "")) {
    const [first] = node.arguments;
    const keepsFirst =
      pathOf(node.expression) === "Object.assign" && first && ts.isNewExpression(first);
    return keepsFirst ? undefined : "plain";
  }
  // A constructor that only promises an interface may be anyone's, and inherits nothing.
  if (ts.isNewExpression(node) && hierarchy.entityOfType(type)?.isClass === false) return "foreign";
  if (ts.isNonNullExpression(node)) return "missing";
  if (ts.isElementAccessExpression(node)) {
    if (!checker.isArrayLikeType(checker.getTypeAtLocation(node.expression))) return "keyed";
    return isIndexedByCounter(node, hierarchy) ? undefined : "missing";
  }
  const name = ts.isPropertyAccessExpression(node) || ts.isIdentifier(node) ? node : undefined;
  const declaration = name && hierarchy.symbolAt(name)?.valueDeclaration;
  if (!declaration) return name && !isDeclaredProperty(name, checker) ? "missing" : undefined;
  const isAsserted = "exclamationToken" in declaration && !!declaration.exclamationToken;
  return isAsserted || isLookedUp(declaration, checker) ? "missing" : undefined;
}

function isUntyped(type: ts.Type, checker: ts.TypeChecker): boolean {
  const element = checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
  return tsutils.isTypeFlagSet(element ?? type, ts.TypeFlags.Any);
}

/** False for `table.key` on an index signature. */
function isDeclaredProperty(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isPropertyAccessExpression(node)) return true;
  return !!checker
    .getNonNullableType(checker.getTypeAtLocation(node.expression))
    .getProperty(node.name.text);
}

/** `const [first] = list`, or `const { key } = table` on an index signature. */
function isLookedUp(declaration: ts.Node, checker: ts.TypeChecker): boolean {
  if (!ts.isBindingElement(declaration) || declaration.dotDotDotToken) return false;
  const whole = checker.getTypeAtLocation(declaration.parent);
  return ts.isArrayBindingPattern(declaration.parent)
    ? !checker.isTupleType(whole)
    : !whole.getProperty((declaration.propertyName ?? declaration.name).getText());
}

/** The expressions whose value, or whose elements, an expression may have. */
function sourcesOf(node: ts.Expression, hierarchy: Hierarchy): readonly ts.Expression[] {
  if (unwrap(node) !== node) return [(node as ts.NonNullExpression).expression];
  if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.EqualsToken
      ? [node.right]
      : [node.left, node.right];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isElementAccessExpression(node)) {
    return hierarchy.checker.isArrayType(hierarchy.checker.getTypeAtLocation(node.expression))
      ? [node.expression]
      : [];
  }
  if (ts.isCallExpression(node)) return resultsOf(node, hierarchy);
  const symbol =
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
      ? hierarchy.symbolAt(node)
      : undefined;
  const declaration = symbol?.valueDeclaration;
  if (!declaration || !hierarchy.isOwned(declaration)) return [];

  const assigned = ts.isIdentifier(node)
    ? writesToVariable(symbol, hierarchy).flatMap(({ parent }) =>
        isAssignment(parent) ? [parent.right] : [],
      )
    : [];
  const initial =
    "initializer" in declaration && declaration.initializer
      ? [declaration.initializer as ts.Expression]
      : [];
  const holder = declaration.parent.parent as ts.Node | undefined;
  const iterated =
    holder && ts.isForOfStatement(holder) && ts.isVariableDeclaration(declaration)
      ? [holder.expression]
      : [];
  const passed = ts.isParameter(declaration) ? argumentsFor(declaration, hierarchy) : [];
  return [...assigned, ...initial, ...iterated, ...passed];
}

function resultsOf(call: ts.CallExpression, hierarchy: Hierarchy): ts.Expression[] {
  const declaration = hierarchy.symbolAt(unwrap(call.expression))?.valueDeclaration;
  const array = arrayIteratedBy(call, hierarchy);
  const [callback] = call.arguments;
  const isMapped = array && /\.(?:map|flatMap)$/.test(call.expression.getText());
  if (array && !isMapped) return [array];
  const source = isMapped ? callback : declaration;
  const body = source && hierarchy.isOwned(source) ? functionOf(source)?.body : undefined;
  return body ? returnedBy(body) : [];
}
