import ts from "../compiler/typescript.cjs";
import { remember } from "../core/cached.js";
import { isComponentName, readComponent, valuesUsedInMarkup } from "../syntax/components.js";
import type { Layout } from "./layout.js";
import { isInNodeModules } from "./paths.js";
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
      if (!/\.d\.[cm]?ts$/.test(fileName)) source?.trees.clear();
    }
  }
}

type Host = ts.CompilerHost &
  Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect">;

/** A host that reads other projects from their sources, as an editor does, so none needs a build. */
export function createHost(
  options: ts.CompilerOptions,
  layout: Layout,
  sourceOf: (fileName: string) => Source | undefined,
): Host {
  const settings = JSON.stringify(TREE_OPTIONS.map((name) => options[name]));
  const host: Host = {
    ...ts.createCompilerHost(options),
    useSourceOfProjectReferenceRedirect: () => true,
    getParsedCommandLine: (fileName) =>
      layout.projects.find(({ configPath }) => configPath === fileName)?.commandLine,
    getSourceFile(fileName, target) {
      const source = sourceOf(fileName);
      if (!source) return undefined;
      const parsing = typeof target === "object" ? target : { languageVersion: target };
      // Documentation is a large part of the time it takes to parse a file.
      const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
      return remember(source.trees, settings + String(parsing.impliedNodeFormat), () =>
        parse(fileName, source.text, { ...parsing, jsDocParsingMode }),
      );
    },
    resolveModuleNameLiterals(literals, from, reference, own, file) {
      const isSibling = layout.monorepo && !isInNodeModules(from) && !isListed(from);
      const nearest = isSibling ? layout.nearestTo(from) : undefined;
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
  const isListed = (fileName: string): boolean => !!home?.files.has(fileName);
  return host;
}

/**
 * A component's scripts keep their places in its text. A last line uses what the markup uses, so
 * that no rewrite takes that for unused.
 */
function parse(fileName: string, text: string, parsing: ts.CreateSourceFileOptions): ts.SourceFile {
  if (!isComponentName(fileName)) return ts.createSourceFile(fileName, text, parsing);
  const component = readComponent(text);
  const code = `${component.code}\nexport {}; void [${valuesUsedInMarkup(component).join()}];`;
  return ts.createSourceFile(fileName, code, parsing, false, component.scriptKind);
}
