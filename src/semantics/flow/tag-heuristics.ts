import ts from "../../compiler/typescript.cjs";
import { equalityOf } from "../../syntax/conditions.js";
import { isCast, linksOf, pathOf, skipParentheses, unwrap } from "../../syntax/expressions.js";
import { walk } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { declaredTagValues, isTagOf } from "../hierarchy/tags.js";
import type { Variant } from "../hierarchy/variants.js";
import { originOf, startsWithPath, type Subject, subjectOf } from "./subject.js";

// Code tells types apart in more ways than can be proved to work: `node.flags & Flags.Leaf`,
// `KINDS.has(node.kind)`, `schema.def.type === "lazy"`. These heuristics see that it tries to.

const TAG_WORDS = new Set(
  "kind type tag variant discriminator brand op opcode flags class constructor".split(" "),
);
const ASSERTION_WORDS = new Set(
  "assert invariant ensure check expect verify validate require must".split(" "),
);

function wordsOf(name: string): string[] {
  return name.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/).flatMap((word) => word.toLowerCase() || []);
}

export function isTagName(name: string): boolean {
  return wordsOf(name).some((word) => TAG_WORDS.has(word));
}

/** `assert.equal(…)`, `expect(…)`, `ensureRaster(…)`. */
export function isNamedAsAssertion({ expression }: ts.CallExpression): boolean {
  return wordsOf(pathOf(expression) ?? "").some((word) => ASSERTION_WORDS.has(word));
}

/** `isRaster(…)`, `Raster.is(…)`, `hasType(…)`. */
export function isNamedAsGuard({ expression }: ts.CallExpression): boolean {
  const name = pathOf(expression)?.split(".").at(-1) ?? "";
  return isTagName(name) || wordsOf(name).some((word) => word === "is" || word === "instance");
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
  variant: Variant,
  hierarchy: Hierarchy,
): boolean {
  const origin = originOf(subject, hierarchy);
  const owner = origin.replace(/\.[^.]+$/, "");
  return pathsIn(expression, hierarchy).some((path) => {
    const read = originOf(path, hierarchy);
    if (!startsWithPath(read, origin)) {
      // A tag beside the value: `event.type` for `event.payload`.
      const member = read.startsWith(`${owner}.`) ? read.slice(owner.length + 1) : "";
      return !member.includes(".") && isTagName(member);
    }
    const members = read
      .slice(origin.length)
      .replaceAll(/\(.*?\)/g, "")
      .split(".")
      .slice(1);
    const [name] = members;
    if (name === undefined) return false;
    return (
      members.some(isTagName) ||
      checksMemberPresence(path.node) ||
      isLikelyTag(name, variant, hierarchy) ||
      variesWithType(name, subject, variant, hierarchy)
    );
  });
}

/** A tag, or a field whose type in the variant is not its type in the subject. */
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
  if (root?.isOwned && isTagOf(root, { name, isCalled }, hierarchy)) return true;
  return !isCalled && checker.getTypeOfSymbol(own) !== checker.getTypeOfSymbol(common);
}

/** Whether a member is likely to tell this variant from others. */
export function isLikelyTag(
  name: string,
  { entity, type }: Variant,
  hierarchy: Hierarchy,
): boolean {
  // Nothing is declared about the object literals behind a base interface, so any member may.
  const isBareBase = entity && !entity.isClass && hierarchy.childrenOf(entity).length > 0;
  const values = declaredTagValues(type, { name, isCalled: false }, hierarchy.checker);
  return !!isBareBase || isTagName(name) || values?.length === 1;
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
