import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { replaceNode } from "../../src/edits/text-edit.js";
import { withoutUnusedImports } from "../../src/edits/unused-imports.js";
import type { Cast } from "../../src/semantics/casts/cast.js";
import { isAssignable } from "../../src/semantics/hierarchy/assignability.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { referencesInFile } from "../../src/semantics/hierarchy/writes.js";
import { hasModifier, isWritten } from "../../src/syntax/expressions.js";

/** Casts to `tested` instead, if that has a name here and all that the code takes from the cast. */
export function retarget(
  { node }: Cast,
  tested: Entity,
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const named = hierarchy.checker.resolveName(tested.name, node, ts.SymbolFlags.Type, false);
  if (!named || hierarchy.resolve(named) !== tested.symbol) return undefined;
  if (tested.declaration.typeParameters || !ts.isTypeReferenceNode(node.type)) return undefined;
  return canServe(hierarchy.instanceTypeOf(tested), node, hierarchy)
    ? withoutUnusedImports(node.getSourceFile(), [replaceNode(node.type, tested.name)], hierarchy)
    : undefined;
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
