import fs from "node:fs";
import path from "node:path";
import { isOwnedFile } from "../semantics/hierarchy/ownership.js";
import {
  displayPath,
  isDirectory,
  isInNodeModules,
  isWithin,
  realPath,
  resolveArgument,
} from "./paths.js";
import { assertUsable, configsAbove, type ConfiguredProject, ProjectReader } from "./projects.js";
import { UsageError } from "./usage-error.js";
import { Workspace } from "./workspace.js";

export interface SelectedFile {
  /** The name that the project's program knows it by. */
  readonly fileName: string;
  readonly project: ConfiguredProject;
}

export interface Selection {
  /** The tsconfig, what it references, and the other projects of a root that references it. */
  readonly workspace: Workspace;
  /** The source files at or below the paths, sorted by name. */
  readonly files: readonly [SelectedFile, ...SelectedFile[]];
}

/**
 * Loads the tsconfig given with `--project`, or else the nearest one that covers the paths.
 * Without paths, it selects every source file of that project and of those it references.
 */
export function openWorkspace(paths: readonly string[], project: string | undefined): Selection {
  const targets = paths.map(resolveArgument);
  const reader = new ProjectReader();
  let fault: string | undefined;
  for (const configPath of project === undefined ? nearestConfigs(paths) : [namedConfig(project)]) {
    const projects = reader.withReferences(configPath);
    const all = reader.withSiblings(projects);
    assertUsable(all);
    const workspace = new Workspace(all);
    const files = select(workspace, projects, targets);
    const missed = targets.find((target) => !files.some((file) => isAt(target, file)));
    const [first, ...rest] = files;
    if (first && missed === undefined) return { workspace, files: [first, ...rest] };
    fault ??= describeMiss(missed, configPath);
    if (targets.length === 0) break;
  }
  throw new UsageError(fault);
}

function namedConfig(argument: string): string {
  const config = isDirectory(argument) ? path.join(argument, "tsconfig.json") : argument;
  return resolveArgument(config);
}

function nearestConfigs([first = "."]: readonly string[]): string[] {
  const folder = realPath(isDirectory(first) ? first : path.dirname(first));
  const configs = configsAbove(folder);
  if (configs.length > 0) return configs;
  const place = folder === realPath(".") ? "the current folder" : displayPath(folder);
  throw new UsageError(
    `there is no tsconfig.json in ${place} or above it. Create one, or name one with --project.`,
  );
}

function describeMiss(target: string | undefined, configPath: string): string {
  const config = displayPath(configPath);
  if (target === undefined) return `${config} includes no source files.`;
  const name = displayPath(target);
  if (isInNodeModules(target)) return `${name} is in node_modules, which is never changed.`;
  const fault = isDirectory(target) ? "holds no source file" : "is not a source file";
  return `${name} ${fault} of ${config}. Include it there, or name its tsconfig with --project.`;
}

function isAt(target: string, { fileName }: SelectedFile): boolean {
  return isWithin(target, fileName) || isWithin(target, realPath(fileName));
}

/** A file belongs to the first project that lists it, or else to the first that imports it. */
function select(
  workspace: Workspace,
  projects: readonly ConfiguredProject[],
  targets: readonly string[],
): SelectedFile[] {
  const selected = new Map<string, SelectedFile>();
  const add = (project: ConfiguredProject, fileNames: Iterable<string>): void => {
    for (const fileName of fileNames) {
      const file = { fileName, project };
      if (selected.has(fileName) || !isSource(fileName)) continue;
      if (targets.length === 0 || targets.some((target) => isAt(target, file))) {
        selected.set(fileName, file);
      }
    }
  };
  for (const project of projects) add(project, project.files);

  const isComplete = targets.length > 0 && targets.every((target) => selected.has(target));
  // A composite project has to list all its files.
  const importing = projects.filter(({ commandLine }) => !commandLine.options.composite);
  for (const project of isComplete ? [] : importing) {
    const program = workspace.programOf(project);
    const owned = program.getSourceFiles().filter((file) => isOwnedFile(file, program));
    add(
      project,
      owned.map(({ fileName }) => fileName),
    );
  }
  return [...selected.values()].sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
}

function isSource(fileName: string): boolean {
  return !/\.(?:json|d\.(?:[cm]|\w+\.)?ts)$/.test(fileName) && fs.existsSync(fileName);
}
