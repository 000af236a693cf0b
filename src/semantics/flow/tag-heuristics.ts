import ts from "../../compiler/typescript.cjs";
import { equalityOf, nullishOf } from "../../syntax/conditions.js";
import {
  isCast,
  linksOf,
  pathOf,
  skipParentheses,
  unwrap,
  withWrappers,
} from "../../syntax/expressions.js";
import { enclosingFunction, walk } from "../../syntax/tree.js";
import { constantOf, constantOfType } from "../hierarchy/constants.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { declaredTagValues, initialTagValueOf, type Tag } from "../hierarchy/tags.js";
import { membersOf, type Variant } from "../hierarchy/variants.js";
import { referencesInFile } from "../hierarchy/writes.js";
import { methodCallOf } from "./collections.js";
import { originOf, startsWithPath, type Subject, subjectOf } from "./subject.js";

// Code tells types apart in more ways than can be proved to work: `node.flags & Flags.Leaf`,
// `KINDS.has(node.kind)`, `schema.def.type === "lazy"`. These heuristics see that it tries to.

/** A variant that should not get to some place, and the names of the types that should. */
export interface Stranger extends Variant {
  readonly wanted?: readonly string[];
}

function wordsOf(name: string): string[] {
  return name
    .split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .flatMap((word) => (word.length > 1 ? word.toLowerCase().replace(/s$/, "") : []));
}

/** Whether a name has a word that sets a wanted type apart: `isText`, for a `TextNode` and not a `CommentNode`. */
export function namesWanted(text: string, { name, wanted = [] }: Stranger): boolean {
  const [words, own] = [wordsOf(text), wordsOf(name)];
  return wanted.flatMap(wordsOf).some((word) => words.includes(word) && !own.includes(word));
}

/** The longest access paths in an expression. */
export function pathsIn(expression: ts.Node, hierarchy: Hierarchy): Subject[] {
  const paths: Subject[] = [];
  walk(expression, (node) => {
    if (ts.isFunctionLike(node) || ts.isTypeNode(node)) return false;
    const path = ts.isExpression(node) ? subjectOf(node, hierarchy) : undefined;
    if (!path) return true;
    const operands = linksOf(path.node)
      .filter(ts.isCallExpression)
      .flatMap((call) => call.arguments);
    paths.push(path, ...operands.flatMap((operand) => pathsIn(operand, hierarchy)));
    return false;
  });
  return paths;
}

/** Whether the expression reads something that is likely to depend on the subject's type. */
export function readsLikelyTagOf(
  expression: ts.Expression,
  subject: Subject,
  variant: Stranger,
  hierarchy: Hierarchy,
): boolean {
  const origin = originOf(subject, hierarchy);
  const owner = origin.replace(/\.[^.]+$/, "");
  return pathsIn(expression, hierarchy).some((path) => {
    const read = originOf(path, hierarchy);
    if (!startsWithPath(read, origin)) {
      // A tag beside the value: `event.type` for `event.payload`.
      const member = read.startsWith(`${owner}.`) ? read.slice(owner.length + 1) : undefined;
      return (
        !!member &&
        !member.includes(".") &&
        (namesWanted(member, variant) || isMatchedWithCode(path.node, hierarchy))
      );
    }
    const members = read
      .slice(origin.length)
      .replaceAll(/\(.*?\)/g, "")
      .split(".")
      .slice(1);
    const [name] = members;
    if (name === undefined) return false;
    // What is read through a cast already relies on it, unless it only looks whether that is there.
    const isThroughCast =
      ts.isPropertyAccessExpression(path.node) && isCast(skipParentheses(path.node.expression));
    if (isThroughCast && !variant.type.getProperty(name)) {
      return checksMemberPresence(path.node) || isMatchedWithCode(path.node, hierarchy);
    }
    return (
      members.some((member) => namesWanted(member, variant)) ||
      checksMemberPresence(path.node) ||
      isLikelyTag(name, variant, hierarchy) ||
      variesWithType(name, subject, variant, hierarchy) ||
      (isMatchedWithCode(path.node, hierarchy) && !startsAlikeInAll(name, subject, hierarchy))
    );
  });
}

/** Whether a value is matched against named codes: compared with one, switched on, masked or looked up. */
export function isMatchedWithCode(expression: ts.Expression, hierarchy: Hierarchy): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isSwitchStatement(parent)) return true;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression === node;
  // `KINDS.has(node.kind)`, `isLeafKind(node.kind)`.
  if (ts.isCallExpression(parent))
    return (
      parent.arguments.includes(node) &&
      (isCodeType(node, hierarchy) || isLookUp(parent, hierarchy))
    );
  if (!ts.isBinaryExpression(parent)) return false;
  const other = unwrap(parent.left === node ? parent.right : parent.left);
  const { kind } = parent.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandToken || kind === ts.SyntaxKind.InKeyword) return true;
  const isQuantity =
    ts.isNumericLiteral(other) || ts.isPrefixUnaryExpression(other) || !!nullishOf(other);
  if (!equalityOf(parent) || isQuantity) return false;
  return (
    constantOf(other, hierarchy) !== undefined ||
    isCodeType(node, hierarchy) ||
    isStaticName(other, hierarchy) ||
    // `Kind.Leaf`, from an object that lacks `as const`.
    (ts.isPropertyAccessExpression(other) && isStaticName(other.expression, hierarchy))
  );
}

