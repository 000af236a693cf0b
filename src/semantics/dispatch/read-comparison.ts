import ts from "../../compiler/typescript.cjs";
import { nullishOf } from "../../syntax/conditions.js";
import { isConst, linksOf, unwrap } from "../../syntax/expressions.js";
import { constantOf, mayBeConstant } from "../hierarchy/constants.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { declaredTagValues, isTagOf, type Tag } from "../hierarchy/tags.js";
import { membersOf, rootOf } from "../hierarchy/variants.js";
import { writesToVariable } from "../hierarchy/writes.js";
import type { Leaf } from "./condition.js";

type IsWanted = (subject: ts.Expression) => boolean;

/** `operand === value`, written as an equality or as a `switch` with a `case`. */
export interface Comparison {
  readonly node: ts.Expression;
  readonly operand: ts.Expression;
  readonly value: ts.Expression;
  readonly isStrict: boolean;
}

export function readComparison(
  { node, operand, value, isStrict }: Comparison,
  hierarchy: Hierarchy,
  isWanted: IsWanted,
): Leaf | undefined {
  const compared = unwrap(value);
  const nullish = nullishOf(compared);
  if (nullish) {
    const values = isStrict ? [nullish] : (["null", "undefined"] as const);
    return isWanted(operand) ? { kind: "nullish", node, subject: operand, values } : undefined;
  }
  const read = mayBeConstant(compared) ? readMember(operand, hierarchy) : undefined;
  if (!read || !isWanted(read.subject)) return undefined;
  const { subject, member, via } = read;

  if (member === "constructor" || member === "constructor.name") {
    const target =
      member === "constructor"
        ? hierarchy.entityOfConstructor(compared)
        : classNamed(compared, subject, hierarchy);
    return target && { kind: "constructor", node, subject, via, target };
  }
  const constant = constantOf(compared, hierarchy);
  return constant !== undefined && isTag(subject, member, hierarchy)
    ? { kind: "tag", node, subject, via, tag: member, value: constant, valueNode: value }
    : undefined;
}

/** `if (result.ok)`, where `ok` is `true` in some variants and `false` in the others. */
export function readBareTag(
  node: ts.Expression,
  hierarchy: Hierarchy,
  isWanted: IsWanted,
): Leaf | undefined {
  const read = readAccess(unwrap(node));
  if (!read || typeof read.member === "string" || !isWanted(read.subject)) return undefined;
  const { subject, member: tag } = read;
  const { checker } = hierarchy;
  const isBoolean = checker.getTypeAtLocation(node).flags & ts.TypeFlags.BooleanLike;
  return isBoolean && isTag(subject, tag, hierarchy)
    ? { kind: "tag", node, subject, tag, value: true, valueNode: undefined }
    : undefined;
}

export interface MemberRead {
  readonly subject: ts.Expression;
  readonly member: Tag | "constructor" | "constructor.name";
  readonly via?: ts.Declaration;
}

/** `x.kind`, `x.kind()` or `x.constructor`, directly or through a constant that holds it. */
export function readMember(operand: ts.Expression, hierarchy: Hierarchy): MemberRead | undefined {
  const node = unwrap(operand);
  if (!ts.isIdentifier(node)) return readAccess(node);
  const via = hierarchy.checker.getSymbolAtLocation(node)?.valueDeclaration;
  const read = via && isConst(via) ? readLocal(via) : undefined;
  return read && isSameValueAt(node, read.subject, hierarchy) ? { ...read, via } : undefined;
}

function readLocal(local: ts.Declaration): MemberRead | undefined {
  if (ts.isVariableDeclaration(local)) {
    return local.initializer && readAccess(unwrap(local.initializer));
  }
  if (!ts.isBindingElement(local) || local.initializer || local.dotDotDotToken) return undefined;
  const { parent: pattern, propertyName: name = local.name } = local;
  const subject = ts.isVariableDeclaration(pattern.parent) ? pattern.parent.initializer : undefined;
  return subject && ts.isObjectBindingPattern(pattern) && ts.isIdentifier(name)
    ? { subject, member: memberNamed(name.text) }
    : undefined;
}

