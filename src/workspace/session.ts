import fs from "node:fs";
import path from "node:path";
import { isTypeScriptName } from "../compiler/file-names.js";
import { remember } from "../core/cached.js";
import { outputFoldersOf } from "./built-files.js";
import { Layout } from "./layout.js";
import { layoutAround, openWorkspace, type SelectedFile } from "./open.js";
import { displayPath, isDirectory, isWithin } from "./paths.js";
import { configsAbove, type ConfiguredProject } from "./projects.js";
import { Disk, Source } from "./sources.js";
import { UsageError } from "./usage-error.js";
import { Workspace } from "./workspace.js";

/** A file in the present state of its workspace. */
export interface LocatedFile extends SelectedFile {
  readonly workspace: Workspace;
}

interface Home {
  readonly layout: Layout;
  readonly project: ConfiguredProject;
}

/** The kinds of file that can change which files a project has, or what their imports resolve to. */
const SHAPES_LAYOUT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx|json|yaml|lockb?)$/;

/**
 * The workspaces of an editor, which follow its unsaved text and the disk. Every change makes a new
 * `Workspace` and nothing else does, so a result can be cached on one. File names are real paths.
 */
export class Session {
  readonly #disk = new Disk();
  readonly #open = new Map<string, Source>();
  readonly #workspaces = new Map<Layout, Workspace>();
  readonly #homes = new Map<string, Home | UsageError>();
  /** What has changed on disk since `locate` was last called. */
  readonly #saved = new Set<string>();

  /** Where the code lies that has been asked about. */
  get layouts(): Layout[] {
    return [...this.#workspaces.keys()];
  }

  /** Gives a file the text that the editor holds, or with none the text on disk again. */
  setText(fileName: string, text: string | undefined): void {
    const wasOpen = this.#open.has(fileName);
    const before = this.#open.get(fileName) ?? this.#savedSource(fileName);
    if (text === undefined) this.#open.delete(fileName);
    else this.#open.set(fileName, text === before?.text ? before : new Source(text));
    if (wasOpen !== this.#open.has(fileName) && !fs.existsSync(fileName)) this.#forgetLayouts();
    else if (before !== (this.#open.get(fileName) ?? this.#savedSource(fileName))) this.#advance();
  }

  /** Notes that a file or a folder was changed, created or deleted. False for a log, a build or the like. */
  noteSaved(name: string): boolean {
    this.#saved.add(name);
    return this.layouts.some((layout) => layout.ownerOf(name)) || this.#changesLayout(name);
  }

  /** Throws a `UsageError` that says why, if the file is in no usable project. */
  locate(fileName: string): LocatedFile {
    this.#readSaved();
    const home = remember(this.#homes, fileName, () => {
      try {
        return this.#findHome(fileName);
      } catch (error) {
        if (error instanceof UsageError) return error;
        throw error;
      }
    });
    if (home instanceof UsageError) throw home;
    const { layout, project } = home;
    const workspace = remember(
      this.#workspaces,
      layout,
      () => new Workspace(layout, this.#disk, new Map(this.#open)),
    );
    return { workspace, fileName, project };
  }

  /** Lets go of all that is loaded. The editor's texts stay. */
  close(): void {
    this.#forgetLayouts();
    this.#disk.releaseTrees();
  }

  #savedSource(fileName: string): Source | undefined {
    if (this.#disk.refresh([fileName])) this.#advance();
    return this.#disk.source(fileName);
  }

  #advance(): void {
    for (const [layout, workspace] of this.#workspaces) {
      this.#workspaces.set(layout, workspace.withSources(new Map(this.#open)));
      workspace.retire();
    }
  }

  #forgetLayouts(): void {
    for (const workspace of this.#workspaces.values()) workspace.retire();
    this.#workspaces.clear();
    this.#homes.clear();
  }

  #readSaved(): void {
    const names = [...this.#saved];
    this.#saved.clear();
    if (names.some((name) => this.#changesLayout(name))) {
      this.#disk.refresh();
      this.#forgetLayouts();
    } else if (this.#disk.refresh(names)) this.#advance();
  }

  #changesLayout(name: string): boolean {
    const { layouts } = this;
    if (layouts.some((layout) => layout.ownerOf(name))) return !fs.existsSync(name);
    if (layouts.flatMap(outputFoldersOf).some((folder) => isWithin(folder, name))) return false;
    const holdsSources = ({ commandLine }: ConfiguredProject): boolean =>
      commandLine.fileNames.some((each) => each.startsWith(`${name}/`));
    return (
      SHAPES_LAYOUT.test(name) ||
      isDirectory(name) ||
      layouts.some(({ projects }) => projects.some(holdsSources))
    );
  }

  #findHome(fileName: string): Home {
    const [nearest] = configsAbove(path.dirname(fileName));
    const known = homeIn(this.layouts, nearest);
    if (known?.project.files.has(fileName)) return known;

    if (fs.existsSync(fileName)) {
      const { workspace, files } = openWorkspace([fileName], undefined);
      const { configPath } = files[0].project;
      const home = homeIn([...this.layouts, this.#withNewFiles(workspace.layout)], configPath);
      if (home) return home;
    } else if (nearest) {
      const layout = known?.layout ?? this.#withNewFiles(layoutAround(nearest));
      const project = layout.ownerOf(fileName);
      if (project) return { layout, project };
    }
    throw new UsageError(`${displayPath(fileName)} is in no project until it is saved.`);
  }

  /** A file that has never been saved joins the project that takes in the files of its folder. */
  #withNewFiles(layout: Layout): Layout {
    const unsaved = [...this.#open.keys()].filter(
      (name) => isTypeScriptName(name) && !fs.existsSync(name),
    );
    if (unsaved.length === 0) return layout;
    const projects = layout.projects.map((project) => {
      const { commandLine } = project;
      const folders = Object.keys(commandLine.wildcardDirectories ?? {});
      const added = unsaved.filter(
        (name) =>
          layout.nearestTo(name) === project && folders.some((folder) => isWithin(folder, name)),
      );
      const fileNames = [...commandLine.fileNames, ...added];
      return { ...project, commandLine: { ...commandLine, fileNames }, files: new Set(fileNames) };
    });
    return new Layout(projects, layout.monorepo, layout.faults);
  }
}

/** The first of the layouts that has a tsconfig. */
function homeIn(layouts: readonly Layout[], configPath: string | undefined): Home | undefined {
  for (const layout of layouts) {
    const project = layout.projects.find((each) => each.configPath === configPath);
    if (project) return { layout, project };
  }
  return undefined;
}
