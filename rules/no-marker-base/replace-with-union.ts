// interface Outcome {}                       type Outcome = Won | Lost;
// class Won implements Outcome { … }    →    class Won { … }
// class Lost implements Outcome { … }        class Lost { … }

import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { commentsIn } from "../../src/edits/comments.js";
import { removeStatement } from "../../src/edits/declarations.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import { refuse } from "../../src/refactorings/refusal.js";
import type { ChangeDraft } from "../../src/refactorings/writing/change-draft.js";
import { Scope } from "../../src/refactorings/writing/scope.js";
import {
  inflowsOf,
  isInspectedOnceStored,
  isPlainAnnotation,
} from "../../src/semantics/flow/inflows.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { headOf, mentionsOfType } from "../../src/semantics/hierarchy/mentions.js";
import { membersOf } from "../../src/semantics/hierarchy/variants.js";
import { isInMetadata } from "../../src/semantics/modules/metadata.js";
import { isTestFile } from "../../src/semantics/modules/test-files.js";
import { equalityOf } from "../../src/syntax/conditions.js";
import { hasModifier, isCast } from "../../src/syntax/expressions.js";
import { findAll } from "../../src/syntax/tree.js";
import type { MarkerBase } from "./marker-bases.js";

/** Replaces a marker with the union of its classes. */
export function replaceWithUnion({ root }: MarkerBase, draft: ChangeDraft): void {
  const { hierarchy } = draft;
  const { declaration } = root;
  const decline = (reason: string): never => refuse("unsafe", reason, headOf(root));
  const children = hierarchy.childrenOf(root);
  const isNameable = ({ declaration: child }: Entity): boolean =>
    !!child.name &&
    !child.typeParameters &&
    (child.parent === declaration.parent ||
      (ts.isSourceFile(child.parent) && !isTestFile(child.parent, hierarchy.program)));
  if (!isReplaceable(root)) decline(`\`${root.name}\` is more than an empty declaration`);
  if (!children.every(isNameable)) decline("a class is generic, local or a test's own");

  const mentions = mentionsOfType(root, hierarchy);
  const heritage = mentions.map(({ parent }) => parent).filter(ts.isExpressionWithTypeArguments);
  const isOnlyAType =
    mentions.filter(isPlainAnnotation).length + heritage.length === mentions.length &&
    heritage.length === children.length;
  const options = hierarchy.program.getCompilerOptions();
  const isNeeded =
    root.isClass &&
    (isExportedAsValue(root, hierarchy) || mentions.some((each) => isInMetadata(each, options)));
  if (!isOnlyAType || isNeeded) decline(`\`${root.name}\` is used as more than a plain type`);
  const superCalls =
    (root.isClass ? superCallsOf(children) : []) ?? decline("a class uses `super`");
  if (!areDistinct(children, hierarchy)) decline("two of the classes have the same members");
  if (hasStrangers(root, mentions, hierarchy)) decline(`other values pass for a \`${root.name}\``);
  const abroad = mentions.find((each) => each.getSourceFile() !== draft.file);
  if (abroad && root.isClass)
    draft.needsTypeCheck("an import may need the class to be a value", abroad);

  const scope = new Scope(draft, declaration);
  const exported = hasModifier(declaration, ts.ModifierFlags.Export) ? "export " : "";
  const union = children.map((child) => scope.entity(child, "type")).join(" | ");
  const edit = (node: ts.Node, change: TextEdit): void => {
    if (commentsIn(node.getSourceFile(), change.start, change.end).length > 0)
      decline("a comment would be lost");
    draft.edit(node, change);
  };
  edit(
    declaration,
    replaceNode(declaration, `${exported}type ${root.name} = ${union}${scope.style.end}`),
  );
  for (const base of heritage) edit(base, removeHeritage(base));
  for (const call of superCalls) edit(call, removeStatement(call));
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

/** An export list needs the class to exist at run time. */
function isExportedAsValue(root: Entity, hierarchy: Hierarchy): boolean {
  return hierarchy
    .findNames(root.name)
    .some(
      ({ parent }) =>
        ts.isExportAssignment(parent) ||
        (ts.isExportSpecifier(parent) && !ts.isTypeOnlyImportOrExportDeclaration(parent)),
    );
}

/** The `super();` of classes that lose their base. Any other use of it cannot go. */
function superCallsOf(children: readonly Entity[]): ts.Node[] | undefined {
  const declarations = children.map(({ declaration }) => declaration);
  const uses = findAll(declarations, ({ kind }) => kind === ts.SyntaxKind.SuperKeyword);
  const statements = uses.map(({ parent }) => parent.parent);
  const areOwnCalls = statements.every(
    (statement) =>
      ts.isExpressionStatement(statement) &&
      declarations.some((declaration) => declaration === statement.parent.parent.parent),
  );
  return areOwnCalls && uses.every(({ parent }) => ts.isCallExpression(parent))
    ? statements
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
