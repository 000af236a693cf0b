import fs from "node:fs";
import { isDeclarationName } from "../compiler/file-names.js";
import { isFromNativeBackend } from "../compiler/parser-program.js";
import ts from "../compiler/typescript.cjs";
import { cached, remember } from "../core/cached.js";
import { outputFoldersOf, sourceInPackage } from "../workspace/built-files.js";
import { packageHolding } from "../workspace/packages.js";
import { isInNodeModules, isWithin } from "../workspace/paths.js";
import { readSavedFile } from "../workspace/saved-file.js";
import { readerFor, Source } from "../workspace/sources.js";
import { layoutOfProgram } from "./layout-of.js";

interface SavedSource {
  readonly changedAt: number | undefined;
  readonly source: Source | undefined;
}

/** The last program that was built here and the files read for it, which the next one reuses. */
let last: { program: ts.Program; saved: ReadonlyMap<string, SavedSource> } | undefined;

/**
 * The program again with sources in the place of a build, if it reads one. A build's declarations
 * have no bodies, and checks that read bodies would misjudge its classes.
 */
export const withSources = cached((program: ts.Program): ts.Program | undefined =>
  readsBuild(program) ? rebuildFromSources(program, last?.program) : undefined,
);

function readsBuild(program: ts.Program): boolean {
  const roots = new Set(program.getRootFileNames());
  const declarations = program
    .getSourceFiles()
    .filter(({ fileName }) => isDeclarationName(fileName) && !isInNodeModules(fileName))
    .filter((file) => !roots.has(file.fileName) && !program.isSourceFileDefaultLibrary(file));
  if (declarations.length === 0) return false;
  const layout = layoutOfProgram(program);
  const outputs = outputFoldersOf(layout);
  return declarations.some(({ fileName }) => {
    const holder = layout.monorepo && packageHolding(fileName, layout.monorepo);
    return (
      outputs.some((folder) => isWithin(folder, fileName)) ||
      !!layout.ownerOf(fileName.replace(/\.d(?=\.\w+$)/, "")) ||
      (!!holder && sourceInPackage(fileName, holder, layout) !== undefined)
    );
  });
}

/** The program as the command would load it on the classic compiler, with the texts that the parser has. */
export function rebuildFromSources(
  program: ts.Program,
  oldProgram: ts.Program | undefined,
  edited?: ts.SourceFile,
): ts.Program {
  const layout = layoutOfProgram(program);
  const isClassic = !isFromNativeBackend(program);
  const { configFilePath } = program.getCompilerOptions();
  const own = layout.projects.find(({ configPath }) => configPath === configFilePath);
  const inputs = {
    rootNames: program.getRootFileNames(),
    options: (isClassic ? undefined : own?.commandLine.options) ?? program.getCompilerOptions(),
    projectReferences: program.getProjectReferences() ?? [],
  };
  // Asked for a referenced project's source, a program answers with its declarations.
  const parsedFile = (name: string): ts.SourceFile | undefined =>
    [edited, program.getSourceFile(name)].find((file) => file?.fileName === name);
  const saved = new Map<string, SavedSource>();
  const { host } = readerFor(
    inputs,
    layout,
    (name) =>
      remember(saved, name, () => readAgain(name, isClassic ? undefined : parsedFile(name)?.text))
        .source,
  );
  const fromDisk = host.getSourceFile.bind(host);
  if (isClassic)
    host.getSourceFile = (name, version) => parsedFile(name) ?? fromDisk(name, version);
  const rebuilt = ts.createProgram({ ...inputs, host, ...(oldProgram && { oldProgram }) });
  // The checks rely on the symbols that this gives the new files.
  rebuilt.getTypeChecker();
  last = { program: rebuilt, saved };
  return rebuilt;
}

/** A file with the text that the parser has, or else as it is on disk. It is parsed again only once it has changed. */
function readAgain(fileName: string, parsed: string | undefined): SavedSource {
  const known = last?.saved.get(fileName);
  const changedAt =
    parsed === undefined ? fs.statSync(fileName, { throwIfNoEntry: false })?.mtimeMs : undefined;
  if (changedAt !== undefined && known?.changedAt === changedAt) return known;
  const text = parsed ?? readSavedFile(fileName)?.text;
  if (text === undefined) return { changedAt, source: undefined };
  return { changedAt, source: known?.source?.text === text ? known.source : new Source(text) };
}
