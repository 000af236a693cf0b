import type ts from "typescript";
import { cached, remember } from "../../src/core/cached.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";

const INSTALLED = /^(.*\/node_modules\/)((?:@[^/]+\/)?[^/]+)\//;

const foldersByPackage = cached((program: ts.Program): ReadonlyMap<string, ReadonlySet<string>> => {
  const folders = new Map<string, Set<string>>();
  for (const { fileName } of program.getSourceFiles()) {
    const [, folder, name] = INSTALLED.exec(fileName) ?? [];
    if (folder && name) remember(folders, name, () => new Set()).add(folder);
  }
  return folders;
});

/** The name of the class's package, if the program reads it from two places. Two copies of typings are one at run time. */
export function duplicatedPackageOf(
  { declaration }: Entity,
  program: ts.Program,
): string | undefined {
  const name = INSTALLED.exec(declaration.getSourceFile().fileName)?.[2];
  if (name === undefined || name.startsWith("@types/") || name === "typescript") return undefined;
  return (foldersByPackage(program).get(name)?.size ?? 0) > 1 ? name : undefined;
}
