import fs from "node:fs";
import path from "node:path/posix";
import { outputFoldersOf } from "../workspace/built-files.js";
import type { Layout } from "../workspace/layout.js";
import { foldersUpFrom, isDirectory } from "../workspace/paths.js";
import { messageOf } from "../workspace/usage-error.js";
import type { Log } from "./log.js";

/**
 * Watches the folders of the projects. Node's recursive watcher cannot leave out
 * node_modules, and on Linux takes one of the system's few watches for every file.
 */
export class Watcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  /** The watched folders whose subfolders are watched too. */
  readonly #trees = new Set<string>();
  readonly #followed = new WeakSet<Layout>();
  readonly #outputs = new Set<string>();

  constructor(
    private readonly onChange: (name: string) => void,
    private readonly log: Log,
  ) {}

  /** Watches a file's projects, and the folders above it, where a tsconfig may appear or be mended. */
  follow(fileName: string, layout: Layout | undefined, root: string | undefined): void {
    const above = foldersUpFrom(path.dirname(fileName));
    const tops = [root, layout?.monorepo?.root];
    const top = above.findLastIndex(
      (folder) => tops.includes(folder) || fs.existsSync(`${folder}/tsconfig.json`),
    );
    for (const folder of above.slice(0, top + 1)) this.#watch(folder);
    if (layout && !this.#followed.has(layout)) this.#watchProjects(layout);
  }

  close(): void {
    for (const folder of this.#watchers.keys()) this.#forget(folder);
  }

  /** Their sources, their tsconfigs and those that they extend. */
  #watchProjects(layout: Layout): void {
    this.#followed.add(layout);
    for (const folder of outputFoldersOf(layout)) this.#outputs.add(folder);
    for (const { configPath, commandLine } of layout.projects) {
      const { wildcardDirectories = {}, fileNames, options } = commandLine;
      const { extendedSourceFiles = [] } = (options.configFile ?? {}) as {
        extendedSourceFiles?: string[];
      };
      for (const folder of [path.dirname(configPath), ...Object.keys(wildcardDirectories)]) {
        this.#watchTree(folder);
      }
      for (const name of [...fileNames, ...extendedSourceFiles]) this.#watch(path.dirname(name));
    }
  }

  /** Watches what lies directly in a folder. */
  #watch(folder: string): void {
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = fs.watch(folder, { persistent: false }, (event, name) => {
        if (name) this.#heed(folder, event, path.join(folder, name));
      });
      watcher.on("error", () => {
        this.#forget(folder);
      });
      this.#watchers.set(folder, watcher);
    } catch (error) {
      if (fs.existsSync(folder)) this.log.note(`Cannot watch the disk: ${messageOf(error)}.`);
    }
  }

  #heed(folder: string, event: fs.WatchEventType, name: string): void {
    // A watch stays with the folder that it was set on, not with a new one of the same name.
    if (event === "rename" && this.#watchers.has(name)) this.#forget(name);
    if (this.#trees.has(folder) && this.#isSourceFolder(name)) this.#watchTree(name);
    this.onChange(name);
  }

  #watchTree(folder: string): void {
    if (this.#trees.has(folder)) return;
    this.#watch(folder);
    // A package manager writes a list there when it has finished.
    if (!this.#watchers.has(folder) || path.basename(folder) === "node_modules") return;
    this.#trees.add(folder);
    for (const name of foldersIn(folder).filter((each) => this.#isSourceFolder(each))) {
      this.#watchTree(name);
    }
  }

  #isSourceFolder(name: string): boolean {
    return !path.basename(name).startsWith(".") && !this.#outputs.has(name) && isDirectory(name);
  }

  #forget(top: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!`${folder}/`.startsWith(`${top}/`)) continue;
      watcher.close();
      this.#watchers.delete(folder);
      this.#trees.delete(folder);
    }
  }
}

/** Links are not followed, since they can form circles. */
function foldersIn(folder: string): string[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => path.join(folder, name));
  } catch {
    return [];
  }
}
