import type * as ast from "@typescript/native/ast";
import type * as native from "@typescript/native/sync";
import { CompilerFailure } from "../failure.js";
import type ts from "typescript";
import { LibraryFile } from "./library-file.js";
import { Links } from "./links.js";
import { memoized } from "./memoized.js";
import { isLibraryName, ownNameOf } from "./names.js";
import type { Server } from "./server.js";
import type { Snapshot } from "./snapshot.js";
import type { Trees } from "./trees.js";

/** The files of a native program as classic trees, and the way from a node of either to the other's. */
export class Files {
  readonly #libraries = new Map<ts.SourceFile, LibraryFile>();

  constructor(
    private readonly server: Server,
    private readonly snapshot: Snapshot,
    private readonly trees: Trees,
  ) {}

  readonly named = memoized((fileName: string): ts.SourceFile | undefined => {
    if (!this.snapshot.names.has(fileName)) return undefined;
    if (!isLibraryName(fileName)) return this.trees(fileName);
    const library = new LibraryFile(fileName, () => this.#fetch(fileName));
    this.#libraries.set(library.file, library);
    return library.file;
  });

  /** Undefined for a file of another program. */
  nativeNameOf(file: ts.SourceFile): string | undefined {
    return this.named(file.fileName) === file ? this.snapshot.names.get(file.fileName) : undefined;
  }

  /** Undefined for a node that the native compiler does not have. */
  remoteOf(node: ts.Node): ast.Node | undefined {
    return this.#linksOf(node.getSourceFile())?.remoteOf(node);
  }

  localOf(handle: native.NodeHandle | undefined): ts.Node | undefined {
    // A module is declared by its file, whose tree need not be fetched for that.
    const module = handle?.index === 1 ? this.named(handle.path) : undefined;
    if (module) return module;
    const remote =
      handle && this.server.ask(() => handle.resolve(this.snapshot.program.getProject()));
    const file = remote && this.#localFileOf(remote.getSourceFile());
    return file && (this.#libraries.get(file) ?? this.#linksOf(file))?.localOf(remote);
  }

  readonly #localFileOf = memoized(({ fileName }: ast.SourceFile) =>
    this.named(ownNameOf(fileName)),
  );

  readonly #linksOf = memoized((file: ts.SourceFile): Links | undefined => {
    if (this.named(file.fileName) !== file) return undefined;
    const library = this.#libraries.get(file);
    if (library) return library.links;
    const remote = this.#fetch(file.fileName);
    if (remote.end === file.end) return new Links(file, remote);
    throw new CompilerFailure(`${file.fileName} changed while it was being read.`);
  });

  #fetch(fileName: string): ast.SourceFile {
    const file = this.server.ask(() =>
      this.snapshot.program.getSourceFile(this.snapshot.names.get(fileName) ?? fileName),
    );
    if (!file) throw new Error(`The compiler has lost ${fileName}.`);
    return file;
  }
}
