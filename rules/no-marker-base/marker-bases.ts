import ts from "../../src/compiler/typescript.cjs";
import { declaredTypeOf, readMember } from "../../src/semantics/dispatch/read-comparison.js";
import { type Entity, isEntityDeclaration } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { entityDeclarationsIn, ownMembersOf } from "../../src/semantics/hierarchy/members.js";
import { mentionsOfType, qualified } from "../../src/semantics/hierarchy/mentions.js";
import { leavesOf, membersOf } from "../../src/semantics/hierarchy/variants.js";
import { equalityOf, isInstanceTest } from "../../src/syntax/conditions.js";
import { hasModifier, isCast, unwrap } from "../../src/syntax/expressions.js";

/** A root that offers nothing, so that its users look behind it. */
export interface MarkerBase {
  readonly root: Entity;
  readonly variants: readonly Entity[];
}

export function markerBasesIn(file: ts.SourceFile, hierarchy: Hierarchy): MarkerBase[] {
  return entityDeclarationsIn(file)
    .filter(isBare)
    .flatMap((declaration) => {
      const root = hierarchy.entityOfDeclaration(declaration);
      const isMarker =
        root?.isOwned &&
        root.declaration === declaration &&
        root.symbol.declarations?.filter(isEntityDeclaration).every(isBare);
      if (!isMarker) return [];
      const variants = leavesOf(root, hierarchy).filter((leaf) => leaf !== root);
      return variants.length > 1 && isLookedBehind(root, hierarchy) ? [{ root, variants }] : [];
    });
}

/** With no base, and nothing that an instance offers. */
function isBare(declaration: Entity["declaration"]): boolean {
  return (
    !declaration.heritageClauses &&
    ownMembersOf(declaration).size === 0 &&
    [...declaration.members].every(
      (member) =>
        ts.isConstructorDeclaration(member) || hasModifier(member, ts.ModifierFlags.Static),
    )
  );
}

/** Whether a test or a cast leads from the root to something below it. */
function isLookedBehind(root: Entity, hierarchy: Hierarchy): boolean {
  const isRoot = (subject: ts.Expression): boolean =>
    membersOf(declaredTypeOf(subject, hierarchy), hierarchy).some(
      (type) => hierarchy.entityOfType(type) === root,
    );
  return hierarchy
    .descendantsOf(root)
    .slice(1)
    .flatMap((entity) => mentionsOfType(entity, hierarchy).map(qualified))
    .some((mention) => {
      const subject = subjectTestedFor(mention, hierarchy);
      return !!subject && isRoot(unwrap(subject));
    });
}

/** The value that is tested for, or cast to, the class that this node names. */
function subjectTestedFor(mention: ts.Node, hierarchy: Hierarchy): ts.Expression | undefined {
  const { parent } = mention;
  if (ts.isTypeReferenceNode(parent)) {
    return isCast(parent.parent) ? parent.parent.expression : undefined;
  }
  if (ts.isCaseClause(parent))
    return readMember(parent.parent.parent.expression, hierarchy)?.subject;
  if (!ts.isBinaryExpression(parent)) return undefined;
  if (isInstanceTest(parent)) return parent.left;
  const other = parent.left === mention ? parent.right : parent.left;
  return equalityOf(parent) && readMember(other, hierarchy)?.subject;
}
