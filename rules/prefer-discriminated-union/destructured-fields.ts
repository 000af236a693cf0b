import ts from "../../src/compiler/typescript.cjs";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { referencesInFile, writesToVariable } from "../../src/semantics/hierarchy/writes.js";

/** A use of `data` after `const { status, data } = result`, with the local that holds the tag. */
export interface DestructuredUse {
  readonly use: ts.Expression;
  readonly tag: ts.Symbol;
}

/** The wanted uses of a field wherever it is destructured together with the tag. */
export function destructuredUsesOf(
  field: { readonly name: string; readonly declaration: ts.Declaration },
  tagName: string,
  hierarchy: Hierarchy,
  isWanted: (use: ts.Expression) => boolean,
): DestructuredUse[] {
  return hierarchy.findNames(field.name).flatMap((name) => {
    const element = name.parent;
    if (!ts.isBindingElement(element) || keyOf(element) !== name) return [];
    const pattern = element.parent;
    if (!ts.isObjectBindingPattern(pattern)) return [];
    const sibling = pattern.elements.find((each) => keyOf(each).getText() === tagName);
    const tag = sibling && fixedLocalOf(sibling, hierarchy);
    const local = tag && fixedLocalOf(element, hierarchy);
    const uses = local ? referencesInFile(local, hierarchy).filter(isWanted) : [];
    if (!tag || uses.length === 0) return [];
    const property = hierarchy.checker.getTypeAtLocation(pattern).getProperty(field.name);
    return property?.declarations?.includes(field.declaration)
      ? uses.map((use) => ({ use, tag }))
      : [];
  });
}

function keyOf({ propertyName, name }: ts.BindingElement): ts.Node {
  return propertyName ?? name;
}

/** The local that an element declares, if it holds the member's value and nothing else. */
function fixedLocalOf(element: ts.BindingElement, hierarchy: Hierarchy): ts.Symbol | undefined {
  const isPlain = ts.isIdentifier(element.name) && !element.initializer && !element.dotDotDotToken;
  const local = isPlain ? hierarchy.symbolAt(element.name) : undefined;
  return local && writesToVariable(local, hierarchy).length === 0 ? local : undefined;
}
