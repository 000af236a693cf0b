import fs from "node:fs";
import path from "node:path";
import { isDeclarationName } from "../compiler/file-names.js";
import ts from "../compiler/typescript.cjs";
import { isOwnedFile } from "../semantics/hierarchy/ownership.js";
import { Layout } from "./layout.js";
import { type Monorepo, monorepoAround, type WorkspacePackage } from "./packages.js";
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
  /** The tsconfig, what it references, those of a root that references it, and the monorepo's. */
  readonly workspace: Workspace;
  /** The source files at or below the paths, sorted by name. */
  readonly files: readonly [SelectedFile, ...SelectedFile[]];
  /** The folder that the user expects to be covered, if they named no path. */
  readonly scope: string;
}

/**
 * Loads the tsconfig given with `--project`, or else the nearest one that covers the paths, and
 * beside it the packages of the monorepo. Without paths, it selects every source file of that
 * project, of those it references and of the packages below it.
 */
export function openWorkspace(paths: readonly string[], project: string | undefined): Selection {
  const targets = paths.map(resolveArgument);
  const named = project === undefined ? undefined : namedConfig(project);
  const [start = "."] = named ? [named] : paths;
  const folder = realPath(isDirectory(start) ? start : path.dirname(start));
  const reader = new ProjectReader();
  const monorepo = monorepoAround(folder);
  const { usable, faults } = projectsOfPackages(monorepo, reader);
  const configs = named ? [named] : configsAbove(folder);

  let fault: string | undefined;
  for (const configPath of configs.length > 0 ? configs : [undefined]) {
    const own = configPath ? reader.withReferences(configPath) : [];
    const related = reader.withSiblings(own);
    assertUsable(related);
    const scope = configPath ? path.dirname(configPath) : folder;
    const packages = usable.filter(
      (other) => !named && (targets.length > 0 || isWithin(scope, other.configPath)),
    );
    // A root that names no files of its own is there for the packages to extend.
    const isBase = scope === monorepo?.root && !namesItsFiles(own[0]);
    const projects = [...new Set(isBase ? [...packages, ...own] : [...own, ...packages])];
    const all = [...new Set([...projects, ...related, ...usable])];
    const workspace = new Workspace(new Layout(all, monorepo, faults));
    const files = select(workspace, projects, targets);
    const missed = targets.find((target) => !files.some((file) => isAt(target, file)));
    const [first, ...rest] = files;
    if (first && missed === undefined) return { workspace, files: [first, ...rest], scope };
    fault ??= configPath
      ? describeMiss(missed, configPath)
      : (faults.find((each) => isWithin(folder, each.configPath))?.fault ??
        describeLack(missed ?? folder));
    if (targets.length === 0) break;
  }
  throw new UsageError(fault);
}

/** A tsconfig with the projects that references tie it to, and the packages of its monorepo. */
export function layoutAround(configPath: string): Layout {
  const reader = new ProjectReader();
  const monorepo = monorepoAround(path.dirname(configPath));
  const { usable, faults } = projectsOfPackages(monorepo, reader);
  return new Layout(
    [...new Set([...reader.withSiblings(reader.withReferences(configPath)), ...usable])],
    monorepo,
    faults,
  );
}

/** One package's broken tsconfig must not stop the work on the others. */
function projectsOfPackages(
  monorepo: Monorepo | undefined,
  reader: ProjectReader,
): { usable: ConfiguredProject[]; faults: Layout["faults"] } {
  const configs = (monorepo?.packages ?? []).flatMap(configsOfPackage);
  const projects = [...new Set(configs.flatMap((each) => reader.withReferences(each)))];
  return {
    usable: projects.filter(({ fault }) => fault === undefined),
    faults: projects.flatMap(({ configPath, fault }) => (fault ? { configPath, fault } : [])),
  };
}

/** Its own tsconfig, or else those of its parts. */
function configsOfPackage({ folder }: WorkspacePackage): string[] {
  const own = `${folder}/tsconfig.json`;
  if (fs.existsSync(own)) return [own];
  return ts.sys.readDirectory(
    folder,
    [".json"],
    ["dist"],
    ["*/tsconfig.json", "*/*/tsconfig.json"],
  );
}

function namesItsFiles(project: ConfiguredProject | undefined): boolean {
  const raw: unknown = project?.commandLine.raw;
  return typeof raw === "object" && !!raw && ("include" in raw || "files" in raw);
}

function namedConfig(argument: string): string {
  const config = isDirectory(argument) ? path.join(argument, "tsconfig.json") : argument;
  return resolveArgument(config);
}

function describeLack(target: string): string {
  const folder = isDirectory(target) ? target : path.dirname(target);
  const place = folder === realPath(".") ? "the current folder" : displayPath(folder);
  return `there is no tsconfig.json in ${place} or above it. Create one, or name one with --project.`;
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
    // Among packages, only one that names its entry points is worth a program just for this.
    const folder = path.dirname(project.configPath);
    const isOfMany = !!workspace.layout.monorepo;
    if (isOfMany && Object.keys(project.commandLine.wildcardDirectories ?? {}).length > 0) continue;
    const program = workspace.programOf(project);
    const owned = program.getSourceFiles().filter((file) => isOwnedFile(file, program));
    add(
      project,
      owned.map(({ fileName }) => fileName).filter((name) => !isOfMany || isWithin(folder, name)),
    );
  }
  return [...selected.values()].sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
}

function isSource(fileName: string): boolean {
  return !fileName.endsWith(".json") && !isDeclarationName(fileName) && fs.existsSync(fileName);
}
