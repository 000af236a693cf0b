import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { hasModifier } from "../../syntax/expressions.js";

/** The declaration files that stand in for the sources of referenced projects. */
const referencedOutputsOf = cached((program: ts.Program): ReadonlySet<string> => {
  const outputs = new Set<string>();
  const projects = new Set(program.getResolvedProjectReferences());
  for (const project of projects) {
    if (!project) continue;
    const { commandLine, references = [] } = project;
    for (const source of commandLine.fileNames) {
      for (const output of ts.getOutputFileNames(commandLine, source, false)) outputs.add(output);
    }
    for (const reference of references) projects.add(reference);
  }
  return outputs;
});

export function isOwnedFile(file: ts.SourceFile, program: ts.Program): boolean {
  if (file.isDeclarationFile) return referencedOutputsOf(program).has(file.fileName);
  // A linked package counts as external too, but its real path is outside node_modules.
  return (
    !file.fileName.includes("/node_modules/") || !program.isSourceFileFromExternalLibrary(file)
  );
}

export function isOwnedNode(node: ts.Node, program: ts.Program): boolean {
  const file = node.getSourceFile();
  return isOwnedFile(file, program) && (file.isDeclarationFile || !isAmbient(node));
}

/** Inside a `declare`: a description of code that lives elsewhere. */
function isAmbient(node: ts.Node): boolean {
  return !!ts.findAncestor(
    node,
    (ancestor) =>
      (ts.isClassDeclaration(ancestor) ||
        ts.isModuleDeclaration(ancestor) ||
        ts.isFunctionDeclaration(ancestor)) &&
      hasModifier(ancestor, ts.ModifierFlags.Ambient),
  );
}
