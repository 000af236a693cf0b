import type ts from "typescript";
import type { NewError } from "../../core/change.js";
import { ModuleGraph } from "../../semantics/modules/graph.js";
import { lineOf } from "../../syntax/tree.js";
import { displayPath } from "../paths.js";
import type { ConfiguredProject } from "../projects.js";

/** TypeScript's "File is not listed within the file list of project". */
const NOT_IN_PROJECT = 6307;

/**
 * The imports in an edited file that make its project depend on another for the first time, with no
 * reference to it. The compiler misses those that resolve through a link to a package already built.
 */
export function importsAcrossProjects(
  fileName: string,
  projects: readonly ConfiguredProject[],
  before: ts.Program,
  after: ts.Program,
): NewError[] {
  const ownersOf = (name: string): ConfiguredProject[] =>
    projects.filter(({ files }) => files.has(name));
  const file = after.getSourceFile(fileName);
  if (!file) return [];
  return ModuleGraph.of(after)
    .importsIn(file)
    .flatMap(({ specifier, target }) => {
      const providers = ownersOf(target.fileName);
      const [provider] = providers;
      const stranger = ownersOf(fileName).find(
        (owner) => provider && !providers.some((other) => dependsOn(owner, other, before)),
      );
      if (!stranger || !provider) return [];
      return {
        fileName,
        start: specifier.getStart(),
        line: lineOf(specifier),
        code: NOT_IN_PROJECT,
        message: `'${specifier.text}' belongs to ${displayPath(provider.configPath)}, which ${displayPath(stranger.configPath)} does not reference.`,
      };
    });
}

function dependsOn(
  project: ConfiguredProject,
  other: ConfiguredProject,
  program: ts.Program,
): boolean {
  if (project === other || project.references.includes(other.configPath)) return true;
  return [...project.files].some((fileName) => {
    const file = program.getSourceFile(fileName);
    const imported = file ? ModuleGraph.of(program).importsIn(file) : [];
    return imported.some(
      ({ target: { fileName: name } }) => other.files.has(name) && !project.files.has(name),
    );
  });
}
