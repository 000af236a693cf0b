import path from "node:path";
import ts from "typescript";
import { remember } from "../../src/core/cached.js";
import type { NewError } from "../../src/core/change.js";
import { type Files, ROOT } from "../support/project.js";
import type { Spec } from "./generator/spec.js";
import { SMALL_LIBRARY } from "./small-library.js";

const LIBRARY = "/library/lib.d.ts";
const library = ts.createSourceFile(LIBRARY, SMALL_LIBRARY, ts.ScriptTarget.ES2022, true);

const COMMON: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
  removeComments: true,
};

/** "pedantic" turns a dead import or a needless parameter into a compile error. */
export const PROFILES: Record<Spec["compiler"], ts.CompilerOptions> = {
  strict: { noImplicitOverride: false },
  pedantic: {
    noImplicitOverride: true,
    noImplicitReturns: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
  },
  verbatim: { module: ts.ModuleKind.ES2022, verbatimModuleSyntax: true },
  metadata: { experimentalDecorators: true, emitDecoratorMetadata: true },
};

/** Compiles a program and its rewrites, parsing and emitting the files they share only once. */
export class Compiler {
  readonly #options: ts.CompilerOptions;
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #emitted = new Map<ts.SourceFile, string>();

  constructor(options: ts.CompilerOptions) {
    this.#options = { ...COMMON, ...options };
  }

  programOf(files: Files) {
    const texts = new Map(Object.entries(files).map(([name, text]) => [`${ROOT}/${name}`, text]));
    return ts.createProgram([...texts.keys()], this.#options, {
      getSourceFile: (name, version) => {
        const text = texts.get(name);
        if (text === undefined) return name === LIBRARY ? library : undefined;
        return remember(this.#parsed, name + text, () =>
          ts.createSourceFile(name, text, version, true),
        );
      },
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => {
          const resolvedFileName = resolve(importer, text);
          const resolvedModule = { resolvedFileName, extension: ts.Extension.Ts };
          return { resolvedModule: texts.has(resolvedFileName) ? resolvedModule : undefined };
        }),
      fileExists: (name) => texts.has(name),
      readFile: (name) => texts.get(name),
      writeFile: () => undefined,
      getDefaultLibFileName: () => LIBRARY,
      getCurrentDirectory: () => ROOT,
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
    });
  }

  /** Each file as CommonJS, by its full name. */
  emit(program: ts.Program) {
    const emitFile = (file: ts.SourceFile) => {
      let code = "";
      program.emit(file, (_name, text) => (code = text));
      if (this.#options.module === ts.ModuleKind.CommonJS) return code;
      return ts.transpileModule(code, { compilerOptions: COMMON }).outputText;
    };
    return new Map(
      ownFiles(program).map((file) => [
        file.fileName,
        remember(this.#emitted, file, () => emitFile(file)),
      ]),
    );
  }
}

/** The source file that a relative specifier names. */
export function resolve(importer: string, specifier: string) {
  return `${path.posix.join(path.posix.dirname(importer), specifier).replace(/\.js$/, "")}.ts`;
}

export function errorsOf(program: ts.Program): NewError[] {
  return ownFiles(program).flatMap((file) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0, code, messageText }) => ({
        fileName: file.fileName,
        start,
        line: file.getLineAndCharacterOfPosition(start).line + 1,
        code,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }),
    ),
  );
}

function ownFiles(program: ts.Program) {
  return program.getSourceFiles().filter((file) => file !== library);
}
