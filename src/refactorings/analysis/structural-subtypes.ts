import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import type { Dispatch } from "../../semantics/dispatch/dispatch.js";
import { isAssignable } from "../../semantics/hierarchy/assignability.js";
import type { Entity } from "../../semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import { membersOf } from "../../semantics/hierarchy/variants.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import { affectedFiles } from "../../semantics/modules/affected.js";
import { hasModifier, isThis, skipParentheses, withWrappers } from "../../syntax/expressions.js";
import { findAll } from "../../syntax/tree.js";
import { familyOf } from "./family.js";

/** Something that passes for a member of the family by its shape, and would lack a new member. */
export interface StructuralSubtype {
  readonly node: ts.Node;
  /** The compiler would not miss the member: the object is cast, or spread from an instance. */
  readonly isUnchecked: boolean;
}

export const structuralSubtypesOf = cached((dispatch: Dispatch): StructuralSubtype[] => {
  const { hierarchy } = dispatch;
  const { checker } = hierarchy;
  const { roots, members } = familyOf(dispatch);
  const entities = new Set([...roots, ...members.map(({ entity }) => entity)]);
  const isInFamily = (type: ts.Type | undefined): boolean =>
    !!type &&
    membersOf(checker.isArrayType(type) ? (type.getNumberIndexType() ?? type) : type, hierarchy)
      .flatMap((member) => hierarchy.entitiesOfType(member))
      .some((entity) => roots.some((root) => hierarchy.isSubtypeOf(entity, root)));
  const isExpected = (node: ts.Expression): boolean => isInFamily(checker.getContextualType(node));

  const nearby = filesNear(roots, dispatch);
  const isNominal = roots.every((root) => hasPrivateMember(root, hierarchy));
  const isBare = roots.some((root) => requiredNamesOf(root, hierarchy).length === 0);
  const literals = nearby.flatMap(literalsIn).flatMap((node): StructuralSubtype[] => {
    const isCast = ts.isAssertionExpression(withWrappers(node));
    const copies = node.properties.some(
      (part) =>
        ts.isSpreadAssignment(part) &&
        !isNominal &&
        !isWrittenOut(part.expression) &&
        isInFamily(checker.getTypeAtLocation(part.expression)),
    );
    if (isCast && isInFamily(checker.getTypeAtLocation(withWrappers(node))))
      return [{ node, isUnchecked: true }];
    if (isNominal) return [];
    return (copies || isBare) && isExpected(node) ? [{ node, isUnchecked: copies }] : [];
  });
  const isHandedOver = (node: ts.Expression, depth = 0): boolean => {
    const { parent } = withWrappers(node);
    if (isExpected(node) || depth > 4) return true;
    const mixesIn = ts.isArrayLiteralExpression(parent) || ts.isConditionalExpression(parent);
    if (mixesIn)
      return isInFamily(checker.getTypeAtLocation(parent)) || isHandedOver(parent, depth + 1);
    if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent)) {
      // `items.map(callback)`
      return parent.parent.arguments
        .flatMap((argument) => checker.getTypeAtLocation(argument).getCallSignatures())
        .some(({ parameters }) =>
          parameters.some((each) => isInFamily(checker.getTypeOfSymbol(each))),
        );
    }
    const variable =
      ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)
        ? parent.initializer.declarations[0]
        : parent;
    if (!variable || !ts.isVariableDeclaration(variable))
      return ts.isReturnStatement(parent) && !checker.getContextualType(node);
    const symbol = hierarchy.symbolAt(variable.name);
    return (
      hasModifier(variable, ts.ModifierFlags.Export) ||
      (!!symbol && referencesInFile(symbol, hierarchy).some((use) => isHandedOver(use, depth + 1)))
    );
  };
  const shaped = (
    isNominal ? [] : roots.flatMap((root) => shapedLike(root, entities, hierarchy))
  ).filter((node) => valuesOf(node, hierarchy).some((value) => isHandedOver(value)));
  return [...literals, ...shaped.map((node) => ({ node, isUnchecked: false }))];
});

