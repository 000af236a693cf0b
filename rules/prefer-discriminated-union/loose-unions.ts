import tsutils from "../../src/compiler/ts-api-utils.cjs";
import ts from "../../src/compiler/typescript.cjs";
import { type Constant, constantOfType } from "../../src/semantics/hierarchy/constants.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { ownMembersOf } from "../../src/semantics/hierarchy/members.js";
import { isNullish } from "../../src/semantics/hierarchy/variants.js";
import { isInitialization } from "../../src/semantics/hierarchy/writes.js";
import { isCast, isWritten } from "../../src/syntax/expressions.js";
import { findByText } from "../../src/syntax/tree.js";
import { isNullishNode } from "../../src/syntax/type-nodes.js";
import { destructuredUsesOf } from "./destructured-fields.js";
import { type LiteralTag, localTagValuesAt, tagValuesAt } from "./tag-values.js";

export type DataShape =
  ts.InterfaceDeclaration | (ts.TypeAliasDeclaration & { readonly type: ts.TypeLiteralNode });

type Shape = DataShape | (ts.ClassDeclaration & { readonly name: ts.Identifier });

interface Field {
  readonly name: string;
  readonly declaration: ts.PropertySignature | ts.PropertyDeclaration | ts.ParameterDeclaration;
  readonly type: ts.TypeNode;
}

/** An optional field, with the values of the tag under which code asserts that it is there. */
export interface DependentField extends Field {
  readonly presentFor: ReadonlySet<Constant>;
}

/** One object type that does the work of a union. */
export interface LooseUnion<Declaration extends Shape = Shape> {
  readonly declaration: Declaration;
  readonly name: ts.Identifier;
  readonly symbol: ts.Symbol;
  readonly tag: Field & LiteralTag;
  readonly fields: readonly DependentField[];
}

export function looseUnionsIn(file: ts.SourceFile, hierarchy: Hierarchy): LooseUnion[] {
  return findByText(file, /\b(?:class|interface|type)\b/g, isShape).flatMap(
    (declaration) => looseUnionOf(declaration, hierarchy) ?? [],
  );
}

function isShape(node: ts.Node): node is Shape {
  return (
    ts.isInterfaceDeclaration(node) ||
    (ts.isClassDeclaration(node) && !!node.name) ||
    (ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type))
  );
}

export function elementsOf(shape: DataShape): ts.NodeArray<ts.TypeElement> {
  return ts.isInterfaceDeclaration(shape) ? shape.members : shape.type.members;
}

function looseUnionOf(declaration: Shape, hierarchy: Hierarchy): LooseUnion | undefined {
  const holder = ts.isTypeAliasDeclaration(declaration) ? declaration.type : declaration;
  const all = [...ownMembersOf(holder).values()].flatMap(
    ({ name, declarations: [field] }): Field[] =>
      (ts.isPropertySignature(field) || ts.isPropertyDeclaration(field) || ts.isParameter(field)) &&
      ts.isIdentifier(field.name) &&
      field.type
        ? [{ name, declaration: field, type: field.type }]
        : [],
  );
  const optional = all.filter(isOptional);
  // A type with methods is an object whose state changes, which a union cannot describe.
  const isData = !holder.members.some(ts.isMethodSignature);
  if (optional.length === 0 || !isData || !hierarchy.isOwned(declaration)) return undefined;

  for (const candidate of all.filter((field) => !isOptional(field))) {
    const values = listedValuesOf(candidate.type, hierarchy);
    if (!values || (ts.isClassLike(holder) && changes(candidate, hierarchy))) continue;
    const tag = { ...candidate, values };
    const fields = optional.flatMap((field) => asDependent(field, tag, hierarchy) ?? []);
    const { name } = declaration;
    const symbol = fields.length > 0 ? hierarchy.symbolAt(name) : undefined;
    if (symbol) return { declaration, name, symbol, tag, fields };
  }
  return undefined;
}

/** A class whose tag changes is a state machine, and no set of variants. */
function changes(tag: Field, hierarchy: Hierarchy): boolean {
  return (
    accessesOf(tag, hierarchy, (access) => isWritten(access) && !isInitialization(access)).length >
    0
  );
}

function isOptional({ declaration, type }: Field): boolean {
  return (
    !!declaration.questionToken || (ts.isUnionTypeNode(type) && type.types.some(isNullishNode))
  );
}

function listedValuesOf(node: ts.TypeNode, { checker }: Hierarchy): Constant[] | undefined {
  const mayList =
    ts.isUnionTypeNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    (ts.isTypeReferenceNode(node) && !node.typeArguments) ||
    node.kind === ts.SyntaxKind.BooleanKeyword;
  if (!mayList) return undefined;
  const values = tsutils.unionConstituents(checker.getTypeFromTypeNode(node)).map(constantOfType);
  return values.length > 1 && values.every((value) => value !== undefined) ? values : undefined;
}

function asDependent(
  field: Field,
  tag: LiteralTag,
  hierarchy: Hierarchy,
): DependentField | undefined {
  const isAsserted = (use: ts.Expression): boolean => isAssertedPresent(use, hierarchy);
  const presentFor = new Set(
    [
      ...accessesOf(field, hierarchy, isAsserted).map(({ expression }) =>
        tagValuesAt(expression, tag, hierarchy),
      ),
      ...destructuredUsesOf(field, tag.name, hierarchy, isAsserted).map((found) =>
        localTagValuesAt(found.use, found.tag, tag, hierarchy),
      ),
    ]
      .filter(({ length }) => length < tag.values.length)
      .flat(),
  );
  // A field that every variant relies on is not optional at all.
  return presentFor.size > 0 && presentFor.size < tag.values.length
    ? { ...field, presentFor }
    : undefined;
}

/** Every `x.field` in the project. `isWanted` comes first, and spares the checker the rest. */
export function accessesOf(
  { name, declaration }: { readonly name: string; readonly declaration: ts.Declaration },
  hierarchy: Hierarchy,
  isWanted: (access: ts.PropertyAccessExpression) => boolean = () => true,
): ts.PropertyAccessExpression[] {
  return hierarchy.findNames(name).flatMap((node) => {
    const access = node.parent;
    const isAccess =
      ts.isPropertyAccessExpression(access) && access.name === node && isWanted(access);
    return isAccess && hierarchy.symbolAt(node)?.declarations?.includes(declaration)
      ? [access]
      : [];
  });
}

/** `x.field!`, or a cast of it to a type that cannot be missing. */
function isAssertedPresent({ parent }: ts.Node, { checker }: Hierarchy): boolean {
  if (!isCast(parent)) return ts.isNonNullExpression(parent);
  return tsutils
    .unionConstituents(checker.getTypeFromTypeNode(parent.type))
    .every((part) => !isNullish(part) && !(part.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)));
}
