import ts from "../compiler/typescript.cjs";
import { remember } from "../core/cached.js";
import type { Change } from "../core/change.js";
import { applyEdits } from "../edits/text-edit.js";
import type { ConfiguredProject } from "./projects.js";
import { createHost, Disk, Source } from "./sources.js";

/** A file that differs from the one on disk. Both contents include the byte-order mark. */
export interface ChangedFile {
  readonly fileName: string;
  readonly before: string;
  readonly after: string;
}

/** Projects that are built together, at one state of their files. An edit makes a new workspace. */
export class Workspace {
  readonly #edited: ReadonlyMap<string, Source>;
  readonly #programs = new Map<string, ts.Program>();
  /** Programs of earlier states, whose resolved imports the next ones reuse. */
  readonly #earlier: Map<string, ts.Program>;

  constructor(
    readonly projects: readonly ConfiguredProject[],
    readonly disk = new Disk(),
    edited: ReadonlyMap<string, Source> = new Map(),
    earlier = new Map<string, ts.Program>(),
  ) {
    this.#edited = edited;
    this.#earlier = earlier;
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
    return this.#program(
      `whole:${project.configPath}`,
      [...new Set([project, ...others].flatMap(({ files }) => [...files]))],
      project.commandLine.options,
      [...others, project].map(({ configPath }) => ({ path: configPath })),
    );
  }

  textOf(fileName: string): string | undefined {
    return sourceReader(this.#edited, this.disk)(fileName)?.text;
  }

  withChange(change: Change): Workspace {
    const edited = new Map(this.#edited);
    for (const [fileName, edits] of change) {
      edited.set(fileName, new Source(applyEdits(this.textOf(fileName) ?? "", edits)));
    }
    const earlier = new Map([...this.#earlier, ...this.#programs]);
    return new Workspace(this.projects, this.disk, edited, earlier);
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
    return remember(this.#programs, key, () => {
      const options = {
        ...projectOptions,
        disableSourceOfProjectReferenceRedirect: false,
        noCheck: false,
      };
      const host = createHost(options, this.projects, sourceReader(this.#edited, this.disk));
      const oldProgram = this.#earlier.get(key);
      this.#earlier.delete(key);
      return ts.createProgram({ rootNames, options, projectReferences, host, oldProgram });
    });
  }
}

/** Holds no workspace, so that a program does not keep the other programs of its state alive. */
function sourceReader(edited: ReadonlyMap<string, Source>, disk: Disk) {
  return (fileName: string): Source | undefined => edited.get(fileName) ?? disk.source(fileName);
}