/** The dispatch's file, and those that spell the name of a root and whose imports lead to it. */
function filesNear(roots: readonly Entity[], { anchor, hierarchy }: Dispatch): ts.SourceFile[] {
  const homes = roots.map(({ declaration }) => declaration.getSourceFile().fileName);
  const dependents = affectedFiles(hierarchy.program, homes);
  return hierarchy.ownedFiles.filter(
    (file) =>
      file === anchor.getSourceFile() ||
      (dependents.has(file.fileName) && roots.some(({ name }) => file.text.includes(name))),
  );
}

/** `{ a }` or `test ? { a } : {}`: an object with a type of its own, and so no instance. */
function isWrittenOut(expression: ts.Expression): boolean {
  const node = skipParentheses(expression);
  return ts.isConditionalExpression(node)
    ? isWrittenOut(node.whenTrue) && isWrittenOut(node.whenFalse)
    : ts.isObjectLiteralExpression(node) && !node.properties.some(ts.isSpreadAssignment);
}

/** An object literal, or the places that make an instance of a class or mention its `this`. */
function valuesOf(holder: ts.Node, hierarchy: Hierarchy): readonly ts.Expression[] {
  if (!ts.isClassLike(holder)) return ts.isExpression(holder) ? [holder] : [];
  return remember(instancesByClass(hierarchy), holder, () => {
    const entity = hierarchy.entityOfDeclaration(holder);
    const created = (entity ? hierarchy.descendantsOf(entity) : [])
      .flatMap(({ name }) => hierarchy.findNames(name))
      .map(({ parent }) => parent)
      .filter(ts.isNewExpression);
    return [
      ...created,
      ...findAll([holder], isThis).filter(({ parent }) => !ts.isPropertyAccessExpression(parent)),
    ];
  });
}

const instancesByClass = cached((_: Hierarchy) => new Map<ts.Node, readonly ts.Expression[]>());

const literalsIn = cached((file: ts.SourceFile) => findAll([file], ts.isObjectLiteralExpression));

function hasPrivateMember(entity: Entity, hierarchy: Hierarchy): boolean {
  return hierarchy
    .instanceTypeOf(entity)
    .getProperties()
    .some(
      ({ name, valueDeclaration }) =>
        name.startsWith("#") ||
        (valueDeclaration &&
          hasModifier(valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier)),
    );
}

function requiredNamesOf(entity: Entity, hierarchy: Hierarchy): string[] {
  return hierarchy
    .instanceTypeOf(entity)
    .getProperties()
    .filter((property) => !tsutils.isSymbolFlagSet(property, ts.SymbolFlags.Optional))
    .map(({ name }) => name);
}

/** The object literals and unrelated classes that have every member that the root requires. */
function shapedLike(root: Entity, family: ReadonlySet<Entity>, hierarchy: Hierarchy): ts.Node[] {
  const { checker } = hierarchy;
  const names = requiredNamesOf(root, hierarchy);
  // The longest name is likely the rarest.
  const key = names
    .filter((name) => !name.startsWith("__@"))
    .sort((a, b) => b.length - a.length)[0];
  const holders = (key === undefined ? [] : hierarchy.findNames(key)).flatMap(({ parent }) => {
    const member =
      ts.isParameter(parent) && ts.isParameterPropertyDeclaration(parent, parent.parent)
        ? parent.parent
        : parent;
    return ts.isObjectLiteralElementLike(member) || ts.isClassElement(member)
      ? [member.parent]
      : [];
  });
  return [...new Set(holders)].filter((holder) => {
    const entity = ts.isClassLike(holder) ? hierarchy.entityOfDeclaration(holder) : undefined;
    if (entity ? family.has(entity) : !ts.isObjectLiteralExpression(holder)) return false;
    if (valuesOf(holder, hierarchy).length === 0) return false;
    const type = entity ? hierarchy.instanceTypeOf(entity) : checker.getTypeAtLocation(holder);
    return (
      names.every((name) => type.getProperty(name)) &&
      (!!root.declaration.typeParameters ||
        isAssignable(checker, checker.getWidenedType(type), hierarchy.instanceTypeOf(root)) !==
          false ||
        isAssignable(checker, type, hierarchy.instanceTypeOf(root)) !== false)
    );
  });
}
