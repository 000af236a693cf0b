import ts from "../compiler/typescript.cjs";
import { remember } from "../core/cached.js";
import type { ConfiguredProject } from "./projects.js";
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
}

type Host = ts.CompilerHost &
  Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect">;

/** A host that reads referenced projects from their sources, as an editor does, so none needs a build. */
export function createHost(
  options: ts.CompilerOptions,
  projects: readonly ConfiguredProject[],
  sourceOf: (fileName: string) => Source | undefined,
): Host {
  const settings = JSON.stringify(TREE_OPTIONS.map((name) => options[name]));
  return {
    ...ts.createCompilerHost(options),
    useSourceOfProjectReferenceRedirect: () => true,
    getParsedCommandLine: (fileName) =>
      projects.find(({ configPath }) => configPath === fileName)?.commandLine,
    getSourceFile(fileName, target) {
      const source = sourceOf(fileName);
      if (!source) return undefined;
      const parsing = typeof target === "object" ? target : { languageVersion: target };
      // Documentation is a large part of the time it takes to parse a file.
      const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
      return remember(source.trees, settings + String(parsing.impliedNodeFormat), () =>
        ts.createSourceFile(fileName, source.text, { ...parsing, jsDocParsingMode }),
      );
    },
  };
}