/** Whether `subject`, which was read earlier, would name the same value at `place`. */
function isSameValueAt(place: ts.Node, subject: ts.Expression, hierarchy: Hierarchy): boolean {
  const [start] = linksOf(subject);
  if (!start || !ts.isIdentifier(start)) return true;
  const symbol = hierarchy.symbolAt(start);
  const visible = hierarchy.checker.resolveName(start.text, place, ts.SymbolFlags.Value, false);
  return (
    !!symbol &&
    !!visible &&
    hierarchy.resolve(visible) === symbol &&
    writesToVariable(symbol, hierarchy).every(({ pos }) => pos < subject.pos || pos > place.pos)
  );
}

export function readAccess(node: ts.Expression): MemberRead | undefined {
  const isCalled = ts.isCallExpression(node) && node.arguments.length === 0;
  const access = isCalled ? unwrap(node.expression) : node;
  const name = accessedName(access);
  if (!name) return undefined;
  const subject = name.owner;
  if (isCalled) return { subject, member: { name: name.text, isCalled } };
  const outer = name.text === "name" ? accessedName(unwrap(subject)) : undefined;
  return outer?.text === "constructor"
    ? { subject: outer.owner, member: "constructor.name" }
    : { subject, member: memberNamed(name.text) };
}

function accessedName(node: ts.Expression): { owner: ts.Expression; text: string } | undefined {
  if (ts.isPropertyAccessExpression(node)) return { owner: node.expression, text: node.name.text };
  return ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)
    ? { owner: node.expression, text: node.argumentExpression.text }
    : undefined;
}

function memberNamed(name: string): MemberRead["member"] {
  return name === "constructor" ? name : { name, isCalled: false };
}

/** The class that `x.constructor.name` is compared with: `"Circle"` or `Circle.name`. */
function classNamed(
  value: ts.Expression,
  subject: ts.Expression,
  hierarchy: Hierarchy,
): Entity | undefined {
  if (ts.isPropertyAccessExpression(value) && value.name.text === "name") {
    return hierarchy.entityOfConstructor(value.expression);
  }
  const name = constantOf(value, hierarchy);
  const named = membersOf(declaredTypeOf(subject, hierarchy), hierarchy)
    .flatMap((member) => hierarchy.entitiesOfType(member))
    .flatMap((root) => hierarchy.descendantsOf(root))
    .filter((entity) => entity.isClass && (entity.declaration.name?.text ?? entity.name) === name);
  return new Set(named).size === 1 ? named[0] : undefined;
}

/** The subject's type as declared, before any test narrowed it. */
export function declaredTypeOf(subject: ts.Expression, hierarchy: Hierarchy): ts.Type {
  const { checker } = hierarchy;
  const isNamed = ts.isIdentifier(subject) || ts.isPropertyAccessExpression(subject);
  const symbol = isNamed ? checker.getSymbolAtLocation(subject) : undefined;
  return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(subject);
}

function isTag(subject: ts.Expression, tag: Tag, hierarchy: Hierarchy): boolean {
  return (
    tellsApart(declaredTypeOf(subject, hierarchy), tag, hierarchy) ||
    tellsApart(hierarchy.checker.getTypeAtLocation(subject), tag, hierarchy)
  );
}

function tellsApart(type: ts.Type, tag: Tag, hierarchy: Hierarchy): boolean {
  const members = membersOf(type, hierarchy);
  const values = members.map((member) => declaredTagValues(member, tag, hierarchy.checker)?.join());
  if (!values.includes(undefined) && new Set(values).size > 1) return true;
  const root = rootOf(type, hierarchy);
  return !!root && isTagOf(root, tag, hierarchy);
}
