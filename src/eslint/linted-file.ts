import { completeProgram } from "../compiler/parser-program.js";
import ts from "../compiler/typescript.cjs";
import { rebuildFromSources, withSources } from "./source-program.js";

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
export function inWholeProgram(parsed: ts.SourceFile, program: ts.Program): Linted {
  const isAlone = program.getCompilerOptions().noResolve && program.getCurrentDirectory() === "";
  if (isAlone && latest?.file.fileName === parsed.fileName) {
    return (latest = latest.file.text === parsed.text ? latest : withText(latest, parsed.text));
  }
  const whole = withSources(program);
  const file = whole?.getSourceFile(parsed.fileName);
  return (latest =
    whole && file?.text === parsed.text
      ? { program: whole, file }
      : { program: completeProgram(program), file: parsed });
}

function withText({ program, file }: Linted, text: string): Linted {
  const { languageVersion, impliedNodeFormat, fileName } = file;
  const edited = ts.createSourceFile(fileName, text, { languageVersion, impliedNodeFormat }, true);
  return { program: rebuildFromSources(program, program, edited), file: edited };
}
