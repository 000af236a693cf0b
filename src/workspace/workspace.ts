import ts from "../compiler/typescript.cjs";
import { buildProgram, retireProgram, reuseProgram } from "../compiler/programs.js";
import type { Change } from "../core/change.js";
import { applyEdits } from "../edits/text-edit.js";
import type { Layout } from "./layout.js";
import type { ConfiguredProject } from "./projects.js";
import { Disk, readerFor, Source } from "./sources.js";
import { inferredProjectsOf } from "./unlisted.js";

/** A file that differs from the one on disk. Both contents include the byte-order mark. */
export interface ChangedFile {
  readonly fileName: string;
  readonly before: string;
  readonly after: string;
}

const PLACES = new Set([
  "configFilePath",
  "rootDir",
  "outDir",
  "declarationDir",
  "tsBuildInfoFile",
]);

/** Projects that are built together, at one state of their files. An edit makes a new workspace. */
export class Workspace {
  readonly #edited: ReadonlyMap<string, Source>;
  readonly #programs = new Map<string, ts.Program>();
  /** Programs of earlier states, whose resolved imports the next ones reuse. */
  readonly #earlier: Map<string, ts.Program>;
  /** A change that is being tried out, or a state that has passed. Its programs may have to be rebuilt. */
  #isSpare = false;

  constructor(
    readonly layout: Layout,
    readonly disk = new Disk(),
    edited: ReadonlyMap<string, Source> = new Map(),
    earlier = new Map<string, ts.Program>(),
  ) {
    this.#edited = edited;
    this.#earlier = earlier;
  }

  /** The configured projects, and those made up for files that import them and are in no tsconfig. */
  get projects(): readonly ConfiguredProject[] {
    return [...this.layout.projects, ...inferredProjectsOf(this.layout)];
  }

  /** The project as `tsc` sees it. Only its own files can be type-checked in it. */
  programOf({ configPath, commandLine }: ConfiguredProject): ts.Program {
    const { fileNames, options, projectReferences = [] } = commandLine;
    return this.#program(configPath, fileNames, options, projectReferences);
  }

  /**
   * The files of all projects under the options of one, so that a hierarchy includes the subclasses
   * in packages that this project does not import. Each file resolves imports as its own project does.
   */
  wholeProgramFor(project: ConfiguredProject): ts.Program {
    const compiled = this.projects.filter(({ files }) => files.size > 0);
    if (compiled.every((other) => other === project)) return this.programOf(project);
    const others = compiled.filter((other) => other !== project);
    const { options } = project.commandLine;
    const configured = [...others, project].filter((each) => this.layout.projects.includes(each));
    return this.#program(
      // Packages that differ only in their folders share one program.
      JSON.stringify(options, (name, value: unknown) => (PLACES.has(name) ? undefined : value)),
      [...new Set([project, ...others].flatMap(({ files }) => [...files]))],
      configured.length < compiled.length ? { ...options, allowJs: true } : options,
      configured.map(({ configPath }) => ({ path: configPath })),
    );
  }

  /** Lets go of the programs, so that a run over many packages holds one at a time. */
  release(): void {
    for (const program of this.#programs.values()) retireProgram(program, "spent");
    this.#programs.clear();
    this.disk.releaseTrees();
  }

  /** Notes that this state will soon be of no interest, so that its programs can make room for others. */
  retire(): void {
    this.#isSpare = true;
    for (const program of this.#programs.values()) retireProgram(program, "spare");
  }

  textOf(fileName: string): string | undefined {
    return sourceReader(this.#edited, this.disk)(fileName)?.text;
  }

  withChange(change: Change): Workspace {
    const edited = new Map(this.#edited);
    for (const [fileName, edits] of change) {
      edited.set(fileName, new Source(applyEdits(this.textOf(fileName) ?? "", edits)));
    }
    const changed = this.withSources(edited);
    changed.retire();
    return changed;
  }

  /** The next state, in which these files alone differ from those on disk. */
  withSources(edited: ReadonlyMap<string, Source>): Workspace {
    const earlier = new Map([...this.#earlier, ...this.#programs]);
    return new Workspace(this.layout, this.disk, edited, earlier);
  }

  /** How the files differ from those on disk, sorted by name. */
  changes(): ChangedFile[] {
    return [...this.#edited]
      .flatMap(([fileName, { text }]) => {
        const saved = this.disk.savedFile(fileName);
        if (!saved || saved.text === text) return [];
        return { fileName, before: saved.mark + saved.text, after: saved.mark + text };
      })
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
  }

  #program(
    key: string,
    rootNames: readonly string[],
    projectOptions: ts.CompilerOptions,
    projectReferences: readonly ts.ProjectReference[],
  ): ts.Program {
    const known = this.#programs.get(key);
    if (known && reuseProgram(known)) return known;
    const options = {
      ...projectOptions,
      disableSourceOfProjectReferenceRedirect: false,
      noCheck: false,
      // Without this the compiler takes no component.
      allowNonTsExtensions: true,
    };
    const inputs = { rootNames, options, projectReferences };
    const reader = readerFor(inputs, this.layout, sourceReader(this.#edited, this.disk));
    reader.host.fileExists = existenceTest(this.#edited);
    const program = buildProgram({
      ...inputs,
      ...reader,
      editedNames: [...this.#edited.keys()],
      oldProgram: this.#earlier.get(key),
    });
    this.#earlier.delete(key);
    this.#programs.set(key, program);
    if (this.#isSpare) retireProgram(program, "spare");
    return program;
  }
}

/** Holds no workspace, so that a program does not keep the other programs of its state alive. */
function sourceReader(edited: ReadonlyMap<string, Source>, disk: Disk) {
  return (fileName: string): Source | undefined => edited.get(fileName) ?? disk.source(fileName);
}

/** An editor's new file can be imported before it is saved. */
function existenceTest(edited: ReadonlyMap<string, Source>) {
  return (fileName: string): boolean => edited.has(fileName) || ts.sys.fileExists(fileName);
}
