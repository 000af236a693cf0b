import path from "node:path/posix";
import type ts from "typescript";
import { withoutScriptExtension } from "../../compiler/file-names.js";

/** Bundlers are configured in code, so the folders that they write to are known by custom only. */
const BUILD_FOLDERS =
  /^(?:(?:\.?(?:dist|out|lib|build)(?:[-_.]\w+)?|esm?|cjs|mjs|commonjs|types|typings|dts)\/)*/;
const SOURCE_FOLDERS = ["src", "source", "lib", "."];
const SOURCE_ENDINGS = [".ts", ".tsx", ".mts", ".cts", "/index.ts"];

/**
 * The names that the source of a built file may have, the likeliest first: `src/shapes/index.ts` for
 * `dist/shapes/index.js`. The options are those of the projects in the package's folder.
 */
export function sourceNamesOf(
  built: string,
  folder: string,
  options: readonly ts.CompilerOptions[],
): string[] {
  const stem = withoutScriptExtension(built);
  const tails = [
    ...options
      .flatMap(({ declarationDir, outDir }) => [declarationDir, outDir])
      .flatMap((output) =>
        output && stem.startsWith(`${output}/`) ? path.relative(output, stem) : [],
      ),
    path.relative(folder, stem).replace(BUILD_FOLDERS, ""),
  ];
  const roots = [
    ...options.flatMap(({ rootDir }) => rootDir ?? []),
    ...SOURCE_FOLDERS.map((name) => path.join(folder, name)),
  ];
  return tails
    .flatMap((tail) => roots.map((root) => path.join(root, tail)))
    .flatMap((each) => SOURCE_ENDINGS.map((ending) => each + ending));
}
