import path from "node:path";
import { isDeclarationName, isJavaScriptName } from "../compiler/file-names.js";
import ts from "../compiler/typescript.cjs";
import { cached, remember } from "../core/cached.js";
import { COMPONENT_EXTENSIONS, isComponentName, readComponent } from "../syntax/components.js";
import { outputFoldersOf } from "./built-files.js";
import type { Layout } from "./layout.js";
import { isInNodeModules, isWithin } from "./paths.js";
import type { ConfiguredProject } from "./projects.js";
import { Resolver } from "./resolver.js";
import { filesListedByGit } from "./revision.js";

const SCRIPT_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** Formats that can import a module, and whose code the compiler cannot be given. */
const UNREADABLE_EXTENSIONS = [".astro", ".mdx", ".gts", ".gjs", ".marko"];

const EXTENSIONS = [...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS, ...UNREADABLE_EXTENSIONS];

export function isUnreadableName(fileName: string): boolean {
  return UNREADABLE_EXTENSIONS.includes(path.extname(fileName));
}

/** The files of code around the projects that none of them lists, without what a build wrote. */
export const unlistedFilesOf = cached((layout: Layout): string[] => {
  const root = rootOf(layout);
  const outputs = outputFoldersOf(layout);
  const names = new Set(filesKnownToGit(root) ?? filesBelow(root));
  const isCompiledInPlace = (name: string): boolean =>
    isJavaScriptName(name) && names.has(name.replace(/js(?=x?$)/, "ts"));
  return [...names]
    .filter(
      (name) =>
        EXTENSIONS.includes(path.extname(name)) &&
        !layout.ownerOf(name) &&
        !isDeclarationName(name) &&
        !name.endsWith(".min.js") &&
        !isInNodeModules(name) &&
        !isCompiledInPlace(name) &&
        !outputs.some((folder) => isWithin(folder, name)) &&
        ts.sys.fileExists(name),
    )
    .sort();
});

/** The monorepo, or else the topmost folder with a tsconfig, or the package just above that. */
function rootOf({ monorepo, projects }: Layout): string {
  const [top = "."] = projects
    .map(({ configPath }) => path.dirname(configPath))
    .sort((a, b) => a.length - b.length);
  const hasManifest = (folder: string): boolean => ts.sys.fileExists(`${folder}/package.json`);
  return monorepo?.root ?? [top, path.dirname(top)].find(hasManifest) ?? top;
}

/** Undefined outside a repository, and in a folder that it ignores. */
function filesKnownToGit(root: string): string[] | undefined {
  const names = filesListedByGit(
    root,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  return names.length > 0 ? names : undefined;
}

/** This leaves out node_modules and hidden folders too. */
function filesBelow(root: string): string[] {
  return ts.sys.readDirectory(root, EXTENSIONS, ["**/dist", "**/coverage"], ["**/*"]);
}

/** Each unlisted file that imports a project's file, directly or through others, with what it imports. */
export const unlistedImportersOf = cached((layout: Layout): Map<string, string[]> => {
  const resolver = new Resolver(layout, ts.sys);
  const outputs = outputFoldersOf(layout);
  const imports = new Map(
    unlistedFilesOf(layout).map((name) => [name, filesImportedBy(name, layout, resolver)]),
  );
  const importers = new Map<string, string[]>();
  for (const [name, imported] of imports) {
    for (const each of imported) remember(importers, each, () => []).push(name);
  }
  const reached = new Set(
    [...importers.keys()].filter(
      (name) => !!layout.ownerOf(name) || outputs.some((folder) => isWithin(folder, name)),
    ),
  );
  for (const name of reached) for (const each of importers.get(name) ?? []) reached.add(each);
  return new Map([...imports].filter(([name]) => reached.has(name)));
});

function filesImportedBy(fileName: string, layout: Layout, resolver: Resolver): string[] {
  const text = ts.sys.readFile(fileName) ?? "";
  const code = isComponentName(fileName) ? readComponent(text).code : text;
  const { options } = configFor(fileName, layout);
  return ts.preProcessFile(code, true, true).importedFiles.flatMap(({ fileName: specifier }) => {
    const { resolvedModule } = resolver.resolve(specifier, fileName, options);
    // What a build has yet to write still shows what the file uses.
    const unbuilt = specifier.startsWith(".") ? path.resolve(fileName, "..", specifier) : [];
    return resolvedModule?.resolvedFileName ?? unbuilt;
  });
}

/** The options of the nearest project, for files that it never builds. */
function configFor(fileName: string, layout: Layout): ts.ParsedCommandLine {
  const nearest = layout.nearestTo(fileName) ?? layout.projects[0];
  return nearest ? looseConfigOf(nearest) : { options: {}, fileNames: [], errors: [] };
}

const looseConfigOf = cached(({ commandLine }: ConfiguredProject): ts.ParsedCommandLine => {
  const options = { ...commandLine.options, allowJs: true, composite: false, declaration: false };
  return { ...commandLine, options };
});

/** Projects for the unlisted files that can see the code, so that a rewrite takes them into account. */
export const inferredProjectsOf = cached((layout: Layout): ConfiguredProject[] => {
  const byConfig = new Map<ts.ParsedCommandLine, string[]>();
  for (const name of unlistedImportersOf(layout).keys()) {
    if (!isUnreadableName(name)) remember(byConfig, configFor(name, layout), () => []).push(name);
  }
  return [...byConfig].map(([config, names]) => ({
    configPath: names[0] ?? "",
    commandLine: {
      ...config,
      // The project's declaration files give its globals.
      fileNames: [...names, ...config.fileNames.filter(isDeclarationName)],
    },
    files: new Set(names),
    references: [],
    fault: undefined,
  }));
});
