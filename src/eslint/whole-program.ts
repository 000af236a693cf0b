import fs from "node:fs";
import ts from "../compiler/typescript.cjs";
import { cached, remember } from "../core/cached.js";
import { outputFoldersOf, sourceOfBuiltFile } from "../workspace/built-files.js";
import { Layout } from "../workspace/layout.js";
import { layoutAround } from "../workspace/open.js";
import { packageHolding } from "../workspace/packages.js";
import { isInNodeModules, isWithin } from "../workspace/paths.js";
import { readSavedFile } from "../workspace/saved-file.js";
import { createHost, Source } from "../workspace/sources.js";

/** A file as the checks see it. */
export interface Linted {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
}

/** ESLint makes all the passes over one file before it turns to the next. */
let latest: Linted | undefined;

/**
 * The file in a program of its project, with the sources of the packages that it uses.
 *
 * When `--fix` brings a file back in a single run, the parser builds a program of that file alone, in
 * which every import resolves to the file itself. The program of the pass before, with the new text,
 * takes its place.
 */
export function inWholeProgram(file: ts.SourceFile, program: ts.Program): Linted {
  const isAlone = program.getCompilerOptions().noResolve && program.getCurrentDirectory() === "";
  const earlier = isAlone && latest?.file.fileName === file.fileName ? latest : undefined;
  if (earlier)
    return (latest = earlier.file.text === file.text ? earlier : withText(earlier, file.text));
  const whole = withSources(program);
  return (latest = {
    program: whole.getSourceFile(file.fileName) === file ? whole : program,
    file,
  });
}

function withText({ program: oldProgram, file }: Linted, text: string): Linted {
  const { languageVersion, impliedNodeFormat, fileName } = file;
  const edited = ts.createSourceFile(fileName, text, { languageVersion, impliedNodeFormat }, true);
  return { program: rebuild(oldProgram, oldProgram, edited), file: edited };
}

const layouts = new Map<string, Layout>();

function layoutOf(program: ts.Program): Layout {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === "string"
    ? remember(layouts, configFilePath, () => layoutAround(configFilePath))
    : new Layout([]);
}

/** The last one built, whose resolved imports the next reuses. */
let lastWithSources: ts.Program | undefined;

/** A build's declarations have no bodies, and checks that read bodies would misjudge its classes. */
const withSources = cached((program: ts.Program): ts.Program => {
  if (!readsBuild(program)) return program;
  return (lastWithSources = rebuild(program, lastWithSources));
});

function readsBuild(program: ts.Program): boolean {
  const roots = new Set(program.getRootFileNames());
  const declarations = program
    .getSourceFiles()
    .filter((file) => file.isDeclarationFile && !program.isSourceFileDefaultLibrary(file))
    .map(({ fileName }) => fileName)
    .filter((name) => !isInNodeModules(name) && !roots.has(name));
  if (declarations.length === 0) return false;
  const layout = layoutOf(program);
  const outputs = outputFoldersOf(layout);
  return declarations.some((name) => {
    const holder = layout.monorepo && packageHolding(name, layout.monorepo);
    return (
      outputs.some((folder) => isWithin(folder, name)) ||
      !!layout.ownerOf(name.replace(/\.d(\.[cm]?ts)$/, "$1")) ||
      (!!holder && sourceOfBuiltFile(name, holder, layout) !== undefined)
    );
  });
}

/** The program as the command would load it, with the trees that the parser has. */
function rebuild(
  program: ts.Program,
  oldProgram: ts.Program | undefined,
  edited?: ts.SourceFile,
): ts.Program {
  const options = program.getCompilerOptions();
  const host = createHost(options, layoutOf(program), savedSource);
  const rebuilt = ts.createProgram({
    rootNames: program.getRootFileNames(),
    options,
    projectReferences: program.getProjectReferences() ?? [],
    ...(oldProgram && { oldProgram }),
    host: Object.assign(host, { getSourceFile: treesOf(program, { ...host }, edited) }),
  });
  // The checks rely on the symbols that this gives the new files.
  rebuilt.getTypeChecker();
  return rebuilt;
}

function treesOf(
  program: ts.Program,
  disk: ts.CompilerHost,
  edited: ts.SourceFile | undefined,
): ts.CompilerHost["getSourceFile"] {
  return (name, version) => {
    if (name === edited?.fileName) return edited;
    // Asked for a referenced project's source, a program answers with its declarations.
    const known = program.getSourceFile(name);
    return known?.fileName === name ? known : disk.getSourceFile(name, version);
  };
}

const savedSources = new Map<string, { readonly changedAt: number; readonly source: Source }>();

/** A file on disk, read again only once it has changed. */
function savedSource(fileName: string): Source | undefined {
  const changedAt = fs.statSync(fileName, { throwIfNoEntry: false })?.mtimeMs;
  const known = savedSources.get(fileName);
  if (known && known.changedAt === changedAt) return known.source;
  const saved = readSavedFile(fileName);
  if (!saved || changedAt === undefined) return undefined;
  const source = new Source(saved.text);
  savedSources.set(fileName, { changedAt, source });
  return source;
}
