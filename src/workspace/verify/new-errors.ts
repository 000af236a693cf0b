import type { Change, NewError } from "../../core/change.js";
import { Offsets } from "../../edits/offsets.js";
import { affectedFiles } from "../../semantics/modules/affected.js";
import type { ConfiguredProject } from "../projects.js";
import type { Workspace } from "../workspace.js";
import { importsAcrossProjects } from "./boundaries.js";
import { type CompileError, compileErrorsIn } from "./compile-errors.js";
import { withoutOldErrors } from "./match-errors.js";

/**
 * The compile errors that a change brings to any project of the workspace, each checked with its own
 * options. The edited files are checked first, and the others only if those pass.
 */
export function newErrors(
  before: Workspace,
  after: Workspace,
  change: Change,
  home: ConfiguredProject,
): NewError[] {
  const edited = [...change.keys()];
  const program = after.wholeProgramFor(home);
  const crossings = edited.flatMap((fileName) =>
    importsAcrossProjects(fileName, before.projects, before.wholeProgramFor(home), program),
  );
  if (crossings.length > 0) return crossings;

  const affected = affectedFiles(program, edited);
  // A project that imports an affected file lists one too, since importers are affected.
  const projects = after.projects.filter(({ files }) =>
    [...affected].some((fileName) => files.has(fileName)),
  );
  const errorsIn = (workspace: Workspace, fileNames: readonly string[]): CompileError[] =>
    distinct(
      projects.flatMap((project) =>
        fileNames.flatMap((fileName) => compileErrorsIn(workspace.programOf(project), fileName)),
      ),
    );
  const offsets = new Offsets(change);
  const newErrorsIn = (fileNames: readonly string[]): CompileError[] => {
    const errors = errorsIn(after, fileNames);
    return errors.length > 0 ? withoutOldErrors(errorsIn(before, fileNames), errors, offsets) : [];
  };

  // Errors can move between the edited files, so those are compared as one.
  const inEdited = newErrorsIn(edited);
  if (inEdited.length > 0) return inEdited;
  return [...affected]
    .filter((fileName) => !edited.includes(fileName))
    .flatMap((fileName) => newErrorsIn([fileName]));
}

/** Projects that share a file report its errors once each. */
function distinct(errors: readonly CompileError[]): CompileError[] {
  const keyOf = ({ fileName, start, code, message }: CompileError): string =>
    [fileName, start, code, message].join();
  return [...new Map(errors.map((error) => [keyOf(error), error])).values()];
}
