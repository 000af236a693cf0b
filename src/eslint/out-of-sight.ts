import path from "node:path";
import { isDeclarationName } from "../compiler/file-names.js";
import ts from "../compiler/typescript.cjs";
import { cached } from "../core/cached.js";
import { type Entity, isEntityDeclaration } from "../semantics/hierarchy/entity.js";
import { Hierarchy } from "../semantics/hierarchy/hierarchy.js";
import { referencesNamed } from "../semantics/modules/bindings.js";
import { ModuleGraph } from "../semantics/modules/graph.js";
import { topLevelStatementOf } from "../syntax/references.js";
import { foldersUpFrom } from "../workspace/paths.js";
import { unlistedImportersOf } from "../workspace/unlisted.js";
import { layoutOfProgram } from "./layout-of.js";

/**
 * Whether a source file of the workspace that the program lacks, such as one of a dependent package
 * or a test that the tsconfig leaves out, spells a name by which it could reach these classes.
 */
export function isUsedOutOfSight(
  declarations: readonly ts.Declaration[],
  program: ts.Program,
): boolean {
  const names = namesLeadingTo(declarations, Hierarchy.of(program));
  const pattern = patternOf(names);
  return names.size > 0 && unseenTextsOf(program).some((text) => pattern.test(text));
}

function patternOf(names: Iterable<string>): RegExp {
  const words = [...names].map((name) => name.replaceAll(/\W/g, "."));
  return new RegExp(`(?<![\\w$])(?:${words.join("|")})(?![\\w$])`);
}

/** The classes, their subclasses, and what their files declare in terms of them. */
function symbolsLeadingTo(entities: readonly Entity[], hierarchy: Hierarchy): Set<ts.Symbol> {
  const symbols = new Set(entities.map(({ symbol }) => symbol));
  const files = new Set(entities.map(({ declaration }) => declaration.getSourceFile()));
  for (const { name } of symbols) {
    for (const mention of [...files].flatMap((file) => referencesNamed(file, name))) {
      if (ts.findAncestor(mention, ts.isBlock)) continue;
      const holder = ts.findAncestor(mention, (node) => !!topLevelStatementOf(node));
      const declared = holder && ts.getNameOfDeclaration(holder as ts.Declaration);
      const symbol = declared && hierarchy.symbolAt(declared);
      if (symbol) symbols.add(symbol);
    }
  }
  return symbols;
}

/** The names that those are exported as. */
function namesLeadingTo(
  declarations: readonly ts.Declaration[],
  hierarchy: Hierarchy,
): Set<string> {
  const { checker, program } = hierarchy;
  const exportsOf = (file: ts.SourceFile): ts.Symbol[] => {
    const module = checker.getSymbolAtLocation(file);
    return module ? checker.getExportsOfModule(module) : [];
  };
  const entities = declarations
    .filter(isEntityDeclaration)
    .flatMap((declaration) => hierarchy.entityOfDeclaration(declaration) ?? [])
    .flatMap((entity) => hierarchy.descendantsOf(entity));
  const symbols = symbolsLeadingTo(entities, hierarchy);
  const files = entities.map(({ declaration }) => declaration.getSourceFile());
  const names = new Set(
    files.every(ts.isExternalModule) ? [] : [...symbols].map(({ name }) => name),
  );
  for (const exporter of ModuleGraph.of(program).withImporters(files)) {
    for (const symbol of exportsOf(exporter).filter((each) =>
      symbols.has(hierarchy.resolve(each)),
    )) {
      // A default is imported under any name, but by its file's or its package's.
      const isNamed = symbol.name !== "default";
      for (const name of isNamed ? [symbol.name] : moduleNamesOf(exporter.fileName))
        names.add(name);
    }
  }
  return names;
}

function moduleNamesOf(fileName: string): string[] {
  const { dir, name } = path.parse(fileName);
  const manifest = foldersUpFrom(dir)
    .map((folder) => textOfFile(folder, "package.json"))
    .find(Boolean);
  const packageName = /"name"\s*:\s*"([^"]+)"/.exec(manifest ?? "")?.[1];
  return [name === "index" ? path.basename(dir) : name, ...(packageName ? [packageName] : [])];
}

const unseenTextsOf = cached((program: ts.Program): string[] => {
  const layout = layoutOfProgram(program);
  if (layout.projects.length === 0) return [];
  return [
    ...layout.projects.flatMap(({ files }) => [...files]),
    ...unlistedImportersOf(layout).keys(),
  ]
    .filter((name) => !isDeclarationName(name) && !program.getSourceFile(name))
    .map((name) => ts.sys.readFile(name) ?? "");
});

function textOfFile(folder: string, name: string): string {
  return ts.sys.readFile(path.join(folder, name)) ?? "";
}
