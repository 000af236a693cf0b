import type * as ast from "@typescript/native/ast";
import type * as native from "@typescript/native/sync";
import { CompilerFailure } from "../failure.js";
import type { ProgramInputs } from "../inputs.js";
import ts from "../typescript.cjs";
import { adopt, LibraryFile } from "./library-file.js";
import { Links } from "./links.js";
import { memoized } from "./memoized.js";
import { isLibraryName, ownNameOf } from "./names.js";
import type { Server } from "./server.js";
import type { Snapshot } from "./snapshot.js";

/** Not declared, but 6.0 is the last release of the classic compiler and has it. */
interface Internals {
  getSetExternalModuleIndicator(options: ts.CompilerOptions): (file: ts.SourceFile) => void;
}

/** The files of a native program as classic trees, and the way from a node of either to the other's. */
export class Files {
  readonly #libraries = new Map<ts.SourceFile, LibraryFile>();
  readonly #resolutions: ts.ModuleResolutionCache;

  constructor(
    private readonly server: Server,
    private readonly snapshot: Snapshot,
    private readonly inputs: ProgramInputs,
  ) {
    this.#resolutions = ts.createModuleResolutionCache(process.cwd(), (name) => name);
  }

  readonly named = memoized((fileName: string): ts.SourceFile | undefined => {
    if (!this.snapshot.names.has(fileName)) return undefined;
    if (!isLibraryName(fileName)) return this.#parse(fileName);
    const library = new LibraryFile(fileName, () => this.#fetch(fileName));
    this.#libraries.set(library.file, library);
    return library.file;
  });

  /** Undefined for a node that the native compiler does not have. */
  remoteOf(node: ts.Node): ast.Node | undefined {
    return this.#linksOf(node.getSourceFile())?.remoteOf(node);
  }

  localOf(handle: native.NodeHandle | undefined): ts.Node | undefined {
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

  #parse(fileName: string): ts.SourceFile | undefined {
    const { host, options } = this.inputs;
    const manifests = this.#resolutions.getPackageJsonInfoCache();
    const file = host.getSourceFile(fileName, {
      languageVersion: options.target ?? ts.ScriptTarget.Latest,
      impliedNodeFormat: ts.getImpliedNodeFormatForFile(fileName, manifests, host, options),
      setExternalModuleIndicator: (ts as unknown as Internals).getSetExternalModuleIndicator(
        options,
      ),
    });
    // The classic compiler would set the parents as it binds the file.
    if (file && file.endOfFileToken.parent !== file) {
      ts.forEachChild(file, (child) => {
        adopt(child, file, 0);
      });
    }
    return file;
  }
}
