import type * as native from "@typescript/native/sync";
import type { ProgramInputs } from "../inputs.js";
import type ts from "typescript";
import { nativeChecker } from "./checker.js";
import { Files } from "./files.js";
import { memoized } from "./memoized.js";
import { Objects } from "./objects.js";
import type { Server } from "./server.js";
import { Snapshot } from "./snapshot.js";
import { type Trees, treesOf } from "./trees.js";

/** How many spare programs of each kind are kept: those whose checker has been handed out, and the rest. */
const MAX_SPARE = 3;

/** The part of `ts.Program` that the checks and the workspace may use, on the native compiler. */
export class NativeProgram {
  /** The least recently used first. */
  static readonly #retired = new Map<NativeProgram, "spare" | "spent">();

  readonly #files: Files;
  #checker: ts.TypeChecker | undefined;
  #syntaxErrors: readonly native.Diagnostic[] | undefined;
  #metadata: Map<string, native.SourceFileMetadata | undefined> | undefined;
  #isClosed = false;

  private constructor(
    private readonly server: Server,
    private readonly snapshot: Snapshot,
    private readonly inputs: Omit<ProgramInputs, "oldProgram">,
    trees: Trees,
  ) {
    this.#files = new Files(server, snapshot, trees);
  }

  static create(server: Server, { oldProgram, ...inputs }: ProgramInputs): ts.Program {
    const earlier = NativeProgram.of(oldProgram);
    const trees = treesOf(inputs);
    const snapshot = Snapshot.take(
      server,
      inputs,
      earlier?.isAlive ? earlier.snapshot : undefined,
      trees,
    );
    earlier?.noteUse();
    // Only now, so that the new program has shared the parsed libraries of the old ones.
    NativeProgram.#makeRoom();
    return new NativeProgram(server, snapshot, inputs, trees) as unknown as ts.Program;
  }

  static of(program: object | undefined): NativeProgram | undefined {
    return program instanceof NativeProgram ? program : undefined;
  }

  static #makeRoom(): void {
    const retired = [...NativeProgram.#retired];
    const spare = retired.flatMap(([program, state]) => (state === "spare" ? program : []));
    const kept = new Set([
      ...spare.filter((program) => program.#checker).slice(-MAX_SPARE),
      ...spare.filter((program) => !program.#checker).slice(-MAX_SPARE),
    ]);
    for (const [program] of retired) {
      if (kept.has(program)) continue;
      NativeProgram.#retired.delete(program);
      program.#isClosed = true;
      program.snapshot.close();
    }
  }

  get isAlive(): boolean {
    return !this.#isClosed && this.server.isAlive;
  }

  retire(state: "spare" | "spent"): void {
    NativeProgram.#retired.delete(this);
    if (!this.#isClosed) NativeProgram.#retired.set(this, state);
  }

  noteUse(): void {
    const state = NativeProgram.#retired.get(this);
    if (state) this.retire(state);
  }

  getCompilerOptions(): ts.CompilerOptions {
    return this.inputs.options;
  }

  getCurrentDirectory(): string {
    return this.inputs.host.getCurrentDirectory();
  }

  getRootFileNames(): readonly string[] {
    return this.inputs.rootNames;
  }

  getProjectReferences(): readonly ts.ProjectReference[] | undefined {
    return this.inputs.projectReferences;
  }

  getSourceFile(fileName: string): ts.SourceFile | undefined {
    return this.#files.named(fileName);
  }

  getSourceFiles(): ts.SourceFile[] {
    return [...this.snapshot.names.keys()].flatMap((name) => this.#files.named(name) ?? []);
  }

  getTypeChecker(): ts.TypeChecker {
    const { checker } = this.snapshot.program.getProject();
    return (this.#checker ??= nativeChecker(new Objects(this.server, checker, this.#files)));
  }

  isSourceFileDefaultLibrary(file: ts.SourceFile): boolean {
    return file.isDeclarationFile && !!this.#metadataOf(file)?.isDefaultLibrary;
  }

  isSourceFileFromExternalLibrary(file: ts.SourceFile): boolean {
    return !!this.#metadataOf(file)?.isFromExternalLibrary;
  }

  /** The parser has found these already, so one request gets those of all files. */
  getSyntacticDiagnostics(file: ts.SourceFile): ts.Diagnostic[] {
    this.#syntaxErrors ??= this.server.ask(() => this.snapshot.program.getSyntacticDiagnostics());
    const name = this.#nameOf(file);
    return diagnosticsOf(
      file,
      this.#syntaxErrors.filter(({ fileName }) => fileName === name),
    );
  }

  readonly getSemanticDiagnostics = this.#typeErrors("getSemanticDiagnostics");
  readonly getDeclarationDiagnostics = this.#typeErrors("getDeclarationDiagnostics");

  #typeErrors(
    kind: `get${"Semantic" | "Declaration"}Diagnostics`,
  ): (file?: ts.SourceFile) => ts.Diagnostic[] {
    const errorsIn = memoized((file: ts.SourceFile) =>
      diagnosticsOf(
        file,
        this.server.ask(() => this.snapshot.program[kind](this.#nameOf(file))),
      ),
    );
    return (file) => (file ? errorsIn(file) : this.getSourceFiles().flatMap(errorsIn));
  }

  /** Whoever asks about one file asks about all. */
  #metadataOf(file: ts.SourceFile): native.SourceFileMetadata | undefined {
    if (!this.#metadata) {
      const { program, names } = this.snapshot;
      const requests = Array.from(names.values(), (name) =>
        program.getSourceFileMetadata.gen(name),
      );
      const answers = this.server.ask(() => this.server.api.batch(...requests));
      this.#metadata = new Map(Array.from(names.keys(), (name, index) => [name, answers[index]]));
    }
    return this.#metadata.get(file.fileName);
  }

  #nameOf({ fileName }: ts.SourceFile): string {
    return this.snapshot.names.get(fileName) ?? fileName;
  }
}

function diagnosticsOf(file: ts.SourceFile, found: readonly native.Diagnostic[]): ts.Diagnostic[] {
  return found.map(({ pos, end, code, category, text }) => ({
    file,
    start: pos,
    length: end - pos,
    code,
    category,
    messageText: text,
  }));
}
