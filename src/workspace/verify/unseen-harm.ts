import type { Change } from "../../core/change.js";
import { entityDeclarationsIn } from "../../semantics/hierarchy/members.js";
import { affectedFiles } from "../../semantics/modules/affected.js";
import { ModuleGraph } from "../../semantics/modules/graph.js";
import { harmToComponent, isComponentName } from "../../syntax/components.js";
import { syntaxFaultOf } from "../load-file.js";
import { displayPath } from "../paths.js";
import type { ConfiguredProject } from "../projects.js";
import { isUnreadableName, unlistedImportersOf } from "../unlisted.js";
import type { Workspace } from "../workspace.js";

/** How a change would break a component in a way that no type check of its scripts shows, as a clause. */
export function harmToComponents(
  before: Workspace,
  after: Workspace,
  change: Change,
  home: ConfiguredProject,
): string | undefined {
  const componentsImportedBy = (fileName: string, workspace: Workspace): string[] => {
    const program = workspace.wholeProgramFor(home);
    const file = program.getSourceFile(fileName);
    const imports = file ? ModuleGraph.of(program).importsIn(file) : [];
    return imports.map(({ target }) => target.fileName).filter(isComponentName);
  };
  for (const fileName of change.keys()) {
    const [old = "", edited = ""] = [before, after].map((each) => each.textOf(fileName));
    const harm = isComponentName(fileName) ? harmToComponent(old, edited) : undefined;
    if (harm) return `${harm} (${displayPath(fileName)})`;
    const known = componentsImportedBy(fileName, before);
    const added = componentsImportedBy(fileName, after).find((name) => !known.includes(name));
    if (added) return `${displayPath(fileName)} would have to import from ${displayPath(added)}`;
  }
  return undefined;
}

/** A file that may use the changed classes and cannot be read, as a clause. */
export function unreadableUserOf(
  change: Change,
  workspace: Workspace,
  home: ConfiguredProject,
): string | undefined {
  const program = workspace.wholeProgramFor(home);
  const importers = [...unlistedImportersOf(workspace.layout)];
  if (importers.length === 0) return undefined;
  const affected = affectedFiles(program, [...change.keys()]);
  const classes = [...change.keys()]
    .flatMap((fileName) => program.getSourceFile(fileName) ?? [])
    .flatMap(entityDeclarationsIn)
    .flatMap(({ name }) => name?.text ?? []);
  for (const [fileName, imported] of importers) {
    if (!imported.some((name) => affected.has(name))) continue;
    const words = new Set(workspace.textOf(fileName)?.match(/[\p{ID_Continue}$]+/gu));
    const used = classes.find((name) => words.has(name));
    if (used === undefined) continue;
    const user = `${displayPath(fileName)} uses \`${used}\``;
    if (isUnreadableName(fileName)) return `${user}, and files of its kind cannot be read`;
    const file = program.getSourceFile(fileName);
    const fault = file && syntaxFaultOf(file, program);
    if (fault) return `${user}, and has a syntax error (${fault})`;
  }
  return undefined;
}
