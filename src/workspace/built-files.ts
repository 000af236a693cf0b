import { isDeclarationName, isJavaScriptName } from "../compiler/file-names.js";
import ts from "../compiler/typescript.cjs";
import { sourceNamesOf } from "../semantics/modules/built-names.js";
import type { Layout } from "./layout.js";
import type { WorkspacePackage } from "./packages.js";
import { isWithin } from "./paths.js";

/** The source of a file that a package's build writes, or would write. */
export function sourceInPackage(
  built: string,
  { folder }: WorkspacePackage,
  { projects }: Layout,
): string | undefined {
  if (!isDeclarationName(built) && !isJavaScriptName(built)) return undefined;
  const options = projects
    .filter(({ configPath }) => isWithin(folder, configPath))
    .map(({ commandLine }) => commandLine.options);
  return sourceNamesOf(built, folder, options).find((name) => ts.sys.fileExists(name));
}

/** The folders that the compiler writes to, unless they hold sources too. */
export function outputFoldersOf({ projects }: Layout): string[] {
  return projects.flatMap(({ commandLine: { options, fileNames } }) =>
    [options.outDir, options.declarationDir].flatMap((folder) =>
      folder && !fileNames.some((name) => isWithin(folder, name)) ? folder : [],
    ),
  );
}
