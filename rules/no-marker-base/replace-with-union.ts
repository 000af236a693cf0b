// interface Outcome {}                       type Outcome = Won | Lost;
// class Won implements Outcome { … }    →    class Won { … }
// class Lost implements Outcome { … }        class Lost { … }

import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { commentsIn } from "../../src/edits/comments.js";
import { removeStatement } from "../../src/edits/declarations.js";
import { styleOf } from "../../src/edits/style.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import {
  inflowsOf,
  isInspectedOnceStored,
  isPlainAnnotation,
} from "../../src/semantics/flow/inflows.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { mentionsOfType } from "../../src/semantics/hierarchy/mentions.js";
import { membersOf } from "../../src/semantics/hierarchy/variants.js";
import { equalityOf } from "../../src/syntax/conditions.js";
import { hasModifier, isCast } from "../../src/syntax/expressions.js";
import { findAll } from "../../src/syntax/tree.js";
import type { MarkerBase } from "./marker-bases.js";

/** Replaces a marker with the union of its classes, where they all stand beside it. */
export function replaceWithUnion(
  { root }: MarkerBase,
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const { declaration } = root;
  const children = hierarchy.childrenOf(root);
  const isBeside = (child: Entity): boolean =>
    !!child.declaration.name &&
    child.declaration.parent === declaration.parent &&
    !child.declaration.typeParameters;
  if (!isReplaceable(root) || !children.every(isBeside)) return undefined;

  const mentions = mentionsOfType(root, hierarchy);
  const heritage = mentions.map(({ parent }) => parent).filter(ts.isExpressionWithTypeArguments);
  const isOnlyAType =
    mentions.filter(isPlainAnnotation).length + heritage.length === mentions.length;
  if (!isOnlyAType || heritage.length !== children.length) return undefined;
  const superCalls = root.isClass ? removeSuperCalls(children) : [];
  if (!superCalls || (root.isClass && isListedAsValue(root, hierarchy))) return undefined;
  if (!areDistinct(children, hierarchy) || hasStrangers(root, mentions, hierarchy))
    return undefined;

  const style = styleOf(declaration.getSourceFile());
  const exported = hasModifier(declaration, ts.ModifierFlags.Export) ? "export " : "";
  const union = children.map(({ name }) => name).join(" | ");
  const edits = [
    replaceNode(declaration, `${exported}type ${root.name} = ${union}${style.end}`),
    ...heritage.map(removeHeritage),
    ...superCalls,
  ];
  const dropsComment = edits.some(
    ({ start, end }) => commentsIn(declaration.parent, start, end).length > 0,
  );
  return dropsComment ? undefined : edits;
}

function isReplaceable({ declaration, symbol }: Entity): boolean {
  return (
    !ts.isClassExpression(declaration) &&
    symbol.declarations?.length === 1 &&
    declaration.members.length === 0 &&
    !declaration.typeParameters &&
    !declaration.modifiers?.some(ts.isDecorator) &&
    !hasModifier(declaration, ts.ModifierFlags.Default)
  );
}

/** An import or export list needs the class to exist at run time. */
function isListedAsValue(root: Entity, hierarchy: Hierarchy): boolean {
  return hierarchy
    .findNames(root.name)
    .some(
      ({ parent }) =>
        ts.isExportAssignment(parent) ||
        (ts.isImportOrExportSpecifier(parent) && !ts.isTypeOnlyImportOrExportDeclaration(parent)),
    );
}

/** Removes the `super();` of classes that lose their base. Any other use of it cannot go. */
function removeSuperCalls(children: readonly Entity[]): TextEdit[] | undefined {
  const declarations = children.map(({ declaration }) => declaration);
  const uses = findAll(declarations, ({ kind }) => kind === ts.SyntaxKind.SuperKeyword);
  const statements = uses.map(({ parent }) => parent.parent);
  const areOwnCalls = statements.every(
    (statement) =>
      ts.isExpressionStatement(statement) &&
      declarations.some((declaration) => declaration === statement.parent.parent.parent),
  );
  return areOwnCalls && uses.every(({ parent }) => ts.isCallExpression(parent))
    ? statements.map((statement) => removeStatement(statement))
    : undefined;
}

/** A test for one of two classes with the same members would narrow both out of a union. */
function areDistinct(children: readonly Entity[], hierarchy: Hierarchy): boolean {
  const types = children.map((child) => hierarchy.instanceTypeOf(child));
  return types.every((type) =>
    types.every(
      (other) => other === type || isAssignable(hierarchy.checker, type, other) === false,
    ),
  );
}

/** An empty type accepts anything and casts to anything; a union does neither. */
function hasStrangers(root: Entity, mentions: readonly ts.Node[], hierarchy: Hierarchy): boolean {
  const { checker } = hierarchy;
  const isKin = (type: ts.Type): boolean =>
    membersOf(type, hierarchy).every((member) => {
      const element = checker.isArrayType(member) ? member.getNumberIndexType() : undefined;
      if (element) return isKin(element);
      const entity = hierarchy.entityOfType(member);
      return entity ? hierarchy.isSubtypeOf(entity, root) : !!(member.flags & ts.TypeFlags.Any);
    });
  const type = hierarchy.instanceTypeOf(root);
  const files = new Set(mentions.map((mention) => mention.getSourceFile()));
  const isRoot = (node: ts.Expression): boolean => checker.getTypeAtLocation(node) === type;
  return (
    inflowsOf(type, mentions, hierarchy).some(
      (node) => !isKin(checker.getTypeAtLocation(node)) || isInspectedOnceStored(node, hierarchy),
    ) ||
    findAll([...files], isCast).some(
      (cast) => isRoot(cast.expression) && !isKin(checker.getTypeFromTypeNode(cast.type)),
    ) ||
    findAll([...files], ts.isPropertyAccessExpression).some(
      (access) => isObjectMember(access) && isRoot(access.expression),
    )
  );
}

/** What every object has. A fallback that reads it would find `never` once the tests are exhaustive. */
function isObjectMember({ name, parent }: ts.PropertyAccessExpression): boolean {
  return name.text in Object.prototype && !equalityOf(parent) && !ts.isSwitchStatement(parent);
}

function removeHeritage(base: ts.ExpressionWithTypeArguments): TextEdit {
  const clause = base.parent;
  const types = ts.isHeritageClause(clause) ? clause.types : [base];
  const index = types.indexOf(base);
  const [previous, next] = [types[index - 1], types[index + 1]];
  if (next) return { start: base.getStart(), end: next.getStart(), text: "" };
  return { start: previous?.end ?? clause.pos, end: base.end, text: "" };
}
