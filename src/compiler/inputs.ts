import type ts from "typescript";

/** The code that the compiler is given for a file. */
export interface Script {
  readonly text: string;
  /** Set where the file's name does not say. */
  readonly scriptKind?: ts.ScriptKind;
}

/** What either compiler makes a program of. */
export interface ProgramInputs extends ts.CreateProgramOptions {
  /** It gives the trees for both compilers, and the classic one everything else. */
  readonly host: ts.CompilerHost;
  /** What `host` parses for a file. */
  readonly scriptOf: (fileName: string) => Script | undefined;
  /** The files whose text may not be what is on disk. */
  readonly editedNames: readonly string[];
  /** How `host` resolves an import, unless that is just as the options say. */
  readonly resolveFrom?: (
    folder: string,
    specifier: string,
    mode: ts.ResolutionMode,
  ) => ts.ResolvedModuleFull | undefined;
}
