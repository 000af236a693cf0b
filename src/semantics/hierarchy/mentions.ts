import ts from "../../compiler/typescript.cjs";
import { findNames } from "../../syntax/tree.js";
import type { Entity } from "./entity.js";
import type { Hierarchy } from "./hierarchy.js";

/** Every use of a class, interface or alias in the project, under whatever name it is imported. */
export function mentionsOfType(
  { name, symbol }: Pick<Entity, "name" | "symbol">,
  hierarchy: Hierarchy,
): ts.MemberName[] {
  const standsForIt = (node: ts.MemberName): boolean => hierarchy.symbolAt(node) === symbol;
  const found = new Set(hierarchy.findNames(name).filter(standsForIt));
  const isDefault = symbol.name === "default" || [...found].some(isDefaultExport);
  for (const local of isDefault ? defaultImportsIn(hierarchy).filter(standsForIt) : []) {
    for (const node of findNames(local.getSourceFile(), local.text).filter(standsForIt)) {
      found.add(node);
    }
  }
  const names = new Set([name]);
  for (const { parent } of found) {
    const alias = ts.isImportOrExportSpecifier(parent) ? parent.name.text : name;
    if (names.has(alias)) continue;
    names.add(alias);
    for (const node of hierarchy.findNames(alias).filter(standsForIt)) found.add(node);
  }
  return [...found].filter((node) => !onlyNames(node));
}

function isDefaultExport({ parent }: ts.Node): boolean {
  return (
    ts.isExportAssignment(parent) ||
    (ts.isExportSpecifier(parent) && parent.name.text === "default")
  );
}

/** The local names of all default imports in the project. */
export function defaultImportsIn({ ownedFiles }: Hierarchy): ts.Identifier[] {
  return ownedFiles
    .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))
    .flatMap(({ importClause }) => importClause?.name ?? []);
}

/** A declaration, import or export, which passes the name on and does nothing with it. */
function onlyNames(node: ts.Node): boolean {
  const { parent } = node;
  const declares =
    ts.isClassLike(parent) ||
    ts.isInterfaceDeclaration(parent) ||
    ts.isTypeAliasDeclaration(parent);
  return (
    (declares && parent.name === node) ||
    ts.isImportOrExportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isExportAssignment(parent)
  );
}

/** The name with the namespaces that qualify it: `shapes.Circle` for `Circle`. */
export function qualified(name: ts.Node): ts.Node {
  const { parent } = name;
  const isLast =
    (ts.isPropertyAccessExpression(parent) && parent.name === name) ||
    (ts.isQualifiedName(parent) && parent.right === name);
  return isLast ? parent : name;
}

/** What to underline for a class or interface: its name, or its first word if it has none. */
export function headOf({ declaration }: Entity): ts.Node {
  return declaration.name ?? declaration.getFirstToken() ?? declaration;
}

/** Whether the project makes a direct instance of the class with `new`. */
export function isInstantiated(entity: Entity, hierarchy: Hierarchy): boolean {
  return (
    entity.isConcrete &&
    mentionsOfType(entity, hierarchy)
      .map(qualified)
      .some((node) => ts.isNewExpression(node.parent) && node.parent.expression === node)
  );
}