function isLookUp(call: ts.CallExpression, hierarchy: Hierarchy): boolean {
  const table = methodCallOf(call)?.receiver;
  return !!table && (ts.isArrayLiteralExpression(unwrap(table)) || isStaticName(table, hierarchy));
}

/** An enum, or a union of literals. */
function isCodeType(node: ts.Expression, hierarchy: Hierarchy): boolean {
  const values = membersOf(hierarchy.checker.getTypeAtLocation(node), hierarchy).map(
    constantOfType,
  );
  return (
    values.length > 0 && values.every((value) => value !== undefined && typeof value !== "boolean")
  );
}

/** `Text.TYPE`, or a constant of a module. */
export function isStaticName(node: ts.Expression, hierarchy: Hierarchy): boolean {
  const declaration = hierarchy.staticSymbolAt(node)?.valueDeclaration;
  return !!declaration && !enclosingFunction(declaration);
}

/** Whether the member is a field that every class inherits with one initial value, and so is state. */
function startsAlikeInAll(name: string, subject: Subject, hierarchy: Hierarchy): boolean {
  const type = hierarchy.checker.getTypeAtLocation(subject.node).getNonNullableType();
  const root = hierarchy.entityOfType(type);
  const tag = { name, isCalled: false };
  const value = root?.isOwned ? initialTagValueOf(root, tag, hierarchy) : undefined;
  return (
    !!root &&
    value !== undefined &&
    hierarchy
      .descendantsOf(root)
      .every((entity) => initialTagValueOf(entity, tag, hierarchy) === value)
  );
}

/** A tag, a flag or method that some class answers in its own way, or a field that the variant narrows. */
function variesWithType(
  name: string,
  subject: Subject,
  variant: Variant,
  hierarchy: Hierarchy,
): boolean {
  const { checker } = hierarchy;
  const type = checker.getTypeAtLocation(subject.node).getNonNullableType();
  const common = type.getProperty(name);
  const own = variant.type.getProperty(name);
  if (!common || !own) return false;
  const isCalled = (own.flags & ts.SymbolFlags.Method) !== 0;
  const root = hierarchy.entityOfType(type);
  if (root?.isOwned && isAnsweredByClass(root, { name, isCalled }, variant, hierarchy)) return true;
  return !isCalled && checker.getTypeOfSymbol(own) !== checker.getTypeOfSymbol(common);
}

/** Whether the member starts as a constant in the variant or in another class, and not as the same in both. */
function isAnsweredByClass(
  root: Entity,
  tag: Tag,
  { entity }: Variant,
  hierarchy: Hierarchy,
): boolean {
  const own = entity && initialTagValueOf(entity, tag, hierarchy);
  return hierarchy
    .descendantsOf(root)
    .some(
      (other) =>
        other.isConcrete === other.isClass && initialTagValueOf(other, tag, hierarchy) !== own,
    );
}

/** The same as `isLikelyTag`, for a member that is destructured. */
export function isLikelyTagPart(
  part: ts.BindingElement,
  variant: Stranger,
  hierarchy: Hierarchy,
): boolean {
  const name = (part.propertyName ?? part.name).getText();
  const local = ts.isIdentifier(part.name) ? hierarchy.symbolAt(part.name) : undefined;
  const uses = local ? referencesInFile(local, hierarchy) : [];
  return (
    isLikelyTag(name, variant, hierarchy) ||
    namesWanted(name, variant) ||
    uses.some((use) => isMatchedWithCode(use, hierarchy))
  );
}

/** Whether a member is likely to tell this variant from others. */
function isLikelyTag(name: string, { entity, type }: Variant, hierarchy: Hierarchy): boolean {
  // Nothing is declared about the object literals behind a base interface, so any member may.
  const isBareBase = entity && !entity.isClass && hierarchy.childrenOf(entity).length > 0;
  const values = declaredTagValues(type, { name, isCalled: false }, hierarchy.checker);
  return !!isBareBase || name === "constructor" || values?.length === 1;
}

/** `(layer as Raster).dpi !== undefined`: a member read through a cast, to see whether it is there. */
function checksMemberPresence(node: ts.Expression): boolean {
  return (
    ts.isPropertyAccessExpression(node) &&
    isCast(skipParentheses(node.expression)) &&
    isPresenceChecked(node)
  );
}

/** Whether all that is asked of the expression is whether it has a value, or of what sort. */
export function isPresenceChecked(expression: ts.Node): boolean {
  const { parent } = expression;
  if (ts.isParenthesizedExpression(parent)) return isPresenceChecked(parent);
  if (ts.isOptionalChain(parent) && !ts.isNonNullExpression(parent)) {
    return parent.expression === expression && !!parent.questionDotToken;
  }
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === expression;
  if (!ts.isBinaryExpression(parent)) {
    return ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isTypeOfExpression(parent);
  }
  if (equalityOf(parent)) {
    const other = unwrap(parent.left === expression ? parent.right : parent.left);
    return other.kind === ts.SyntaxKind.NullKeyword || pathOf(other) === "undefined";
  }
  return (
    CHOICES.has(parent.operatorToken.kind) &&
    (parent.left === expression || isPresenceChecked(parent))
  );
}

const CHOICES = new Set([
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
]);
