import vm from "node:vm";
import path from "node:path";
import { format } from "node:util";
import ts from "typescript";
import type { ProgramInputs } from "../../src/compiler/inputs.js";
import { hasRemovedOption } from "../../src/compiler/native/options.js";
import { NativeProgram } from "../../src/compiler/native/program.js";
import { Server } from "../../src/compiler/native/server.js";
import { retireProgram } from "../../src/compiler/programs.js";

/** File names relative to the project's root, with their text. A lone string is `main.ts`. */
export type Files = Record<string, string>;

export const ROOT = "/project";

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2022.d.ts"],
  module: ts.ModuleKind.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: [],
  noImplicitOverride: true,
  skipLibCheck: true,
};

const GLOBALS = "declare const console: { log(...values: unknown[]): void };";
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

export function asFiles(sources: Files | string): Files {
  return typeof sources === "string" ? { "main.ts": sources } : sources;
}

/** Whether this is `npm run test:native`, in which the programs of all tests are on TypeScript 7. */
export const IS_NATIVE = !!process.env.POLYMORPH_COMPILER;

const nativePrograms: ts.Program[] = [];

export function releasePrograms() {
  for (const program of nativePrograms.splice(0)) retireProgram(program, "spent");
}

/** A strict program over files held in memory. Those under `node_modules/` are libraries. */
export function createProgram(sources: Files | string, options: ts.CompilerOptions = {}) {
  const inputs = inputsOf(sources, options);
  const server = IS_NATIVE && !hasRemovedOption(inputs.options) && Server.for(ROOT);
  if (!server) return ts.createProgram(inputs);
  const program = NativeProgram.create(server, inputs);
  nativePrograms.push(program);
  return program;
}

export function createClassicProgram(sources: Files | string, options: ts.CompilerOptions = {}) {
  return ts.createProgram(inputsOf(sources, options));
}

export function inputsOf(sources: Files | string, options: ts.CompilerOptions): ProgramInputs {
  const entries = Object.entries({ "globals.d.ts": GLOBALS, ...asFiles(sources) });
  const texts = new Map(entries.map(([name, text]) => [`${ROOT}/${name}`, text]));
  const disk = ts.createCompilerHost(OPTIONS);
  const host: ts.CompilerHost = {
    ...disk,
    getCurrentDirectory: () => ROOT,
    fileExists: (name) => texts.has(name),
    readFile: (name) => texts.get(name),
    directoryExists: (name) => [...texts.keys()].some((file) => file.startsWith(`${name}/`)),
    realpath: (name) => name,
    getSourceFile(name, version) {
      const text = texts.get(name);
      if (text !== undefined) return ts.createSourceFile(name, text, version, true);
      if (!libraryFiles.has(name)) libraryFiles.set(name, disk.getSourceFile(name, version));
      return libraryFiles.get(name);
    },
  };
  const roots = [...texts.keys()].filter((name) => !name.includes("/node_modules/"));
  return {
    rootNames: roots,
    options: { ...OPTIONS, ...options },
    host,
    editedNames: [...texts.keys()],
    scriptOf: (name) => (texts.has(name) ? { text: texts.get(name) ?? "" } : undefined),
  };
}

export function sourceFile(program: ts.Program, name = "main.ts") {
  const file = program.getSourceFile(`${ROOT}/${name}`);
  if (!file) throw new Error(`No file ${name}`);
  return file;
}

/** The compile errors of the files, as `main.ts:3: message`. */
export function compileErrors(sources: Files | string, options: ts.CompilerOptions = {}) {
  return errorsOf(createProgram(sources, options));
}

function ownFiles(program: ts.Program) {
  return program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(ROOT));
}

function errorsOf(program: ts.Program) {
  return ownFiles(program).flatMap((file) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) =>
        `${path.posix.relative(ROOT, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    ),
  );
}

/**
 * Compiles the files, runs `main.ts` until its promises settle, and returns the lines it logged.
 * An uncaught error is the last line. Throws if the files do not compile.
 */
export function run(sources: Files | string, options: ts.CompilerOptions = {}) {
  const program = createClassicProgram(sources, options);
  const errors = errorsOf(program);
  if (errors.length > 0) {
    const listing = Object.entries(asFiles(sources)).map(([name, text]) => `// ${name}\n${text}`);
    throw new Error([...errors, ...listing].join("\n"));
  }
  const modules = new Map<string, string>();
  for (const file of ownFiles(program)) {
    program.emit(file, (name, text) => modules.set(name, toCommonJs(text)));
  }

  const lines: string[] = [];
  const loaded = new Map<string, object>();
  const load = (name: string): object => {
    const known = loaded.get(name);
    if (known) return known;
    const exports = {};
    loaded.set(name, exports);
    const require = (specifier: string) => {
      const base = path.posix.resolve(path.posix.dirname(name), specifier).replace(/\.js$/, "");
      return load(modules.has(`${base}.js`) ? `${base}.js` : `${base}/index.js`);
    };
    vm.compileFunction(modules.get(name) ?? "", ["exports", "require"], {
      parsingContext: context,
    })(exports, require);
    return exports;
  };
  const log = (...values: unknown[]) => lines.push(format(...values));
  const context = vm.createContext(
    { console: { log }, start: () => load(`${ROOT}/main.js`) },
    { microtaskMode: "afterEvaluate" },
  );
  try {
    vm.runInContext("start()", context, { timeout: 10_000 });
  } catch (error) {
    lines.push(`Uncaught ${String(error)}`);
  }
  return lines;
}

function toCommonJs(text: string) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(text, { compilerOptions }).outputText;
}
