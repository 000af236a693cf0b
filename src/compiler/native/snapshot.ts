import type * as native from "@typescript/native/sync";
import type { ProgramInputs } from "../inputs.js";
import { Imports } from "./imports.js";
import { isLibraryName, nativeNameOf, ownNameOf } from "./names.js";
import { nativeOptionsOf } from "./options.js";
import type { Server } from "./server.js";
import type { Trees } from "./trees.js";

/** About how much of its time the compiler spends on reading a program, rather than on binding it. */
const SHARE_BEFORE_BINDING = 0.7;

/** What the states of one program have in common. */
interface Lineage {
  readonly server: Server;
  /** All that the program is made from, other than texts. */
  readonly recipe: string;
  readonly imports: Imports | undefined;
}

/** A program in the native compiler's process, at one state of its files. */
export class Snapshot {
  /** The native compiler's name for each file of the program. */
  readonly names: ReadonlyMap<string, string>;
  /** The text that the compiler has for each file but those of libraries, given or read from disk. */
  readonly #texts: Map<string, string | undefined>;

  private constructor(
    private readonly lineage: Lineage,
    private readonly remote: native.Snapshot,
    readonly program: native.Program,
    texts: Iterable<readonly [string, string | undefined]>,
  ) {
    lineage.imports?.hold();
    const names = lineage.server.ask(() => program.getSourceFileNames());
    this.names = new Map(names.map((name) => [ownNameOf(name), name]));
    this.#texts = new Map(texts);
  }

  /** Where only texts have changed since an `earlier` one, the compiler keeps what it can of that. */
  static take(
    server: Server,
    inputs: ProgramInputs,
    earlier: Snapshot | undefined,
    trees: Trees,
  ): Snapshot {
    const { rootNames, options, projectReferences, resolveFrom } = inputs;
    const recipe = JSON.stringify([rootNames, options, projectReferences, !!resolveFrom]);
    const isContinued = earlier?.lineage.server === server && earlier.lineage.recipe === recipe;
    const given = new Set([...rootNames, ...inputs.editedNames]);
    let snapshot = isContinued
      ? earlier.#update(inputs)
      : Snapshot.#create(server, inputs, recipe, given, trees);
    // A component that only an import leads to is not on disk under the name that the compiler knows.
    for (let missing; (missing = snapshot.#missing(inputs)).length > 0;) {
      for (const name of missing) given.add(name);
      const incomplete = snapshot;
      snapshot = Snapshot.#create(server, inputs, recipe, given, trees);
      incomplete.close();
    }
    for (const name of snapshot.names.keys()) {
      if (!isLibraryName(name)) snapshot.#texts.set(name, inputs.scriptOf(name)?.text);
    }
    return snapshot;
  }

  close(): void {
    const { server, imports } = this.lineage;
    if (!server.isAlive) return;
    server.ask(() => {
      this.remote.dispose();
      imports?.release();
    });
  }

  static #create(
    server: Server,
    inputs: ProgramInputs,
    recipe: string,
    given: ReadonlySet<string>,
    trees: Trees,
  ): Snapshot {
    const compilerOptions = nativeOptionsOf(inputs.options, server);
    const imports = inputs.resolveFrom && new Imports(server, inputs, compilerOptions);
    const program = {
      rootFiles: inputs.rootNames.map((name) => nativeNameOf(name, inputs)),
      compilerOptions,
      options: { projectReferences: inputs.projectReferences, moduleResolver: imports?.resolver },
    };
    // We parse while the compiler does, and then while it binds, which its first answer waits for.
    const parse = (names: readonly string[]) => () => {
      for (const name of names) if (!isLibraryName(name)) trees(name);
    };
    const cut = Math.ceil(inputs.rootNames.length * SHARE_BEFORE_BINDING);
    const remote = server.askWhile(
      () =>
        server.api.createSnapshot({
          createPrograms: [program],
          fileSystem: layerOf(given, inputs),
        }),
      parse(inputs.rootNames.slice(0, cut)),
    );
    const [created] = remote.operation.createdPrograms;
    server.askWhile(
      () => created.getProject().checker.getAnyType(),
      parse(inputs.rootNames.slice(cut)),
    );
    return new Snapshot({ server, recipe, imports }, remote, created, textsOf(given, inputs));
  }

  #update(inputs: ProgramInputs): Snapshot {
    const { server, imports } = this.lineage;
    const texts = textsOf([...this.#texts.keys(), ...inputs.editedNames], inputs);
    const changed = [...texts.keys()].filter((name) => texts.get(name) !== this.#texts.get(name));
    if (imports) imports.inputs = inputs;
    const remote = server.ask(() =>
      this.remote.update({ fileSystem: layerOf(changed, inputs), ensurePrograms: true }),
    );
    const program = remote.getProgram(this.program.id);
    if (!program) throw new Error("The compiler has lost a program.");
    return new Snapshot(this.lineage, remote, program, texts);
  }

  /** The files that the compiler has to be given, and was not. Ill-formed UTF-8 it decodes in its own way. */
  #missing(inputs: ProgramInputs): string[] {
    const isGiven = (name: string): boolean => this.#texts.has(name) || isLibraryName(name);
    return [
      ...[...(this.lineage.imports?.components ?? [])].filter((name) => !isGiven(name)),
      ...[...this.names.keys()].filter(
        (name) => !isGiven(name) && inputs.scriptOf(name)?.text.includes("\uFFFD"),
      ),
    ];
  }
}

function textsOf(names: Iterable<string>, inputs: ProgramInputs): Map<string, string | undefined> {
  return new Map(Array.from(names, (name) => [name, inputs.scriptOf(name)?.text]));
}

/** The compiler is given the very texts of the trees, whatever is on disk by now. */
function layerOf(
  names: Iterable<string>,
  inputs: ProgramInputs,
): native.CreateSnapshotParams["fileSystem"] {
  const files: Record<string, string> = {};
  const removedPaths: string[] = [];
  for (const [name, text] of textsOf(names, inputs)) {
    if (text === undefined) removedPaths.push(name);
    else files[nativeNameOf(name, inputs)] = text;
  }
  return { kind: "layer", files, removedPaths };
}
