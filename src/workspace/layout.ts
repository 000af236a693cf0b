import path from "node:path";
import { cached, remember } from "../core/cached.js";
import type { Monorepo } from "./packages.js";
import { foldersUpFrom } from "./paths.js";
import type { ConfiguredProject } from "./projects.js";

/** Where the code of a workspace lies. Edits do not change it. */
export class Layout {
  readonly #byFolder = new Map<string, ConfiguredProject[]>();
  #owners: Map<string, ConfiguredProject> | undefined;

  constructor(
    readonly projects: readonly ConfiguredProject[],
    readonly monorepo?: Monorepo,
    /** What is wrong with the tsconfigs of packages that are left out for it. */
    readonly faults: readonly { readonly configPath: string; readonly fault: string }[] = [],
  ) {
    for (const project of projects.filter(({ files }) => files.size > 0)) {
      remember(this.#byFolder, path.dirname(project.configPath), () => []).push(project);
    }
  }

  /** The first project that lists a file. */
  ownerOf(fileName: string): ConfiguredProject | undefined {
    this.#owners ??= new Map(
      this.projects
        .toReversed()
        .flatMap((project) => Array.from(project.files, (name) => [name, project] as const)),
    );
    return this.#owners.get(fileName);
  }

  /** A file that a project lists in a folder, by preference one of `home`. */
  listedFileIn(folder: string, home: ConfiguredProject | undefined): string | undefined {
    for (const project of home ? [home, ...this.projects] : this.projects) {
      const found = filesByFolder(project).get(folder);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** The project whose options suit a file: its owner, or else the one in the nearest folder above. */
  nearestTo(fileName: string): ConfiguredProject | undefined {
    return (
      this.ownerOf(fileName) ??
      foldersUpFrom(path.dirname(fileName)).flatMap((folder) => this.#byFolder.get(folder) ?? [])[0]
    );
  }
}

const filesByFolder = cached(
  ({ files }: ConfiguredProject) =>
    new Map(Array.from(files, (name) => [path.dirname(name), name])),
);
