import fs from "node:fs";
import path from "node:path";
import ts from "../../compiler/typescript.cjs";
import { cached, remember } from "../../core/cached.js";
import type { Entity } from "../hierarchy/entity.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import { sourceNamesOf } from "./built-names.js";
import { packageFolderOf } from "./test-files.js";

/** Whether code outside the project can name the entity: a package that is not private exports it. */
export function isPublished(entity: Entity, hierarchy: Hierarchy): boolean {
  const file = entity.declaration.getSourceFile();
  const folder = packageFolderOf(path.dirname(file.fileName));
  if (folder === undefined) return false;
  const exported = remember(exportsByPackage(hierarchy), folder, () =>
    exportsOf(folder, hierarchy),
  );
  if (exported !== "unknown") return exported.has(entity.symbol);
  return !ts.isExternalModule(file) || symbolsExportedBy([file], hierarchy).has(entity.symbol);
}

type Exports = ReadonlySet<ts.Symbol> | "unknown";

const exportsByPackage = cached((_: Hierarchy) => new Map<string, Exports>());

/** Unknown where an entry point cannot be traced to its source, so that any export may be public. */
function exportsOf(folder: string, hierarchy: Hierarchy): Exports {
  const { program } = hierarchy;
  const sources = entryPointsOf(folder).map((paths) =>
    paths.flatMap((each) => {
      const names = sourceNamesOf(path.posix.join(folder, each), folder, [
        program.getCompilerOptions(),
      ]);
      const files = names.flatMap((name) => program.getSourceFile(name) ?? []);
      return files.find(({ fileName }) => fileName.startsWith(`${folder}/`)) ?? [];
    }),
  );
  return sources.some(({ length }) => length === 0)
    ? "unknown"
    : symbolsExportedBy(sources.flat(), hierarchy);
}

/** For each entry point of a package, the built files that stand for it. None if it is private. */
function entryPointsOf(folder: string): string[][] {
  const { private: isPrivate, exports, types, typings } = manifestIn(folder);
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const entries = hasSubpaths ? Object.values(exports) : [exports ?? types ?? typings];
  return (isPrivate ? [] : entries)
    .map((entry) => pathsIn(entry).filter((each) => !/\.(?:json|css)$/.test(each)))
    .filter(({ length }) => length > 0);
}

function manifestIn(folder: string): Record<string, unknown> {
  try {
    const manifest: unknown = JSON.parse(
      fs.readFileSync(path.join(folder, "package.json"), "utf8"),
    );
    return isRecord(manifest) ? manifest : {};
  } catch {
    return {};
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function pathsIn(entry: unknown): string[] {
  if (typeof entry === "string") return [entry];
  return isRecord(entry) ? Object.values(entry).flatMap(pathsIn) : [];
}

function symbolsExportedBy(files: readonly ts.SourceFile[], hierarchy: Hierarchy): Set<ts.Symbol> {
  const { checker } = hierarchy;
  const symbols = new Set(files.flatMap((file) => checker.getSymbolAtLocation(file) ?? []));
  for (const symbol of symbols) {
    if (!(symbol.flags & ts.SymbolFlags.Module)) continue;
    for (const each of checker.getExportsOfModule(symbol)) symbols.add(hierarchy.resolve(each));
  }
  return symbols;
}
