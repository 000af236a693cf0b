import fs from "node:fs";
import path from "node:path";

/** Where to find the sources of a package that ships them only inside its source maps. */
export interface MappedSources {
  /** A source map, or a folder to search for maps (in files or inline), under `node_modules`. */
  readonly maps: string;
  /** The folder of the sources as the maps name it, relative to the folder that `maps` is or is in. */
  readonly root: string;
  /**
   * A folder of declaration files under `node_modules`, laid out as the sources are. A bundle's map
   * omits the modules that emit no code, and their declarations stand in for them.
   */
  readonly declarations?: string;
}

interface SourceMap {
  readonly sourceRoot?: string;
  readonly sources: readonly string[];
  readonly sourcesContent?: readonly (string | null)[];
}

/** A bundler's prefix to a path, such as `webpack://name/`. */
const BUNDLER_PREFIX = /^[a-z]+:\/\/[^/]*\//;

const INLINE_MAP = /^\/\/# sourceMappingURL=data:[^,]*;base64,(\S+)/m;

/** Writes the TypeScript files that a package's source maps contain into `folder`. */
export function extractSources(modules: string, origin: MappedSources, folder: string): void {
  const sources = readSources(path.join(modules, origin.maps), origin.root);
  if (sources.size === 0) {
    throw new Error(`${origin.maps} has no TypeScript sources under ${origin.root}.`);
  }
  if (origin.declarations !== undefined) {
    addDeclarations(sources, path.join(modules, origin.declarations));
  }
  for (const [file, text] of sources) {
    const target = path.join(folder, file);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, text);
  }
}

/** The text of each TypeScript file under `root`, by its path from there. */
function readSources(maps: string, root: string): Map<string, string> {
  const isFolder = fs.statSync(maps).isDirectory();
  const base = isFolder ? maps : path.dirname(maps);
  const prefix = path.join(base, root, path.sep);
  const found = new Map<string, string>();
  for (const name of isFolder ? filesIn(maps, /\.m?js(\.map)?$/) : [path.basename(maps)]) {
    const map = readMap(path.join(base, name));
    if (!map) continue;
    for (const [index, source] of map.sources.entries()) {
      const named = path.join(map.sourceRoot ?? "", source.replace(BUNDLER_PREFIX, ""));
      const file = path.join(base, path.dirname(name), named);
      const text = map.sourcesContent?.[index];
      if (typeof text === "string" && /\.tsx?$/.test(file) && file.startsWith(prefix)) {
        found.set(file.slice(prefix.length), text);
      }
    }
  }
  return found;
}

/** The map that a file is, or the one that a script carries inline. */
function readMap(file: string): SourceMap | undefined {
  const text = fs.readFileSync(file, "utf8");
  if (file.endsWith(".map")) return JSON.parse(text) as SourceMap;

  const encoded = INLINE_MAP.exec(text)?.[1];
  if (encoded === undefined) return undefined;
  return JSON.parse(Buffer.from(encoded, "base64").toString("utf8")) as SourceMap;
}

function addDeclarations(sources: Map<string, string>, declarations: string): void {
  for (const file of filesIn(declarations, /\.d\.ts$/)) {
    const stem = file.slice(0, -".d.ts".length);
    if (!sources.has(`${stem}.ts`) && !sources.has(`${stem}.tsx`)) {
      sources.set(file, fs.readFileSync(path.join(declarations, file), "utf8"));
    }
  }
}

function filesIn(folder: string, pattern: RegExp): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => pattern.test(file) && !file.split(path.sep).includes("node_modules"))
    .sort();
}
