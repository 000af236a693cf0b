import ts from "../compiler/typescript.cjs";

/** A file as the checks see it. */
export interface Linted {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
}

/** ESLint makes all the passes over one file before it turns to the next. */
let latest: Linted | undefined;

/**
 * The file in a program of its project. When `--fix` brings a file back in a single run, the parser
 * builds a program of that file alone, in which every import resolves to the file itself. The program
 * of the pass before, with the new text, takes its place.
 */
export function inWholeProgram(file: ts.SourceFile, program: ts.Program): Linted {
  const isAlone = program.getCompilerOptions().noResolve && program.getCurrentDirectory() === "";
  const earlier = isAlone && latest?.file.fileName === file.fileName ? latest : undefined;
  if (!earlier) return (latest = { program, file });
  return (latest = earlier.file.text === file.text ? earlier : withText(earlier, file.text));
}

function withText({ program: oldProgram, file }: Linted, text: string): Linted {
  const options = oldProgram.getCompilerOptions();
  const disk = ts.createCompilerHost(options, true);
  const program = ts.createProgram({
    rootNames: oldProgram.getRootFileNames(),
    options,
    projectReferences: oldProgram.getProjectReferences() ?? [],
    oldProgram,
    host: {
      ...disk,
      getSourceFile: (name, version) =>
        name === file.fileName
          ? ts.createSourceFile(name, text, version, true)
          : (oldProgram.getSourceFile(name) ?? disk.getSourceFile(name, version)),
    },
  });
  const edited = program.getSourceFile(file.fileName);
  if (!edited) throw new Error(`${file.fileName} is no longer in its program.`);
  // The checks rely on the symbols that this gives the new file.
  program.getTypeChecker();
  return { program, file: edited };
}
