import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { siblingsOf } from "../../syntax/completion.js";
import { equalityOf, isNegation, junctionOf } from "../../syntax/conditions.js";
import { isConst, pathOf, unwrap } from "../../syntax/expressions.js";
import { type Condition, type Leaf, mapLeaves } from "../dispatch/condition.js";
import { readComparison } from "../dispatch/read-comparison.js";
import { readCondition } from "../dispatch/read-condition.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { neverReturnsIn } from "../hierarchy/never.js";
import { writesToVariable } from "../hierarchy/writes.js";
import type { TestOutcome } from "./step.js";
import { type Subject, subjectOf } from "./subject.js";

/** Constants may be defined by constants; this ends a circle of them. */
const MAX_CONSTANT_DEPTH = 4;

/** What a test, or a `case`, asks about one subject. */
export function readOutcome(
  { node, operand }: TestOutcome,
  subject: Subject,
  hierarchy: Hierarchy,
): Condition {
  const isWanted = (tested: ts.Expression): boolean => pathOf(tested) === subject.path;
  const condition = operand
    ? readComparison({ node, operand, value: node, isStrict: true }, hierarchy, isWanted)
    : readCondition(node, hierarchy, subject.path);
  const other: Condition = { kind: "other", node };
  return mapLeaves(condition ?? other, (leaf) =>
    leaf.kind !== "other" &&
    !leaf.isDeclaredOnly &&
    subjectOf(leaf.subject, hierarchy)?.key === subject.key &&
    !mayTestOtherRealm(leaf)
      ? leaf
      : other,
  );
}

/** `x instanceof frame.HTMLElement`: declared as the built-in class, but each window has its own. */
function mayTestOtherRealm(leaf: Leaf): boolean {
  return (
    leaf.kind === "instanceof" &&
    !leaf.target.isClass &&
    ts.isBinaryExpression(leaf.node) &&
    !ts.isIdentifier(unwrap(leaf.node.right))
  );
}

export interface OutcomeJudge {
  /** Whether a single test cannot have come out this way. */
  isImpossible(outcome: TestOutcome): boolean;
  /** Whether a test that was kept in this constant still applies where `use` reads it. */
  isCurrent(constant: ts.VariableDeclaration, use: ts.Node): boolean;
}

/** Asks the judge about the tests behind `!`, `&&`, `||`, `=== false` and constants that hold one. */
export function isImpossible(
  outcome: TestOutcome,
  judge: OutcomeJudge,
  hierarchy: Hierarchy,
  depth = 0,
): boolean {
  if (outcome.operand) return judge.isImpossible(outcome);
  const node = unwrap(outcome.node);
  const { holds } = outcome;
  const ask = (part: ts.Expression, partHolds = holds, partDepth = depth): boolean =>
    isImpossible({ node: part, holds: partHolds }, judge, hierarchy, partDepth);

  if (tsutils.isBooleanLiteral(node)) return tsutils.isTrueLiteral(node) !== holds;
  if (isNegation(node)) return ask(node.operand, !holds);
  const isCoercion = ts.isCallExpression(node) && pathOf(node.expression) === "Boolean";
  if (isCoercion && node.arguments[0]) return ask(node.arguments[0]);
  const junction = junctionOf(node);
  if (junction) {
    const allCameOutSo = (junction.kind === "and") === holds;
    return junction.operands[allCameOutSo ? "some" : "every"]((part) => ask(part));
  }
  if (judge.isImpossible({ node, holds })) return true;

  const equality = equalityOf(node);
  if (equality && ts.isBinaryExpression(node) && tsutils.isBooleanLiteral(node.right)) {
    const isEqual = equality.isEqual === holds;
    return isEqual && ask(node.left, tsutils.isTrueLiteral(node.right));
  }
  const constant = depth < MAX_CONSTANT_DEPTH ? keptTestOf(node, hierarchy) : undefined;
  return (
    !!constant?.initializer &&
    judge.isCurrent(constant, node) &&
    ask(constant.initializer, holds, depth + 1)
  );
}

/** The declaration behind `isRaster`, after `const isRaster = layer instanceof Raster`. */
function keptTestOf(node: ts.Expression, hierarchy: Hierarchy): ts.VariableDeclaration | undefined {
  const symbol = ts.isIdentifier(node) ? hierarchy.symbolAt(node) : undefined;
  const constant = symbol?.valueDeclaration;
  if (!constant || !ts.isVariableDeclaration(constant) || !constant.initializer) return undefined;
  const isLocal = constant.getSourceFile() === node.getSourceFile();
  if (!isLocal || !mayBeTest(unwrap(constant.initializer))) return undefined;
  return isConst(constant) || writesToVariable(symbol, hierarchy).length === 0
    ? constant
    : undefined;
}

/** A literal is left out: `const DEBUG = false` is there to be changed. */
function mayBeTest(node: ts.Expression): boolean {
  return ts.isBinaryExpression(node) || ts.isCallExpression(node) || isNegation(node);
}

/** A call that never returns: `fail()` at the end of a block, or in `isValid || fail()`. */
export function isDeadEnd(node: ts.Node, hierarchy: Hierarchy): boolean {
  const isOtherwise =
    ts.isCallExpression(node) &&
    ts.isIdentifier(node.expression) &&
    ts.isBinaryExpression(node.parent) &&
    node.parent.right === node;
  return (isOtherwise || endsBlock(node)) && neverReturnsIn(hierarchy)(node);
}

export function endsBlock(node: ts.Node): node is ts.CallExpression {
  const { parent } = node;
  return (
    ts.isCallExpression(node) &&
    ts.isExpressionStatement(parent) &&
    siblingsOf(parent).at(-1) === parent
  );
}

/** The `x is T` or `asserts x` that the called function declares. It resolves no overload. */
export function predicateOf(
  { expression }: ts.CallExpression,
  hierarchy: Hierarchy,
): ts.TypePredicate | undefined {
  const { checker } = hierarchy;
  const callee = hierarchy.symbolAt(unwrap(expression));
  const signature = callee && checker.getTypeOfSymbol(callee).getCallSignatures().at(-1);
  return signature && checker.getTypePredicateOfSignature(signature);
}

/** A call of a function that declares `asserts condition` of its first parameter. */
export function assertsCondition(call: ts.CallExpression, hierarchy: Hierarchy): boolean {
  const predicate = predicateOf(call, hierarchy);
  return (
    predicate?.kind === ts.TypePredicateKind.AssertsIdentifier &&
    predicate.parameterIndex === 0 &&
    !predicate.type
  );
}

/** The condition that a call such as `assert(condition)` vouches for, if it may concern the subject. */
export function assertedBy(
  node: ts.Node,
  subject: Subject,
  hierarchy: Hierarchy,
): ts.Expression | undefined {
  if (!ts.isCallExpression(node) || !ts.isExpressionStatement(node.parent)) return undefined;
  const [first] = node.arguments;
  if (!first) return undefined;
  const isWritten = mayBeTest(unwrap(first)) && first.getText().includes(subject.root.getText());
  if (!isWritten && !keptTestOf(first, hierarchy)) return undefined;
  return assertsCondition(node, hierarchy) ? first : undefined;
}
