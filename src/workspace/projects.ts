import fs from "node:fs";
import path from "node:path";
import { configErrorOf } from "../compiler/programs.js";
import ts from "../compiler/typescript.cjs";
import { remember } from "../core/cached.js";
import { COMPONENT_EXTENSIONS } from "../syntax/components.js";
import { displayPath, foldersUpFrom, withSlashes } from "./paths.js";
import { UsageError } from "./usage-error.js";

/** One tsconfig file, read with all that it extends. */
export interface ConfiguredProject {
  readonly configPath: string;
  readonly commandLine: ts.ParsedCommandLine;
  /** The files that it lists. Its program also holds those that they import. */
  readonly files: ReadonlySet<string>;
  /** The tsconfig files that it references directly. */
  readonly references: readonly string[];
  /** What makes it unusable, as a message. */
  readonly fault: string | undefined;
}

const COMPONENTS = COMPONENT_EXTENSIONS.map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

/** Every `tsconfig.json` in the folder or above it, nearest first. */
export function configsAbove(folder: string): string[] {
  return foldersUpFrom(folder)
    .map((ancestor) => withSlashes(path.join(ancestor, "tsconfig.json")))
    .filter((config) => ts.sys.fileExists(config));
}

/** Reads tsconfig files, each once, and follows their references. */
export class ProjectReader {
  readonly #projects = new Map<string, ConfiguredProject>();

  /** The project and all that it references, nearest first. */
  withReferences(configPath: string): ConfiguredProject[] {
    const reached = new Set([this.#read(configPath)]);
    for (const { references } of reached) {
      for (const reference of references) reached.add(this.#read(reference));
    }
    return [...reached];
  }

  /** The projects, and after them the others of each tsconfig above that references one of them. */
  withSiblings(projects: readonly ConfiguredProject[]): ConfiguredProject[] {
    const all = new Set(projects);
    const folder = path.dirname(projects[0]?.configPath ?? ".");
    for (const config of configsAbove(folder)) {
      const listed = this.withReferences(config);
      if (projects[0] && listed.includes(projects[0])) listed.forEach((other) => all.add(other));
    }
    return [...all];
  }

  #read(configPath: string): ConfiguredProject {
    return remember(this.#projects, configPath, () => readProject(configPath));
  }
}

export function assertUsable(projects: readonly ConfiguredProject[]): void {
  const fault = projects.find((project) => project.fault)?.fault;
  if (fault) throw new UsageError(fault);
}

function readProject(configPath: string): ConfiguredProject {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const parsed = fs.existsSync(configPath)
    ? ts.getParsedCommandLineOfConfigFile(
        configPath,
        undefined,
        host,
        undefined,
        undefined,
        COMPONENTS,
      )
    : undefined;
  const commandLine = parsed ?? { options: {}, fileNames: [], errors: [] };
  return {
    configPath,
    commandLine,
    files: new Set(commandLine.fileNames),
    references: commandLine.projectReferences?.map(ts.resolveProjectReferencePath) ?? [],
    fault: parsed ? faultOf(parsed, configPath) : `cannot read ${displayPath(configPath)}.`,
  };
}

function faultOf(commandLine: ts.ParsedCommandLine, configPath: string): string | undefined {
  const error = configErrorOf(commandLine, configPath);
  if (!error) return undefined;
  const { file, start = 0, messageText } = error;
  const place = file
    ? `${displayPath(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
    : displayPath(configPath);
  return `${place}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
}
