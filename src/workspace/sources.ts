import path from "node:path/posix";
import { isDeclarationName } from "../compiler/file-names.js";
import type { ProgramInputs, Script } from "../compiler/inputs.js";
import ts from "../compiler/typescript.cjs";
import { cached, remember } from "../core/cached.js";
import {
  COMPONENT_EXTENSIONS,
  isComponentName,
  readComponent,
  valuesUsedInMarkup,
} from "../syntax/components.js";
import type { Layout } from "./layout.js";
import { isInNodeModules } from "./paths.js";
import type { ConfiguredProject } from "./projects.js";
import { Resolver } from "./resolver.js";
import { readSavedFile, type SavedFile } from "./saved-file.js";

/** The options that parsing and binding read. Programs that agree on them can share a tree. */
const TREE_OPTIONS = [
  "target",
  "module",
  "moduleDetection",
  "jsx",
  "jsxImportSource",
  "importHelpers",
  "isolatedModules",
  "verbatimModuleSyntax",
  "strict",
  "alwaysStrict",
  "allowUnreachableCode",
  "allowUnusedLabels",
  "noFallthroughCasesInSwitch",
];

/** A file's text, with the trees parsed from it. */
export class Source {
  readonly trees = new Map<string, ts.SourceFile>();

  constructor(readonly text: string) {}
}

/** The files on disk. Each is read once, so that a whole run sees one state of it. */
export class Disk {
  readonly #saved = new Map<string, SavedFile | undefined>();
  readonly #sources = new Map<string, Source | undefined>();

  savedFile(fileName: string): SavedFile | undefined {
    return remember(this.#saved, fileName, () => readSavedFile(fileName));
  }

  source(fileName: string): Source | undefined {
    return remember(this.#sources, fileName, () => {
      const saved = this.savedFile(fileName);
      return saved && new Source(saved.text);
    });
  }

  /** Reads again those of the files that were read before, by default all. Says whether any differs. */
  refresh(fileNames: Iterable<string> = this.#saved.keys()): boolean {
    let differs = false;
    for (const fileName of fileNames) {
      if (!this.#saved.has(fileName)) continue;
      const [before, after] = [this.#saved.get(fileName), readSavedFile(fileName)];
      this.#saved.set(fileName, after);
      if (after?.text === before?.text) continue;
      this.#sources.delete(fileName);
      differs = true;
    }
    return differs;
  }

  /** Lets go of all trees but those of declaration files, which the next program will need too. */
  releaseTrees(): void {
    for (const [fileName, source] of this.#sources) {
      if (!isDeclarationName(fileName)) source?.trees.clear();
    }
  }
}

type Host = ts.CompilerHost &
  Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect">;

/** An import of a component, or else a string that ends like one. */
const COMPONENT_IMPORT = new RegExp(
  `\\.(?:${COMPONENT_EXTENSIONS.map((each) => each.slice(1)).join("|")})["']`,
);

const importsComponent = cached(({ text }: Source) => COMPONENT_IMPORT.test(text));

/** A change to a package.json makes a new layout. */
const manifestsOf = cached((_layout: Layout) =>
  ts.createModuleResolutionCache(process.cwd(), (name) => name),
);

/** Reads other projects from their sources, as an editor does, so none needs a build. */
export function readerFor(
  { rootNames, options }: ts.CreateProgramOptions,
  layout: Layout,
  sourceOf: (fileName: string) => Source | undefined,
): Pick<ProgramInputs, "host" | "scriptOf" | "resolveFrom"> {
  const settings = JSON.stringify(TREE_OPTIONS.map((name) => options[name]));
  const scriptOf = (fileName: string): Script | undefined => {
    const source = sourceOf(fileName);
    return source && isComponentName(fileName) ? scriptOfComponent(source) : source;
  };
  const host: Host = {
    ...ts.createCompilerHost(options),
    useSourceOfProjectReferenceRedirect: () => true,
    // Without one, the compiler looks for the package.json of each file anew, after every edit.
    getModuleResolutionCache: () => manifestsOf(layout),
    getParsedCommandLine: (fileName) =>
      layout.projects.find(({ configPath }) => configPath === fileName)?.commandLine,
    getSourceFile(fileName, target) {
      const [source, script] = [sourceOf(fileName), scriptOf(fileName)];
      if (!source || !script) return undefined;
      const parsing = typeof target === "object" ? target : { languageVersion: target };
      // Documentation is a large part of the time it takes to parse a file.
      const { jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors } = parsing;
      return remember(
        source.trees,
        [settings, parsing.impliedNodeFormat, jsDocParsingMode].join(),
        () =>
          ts.createSourceFile(
            fileName,
            script.text,
            { ...parsing, jsDocParsingMode },
            false,
            script.scriptKind,
          ),
      );
    },
    resolveModuleNameLiterals(literals, from, reference, own, file) {
      const nearest = layout.monorepo && projectBeside(from);
      const theirs = (reference ?? nearest)?.commandLine.options ?? own;
      return literals.map((literal) =>
        resolver.resolve(
          literal.text,
          from,
          theirs,
          ts.getModeForUsageLocation(file, literal, theirs),
        ),
      );
    },
  };
  const resolver = new Resolver(layout, host);
  const home = layout.projects.find(({ configPath }) => configPath === options.configFilePath);
  const projectBeside = (from: string): ConfiguredProject | undefined =>
    isInNodeModules(from) || home?.files.has(from) ? undefined : layout.nearestTo(from);

  const isPlain =
    !layout.monorepo &&
    !rootNames.map(sourceOf).some((source) => source && importsComponent(source));
  const resolveFrom: ProgramInputs["resolveFrom"] = (folder, specifier, mode) => {
    const from = layout.listedFileIn(folder, home) ?? path.join(folder, "index.ts");
    const theirs = projectBeside(from)?.commandLine.options ?? options;
    return resolver.resolve(specifier, from, theirs, mode).resolvedModule;
  };
  return { host, scriptOf, resolveFrom: isPlain ? undefined : resolveFrom };
}

/**
 * A component's scripts keep their places in its text. A last line uses what the markup uses, so
 * that no rewrite takes that for unused.
 */
const scriptOfComponent = cached(({ text }: Source): Script => {
  const component = readComponent(text);
  return {
    text: `${component.code}\nexport {}; void [${valuesUsedInMarkup(component).join()}];`,
    scriptKind: component.scriptKind,
  };
});
