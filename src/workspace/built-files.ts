import path from "node:path/posix";
import ts from "../compiler/typescript.cjs";
import type { Layout } from "./layout.js";
import type { WorkspacePackage } from "./packages.js";
import { isWithin } from "./paths.js";

/** Bundlers are configured in code, so the folders that they write to are known by custom only. */
const BUILD_FOLDERS =
  /^(?:(?:\.?(?:dist|out|lib|build)(?:[-_.]\w+)?|esm?|cjs|mjs|commonjs|types|typings|dts)\/)*/;
const SOURCE_FOLDERS = ["src", "source", "lib", "."];
const BUILT_EXTENSION = /\.(?:d\.[cm]?ts|[cm]?js)$/;

/** The source of a file that a package's build writes, or would write. */
export function sourceOfBuiltFile(
  built: string,
  { folder }: WorkspacePackage,
  { projects }: Layout,
): string | undefined {
  if (!BUILT_EXTENSION.test(built)) return undefined;
  const stem = built.replace(BUILT_EXTENSION, "");
  const options = projects
    .filter(({ configPath }) => isWithin(folder, configPath))
    .map(({ commandLine }) => commandLine.options);
  const tails = [
    ...options
      .flatMap(({ declarationDir, outDir }) => [declarationDir, outDir])
      .flatMap((output) => (output && isWithin(output, stem) ? path.relative(output, stem) : [])),
    path.relative(folder, stem).replace(BUILD_FOLDERS, ""),
  ];
  const roots = [
    ...options.flatMap(({ rootDir }) => rootDir ?? []),
    ...SOURCE_FOLDERS.map((name) => path.join(folder, name)),
  ];
  return tails
    .flatMap((tail) => roots.map((root) => path.join(root, tail)))
    .flatMap((each) => [".ts", ".tsx", ".mts", ".cts", "/index.ts"].map((end) => each + end))
    .find((each) => ts.sys.fileExists(each));
}

/** The folders that the compiler writes to, unless they hold sources too. */
export function outputFoldersOf({ projects }: Layout): string[] {
  return projects.flatMap(({ commandLine: { options, fileNames } }) =>
    [options.outDir, options.declarationDir].flatMap((folder) =>
      folder && !fileNames.some((name) => isWithin(folder, name)) ? folder : [],
    ),
  );
}
