import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { equalityOf, isInstanceTest } from "../../syntax/conditions.js";
import { isCast, linksOf, skipParentheses, unwrap } from "../../syntax/expressions.js";
import { testsIn } from "../dispatch/condition.js";
import { evaluate } from "../dispatch/evaluate.js";
import { constantOf } from "../hierarchy/constants.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { declaredTagValues } from "../hierarchy/tags.js";
import { membersOf, type Variant } from "../hierarchy/variants.js";
import { predicateOf, readOutcome } from "./outcomes.js";
import { operandsOfKeyTest, prototypeOwnersIn } from "./reflection.js";
import type { TestOutcome } from "./step.js";
import { originOf, type Subject, subjectOf } from "./subject.js";
import { pathsIn, readsLikelyTagOf, type Stranger } from "./tag-heuristics.js";

/** Whether the expression names the subject, perhaps through a constant. */
export function names(node: ts.Expression, subject: Subject, hierarchy: Hierarchy): boolean {
  const named = subjectOf(node, hierarchy);
  return !!named && originOf(named, hierarchy) === originOf(subject, hierarchy);
}

/** Whether a value of this type can be the variant. */
export function permits(type: ts.Type, variant: Variant, hierarchy: Hierarchy): boolean {
  return membersOf(type, hierarchy).some((member) => {
    if (member === variant.type) return true;
    const entity = hierarchy.entityOfType(member);
    if (entity?.isOwned) return !!variant.entity && hierarchy.isSubtypeOf(variant.entity, entity);
    if (!entity && hasTagBeyond(member, variant, hierarchy)) return false;
    const isAlternative = !variant.entity && !!member.aliasSymbol;
    return isAlternative
      ? member.aliasSymbol === variant.type.aliasSymbol
      : (member.flags & PRIMITIVE) === 0;
  });
}

/** Whether an object type with no name fixes a tag at a value that the variant does not allow. */
function hasTagBeyond(type: ts.Type, variant: Variant, { checker }: Hierarchy): boolean {
  return (
    tsutils.isObjectType(type) &&
    type.getProperties().some(({ name }) => {
      const tag = { name, isCalled: false };
      const allowed = declaredTagValues(variant.type, tag, checker);
      const given = allowed && declaredTagValues(type, tag, checker);
      return !!given && !given.some((value) => allowed.includes(value));
    })
  );
}

const PRIMITIVE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;

/**
 * Whether a test that came out this way rules the variant out, or is an attempt to that cannot be
 * followed. Undefined if the test shows no interest in the subject's type.
 */
export function excludes(
  outcome: TestOutcome,
  subject: Subject,
  variant: Stranger,
  hierarchy: Hierarchy,
): boolean | undefined {
  const { node, operand, holds } = outcome;
  const aliases = pathsIn(operand ?? node, hierarchy)
    .flatMap((path) => linksOf(path.node))
    .filter((link) => names(link, subject, hierarchy))
    .flatMap((link) => subjectOf(link, hierarchy) ?? []);
  for (const spelling of [...aliases.slice(0, 1), subject]) {
    const condition = readOutcome(outcome, spelling, hierarchy);
    if (condition.kind === "other") continue;
    const rest = evaluate(condition, variant, hierarchy);
    if (typeof rest === "boolean") return rest !== holds;
    if (testsIn(rest).length > 0) return true;
  }
  const isSubject = (part: ts.Expression): boolean => names(part, subject, hierarchy);
  const [owner, key] = operand ? [] : operandsOfKeyTest(node);
  if (owner && key && isSubject(owner)) return excludesByKey(key, holds, variant, hierarchy);
  if (prototypeOwnersIn(operand ?? node).some(isSubject)) return true;
  const verdict =
    !operand && ts.isBinaryExpression(node)
      ? excludesByOperator(node, holds, subject, variant, hierarchy)
      : undefined;
  return verdict ?? (readsLikelyTagOf(operand ?? node, subject, variant, hierarchy) || undefined);
}

function excludesByKey(
  key: ts.Expression,
  holds: boolean,
  variant: Variant,
  hierarchy: Hierarchy,
): boolean {
  const name = unwrap(key);
  if (!ts.isStringLiteralLike(name)) return true;
  // `in` itself adds the member to the narrowed type, so only the declared type tells.
  const declared = variant.entity ? hierarchy.instanceTypeOf(variant.entity) : variant.type;
  const member = declared.getProperty(name.text);
  return member ? !holds && !tsutils.isSymbolFlagSet(member, ts.SymbolFlags.Optional) : holds;
}

/** `x instanceof token` and `x === raster`. */
function excludesByOperator(
  node: ts.BinaryExpression,
  holds: boolean,
  subject: Subject,
  variant: Variant,
  hierarchy: Hierarchy,
): boolean | undefined {
  const isLeft = names(node.left, subject, hierarchy);
  if (!isLeft && !names(node.right, subject, hierarchy)) return undefined;
  if (isInstanceTest(node)) return true;
  const other = unwrap(isLeft ? node.right : node.left);
  return equalityOf(node)?.isEqual === holds
    ? !permits(hierarchy.checker.getTypeAtLocation(other), variant, hierarchy)
    : undefined;
}

/** Whether a type guard's signature rules the variant out. Undefined if the call is of no guard. */
export function excludesByGuard(
  call: ts.CallExpression,
  holds: boolean,
  variant: Variant,
  hierarchy: Hierarchy,
): boolean | undefined {
  const type = predicateOf(call, hierarchy)?.type;
  if (!type) return undefined;
  const isNominal = membersOf(type, hierarchy).every(
    (member) => hierarchy.entityOfType(member)?.isOwned,
  );
  if (isNominal) return permits(type, variant, hierarchy) !== holds;
  // `Array.isArray` takes the interfaces that describe arrays, though they do not extend `Array`.
  return holds || (hierarchy.checker.isArrayType(type) && !!variant.type.getNumberIndexType());
}

/** Whether an object literal has a constant that the variant's type does not allow. */
export function hasOtherTag(
  literal: ts.ObjectLiteralExpression,
  { entity, type }: Variant,
  hierarchy: Hierarchy,
): boolean {
  return (
    !entity?.isClass &&
    literal.properties.filter(ts.isPropertyAssignment).some(({ name, initializer }) => {
      const tag = { name: name.getText(), isCalled: false };
      const values = declaredTagValues(type, tag, hierarchy.checker);
      const value = values && constantOf(initializer, hierarchy);
      return value !== undefined && !values?.includes(value);
    })
  );
}

/** `(user as Admin).rights = []`, after which plain data is more than the variant. */
export function extendsBeyond(
  target: ts.Expression,
  subject: Subject,
  { entity, type }: Variant,
  hierarchy: Hierarchy,
): boolean {
  return (
    !entity?.isClass &&
    ts.isPropertyAccessExpression(target) &&
    isCast(skipParentheses(target.expression)) &&
    names(target.expression, subject, hierarchy) &&
    !type.getProperty(target.name.text)
  );
}
