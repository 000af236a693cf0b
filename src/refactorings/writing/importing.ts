import path from "node:path/posix";
import ts from "../../compiler/typescript.cjs";
import type { NewImport } from "../../edits/imports/file-imports.js";
import { isRelative, namesPackage, specifierFor } from "../../edits/imports/specifiers.js";
import type { Hierarchy } from "../../semantics/hierarchy/hierarchy.js";
import {
  type Binding,
  declarationOf,
  importedNameOf,
  importsOf,
  isBinding,
  isImportStatement,
  isRequireImport,
  moduleFileOf,
  specifierNodeOf,
  specifierOf,
} from "../../semantics/modules/bindings.js";
import { topLevelStatementOf } from "../../syntax/references.js";
import type { ChangeDraft } from "./change-draft.js";

export type ImportSource = Pick<NewImport, "imported" | "specifier" | "module">;

/** Where `file` can import a symbol from. A declaration of the project is exported if need be. */
export function importSourceOf(
  symbol: ts.Symbol,
  file: ts.SourceFile,
  draft: ChangeDraft,
): ImportSource | undefined {
  const { hierarchy } = draft;
  const target = hierarchy.resolve(symbol);
  const statements = (target.declarations ?? []).flatMap((node) => topLevelStatementOf(node) ?? []);
  const home = statements[0]?.getSourceFile();
  const binding = symbol.declarations?.find(isBinding) ?? someBindingOf(target, file, hierarchy);
  const isDirect =
    home &&
    !(binding && isRequireImport(binding)) &&
    hierarchy.isOwned(home) &&
    !(binding && crossesPackages(binding, file, hierarchy));
  if (!isDirect) return binding && copyOf(binding, file, draft);
  if (home === file || !ts.isExternalModule(home)) return undefined;
  // Between packages an import goes through the entry point, and never back to a package's user.
  const packages = [file, draft.file].flatMap((importer) => packagesUsedBy(importer, hierarchy));
  if (packages.some(({ entry }) => isBeside(entry, file) && !isBeside(entry, home)))
    return undefined;
  const via = packages.find(({ entry }) => isBeside(entry, home) && !isBeside(entry, file));
  if (via) {
    const name = exportedNameOf(target, via.entry, hierarchy);
    return name === undefined
      ? undefined
      : { imported: name, specifier: via.specifier, module: via.entry };
  }

  const imported = exportedNameOf(target, home, hierarchy);
  if (!imported) for (const statement of statements) draft.addExport(statement);
  return {
    imported: imported ?? target.name,
    specifier: specifierFor(file, home, draft.file, hierarchy),
    module: home,
  };
}

export function exportedNameOf(
  target: ts.Symbol,
  home: ts.SourceFile,
  hierarchy: Hierarchy,
): string | undefined {
  const module = hierarchy.checker.getSymbolAtLocation(home);
  const names = (module ? hierarchy.checker.getExportsOfModule(module) : [])
    .filter((each) => each.name === target.name || each.flags & ts.SymbolFlags.Alias)
    .filter((each) => hierarchy.resolve(each) === target)
    .map(({ name }) => name);
  return names.includes(target.name) ? target.name : names[0];
}

/** An import of the symbol somewhere in the project; the nearest to `file`. */
function someBindingOf(
  target: ts.Symbol,
  file: ts.SourceFile,
  hierarchy: Hierarchy,
): Binding | undefined {
  const distance = (node: ts.Node): number =>
    path.relative(file.fileName, node.getSourceFile().fileName).split("/").length;
  return hierarchy
    .findNames(target.name)
    .filter((name) => isBinding(name.parent) && hierarchy.symbolAt(name) === target)
    .map(({ parent }) => parent)
    .filter(isBinding)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Whether the binding comes from a package that `file` is not a part of. */
function crossesPackages(binding: Binding, file: ts.SourceFile, { checker }: Hierarchy): boolean {
  const declaration = declarationOf(binding);
  const entry = declaration && moduleFileOf(declaration.moduleSpecifier, checker);
  return !!entry && namesPackage(declaration, checker) && !isBeside(entry, file);
}

function copyOf(
  binding: Binding,
  file: ts.SourceFile,
  { hierarchy }: ChangeDraft,
): ImportSource | undefined {
  const declaration = ts.findAncestor(binding, isImportStatement);
  if (!declaration) return undefined;
  // `require` is there only in CommonJS, and attributes are not copied.
  const isPortable = isRequireImport(declaration)
    ? file.impliedNodeFormat === binding.getSourceFile().impliedNodeFormat
    : !declaration.attributes;
  if (!isPortable) return undefined;
  const found = moduleFileOf(specifierNodeOf(declaration), hierarchy.checker);
  if (found === file) return undefined;
  let specifier = specifierOf(declaration);
  if (isRelative(specifier)) {
    const target = path.join(path.dirname(declaration.getSourceFile().fileName), specifier);
    const relative = path.relative(path.dirname(file.fileName), target) || ".";
    specifier = isRelative(relative) ? relative : `./${relative}`;
  }
  const module = found && hierarchy.isOwned(found) ? found : undefined;
  return { imported: importedNameOf(binding), specifier, module };
}

/** The packages of the workspace that a file imports by name. */
function packagesUsedBy(
  file: ts.SourceFile,
  hierarchy: Hierarchy,
): { specifier: string; entry: ts.SourceFile }[] {
  return importsOf(file).flatMap((declaration) => {
    const entry = moduleFileOf(declaration.moduleSpecifier, hierarchy.checker);
    const isPackage =
      entry &&
      hierarchy.isOwned(entry) &&
      namesPackage(declaration, hierarchy.checker) &&
      !isBeside(entry, file);
    return isPackage ? [{ specifier: specifierOf(declaration), entry }] : [];
  });
}

/** Whether a file is in the folder of a package's entry point, or below it. */
function isBeside(entry: ts.SourceFile, file: ts.SourceFile): boolean {
  return file.fileName.startsWith(`${path.dirname(entry.fileName)}/`);
}
