import ts from "../../src/compiler/typescript.cjs";
import { replaceNode } from "../../src/edits/text-edit.js";
import { refuse } from "../../src/refactorings/refusal.js";
import type { ChangeDraft } from "../../src/refactorings/writing/change-draft.js";
import { Scope } from "../../src/refactorings/writing/scope.js";
import type { Cast } from "../../src/semantics/casts/cast.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { hasModifier, isWritten } from "../../src/syntax/expressions.js";

/** Casts to `tested` instead, if that has all that the code takes from the cast. */
export function retarget({ node }: Cast, tested: Entity, draft: ChangeDraft): void {
  const { hierarchy } = draft;
  if (tested.declaration.typeParameters || !ts.isTypeReferenceNode(node.type))
    refuse("unsafe", "the cast is not to one plain class", node);
  if (!canServe(hierarchy.instanceTypeOf(tested), node, hierarchy))
    refuse(
      "does-not-compile",
      `the code needs more of the value than a \`${tested.name}\` has`,
      node,
    );
  draft.edit(node, replaceNode(node.type, new Scope(draft, node).entity(tested, "type")));
}

/** Whether the code around an expression would still compile if it had this type. */
function canServe(type: ts.Type, node: ts.Expression, hierarchy: Hierarchy): boolean {
  const { checker } = hierarchy;
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return canServe(type, parent, hierarchy);
  if (ts.isPropertyAccessExpression(parent)) {
    const member = type.getProperty(parent.name.text);
    const declaration = member?.valueDeclaration;
    const isPublic =
      declaration && !hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
    return (
      !!isPublic &&
      !isWritten(parent) &&
      !!isAssignable(checker, checker.getTypeOfSymbol(member), checker.getTypeAtLocation(parent))
    );
  }
  if (ts.isVariableDeclaration(parent) && !parent.type) {
    const isLocal = ts.isIdentifier(parent.name) && !hasModifier(parent, ts.ModifierFlags.Export);
    const variable = isLocal ? hierarchy.symbolAt(parent.name) : undefined;
    return (
      !!variable &&
      referencesInFile(variable, hierarchy).every(
        (use) => !isWritten(use) && canServe(type, use, hierarchy),
      )
    );
  }
  // What a generic function expects was inferred from the cast itself, and so is not met.
  const expected = checker.getContextualType(node);
  return !!expected && !!isAssignable(checker, type, expected);
}
