import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import * as tools from "@manypkg/tools";
import { foldersUpFrom, isInNodeModules, isWithin, realPath } from "./paths.js";

export interface WorkspacePackage {
  readonly name: string | undefined;
  readonly folder: string;
}

/** Packages that are developed together. */
export interface Monorepo {
  readonly root: string;
  readonly packages: readonly WorkspacePackage[];
}

/** The files that list packages. Yarn's tool reads the `workspaces` of npm and Bun too. */
const LISTS = [
  ["pnpm-workspace.yaml", "PnpmTool"],
  ["package.json", "YarnTool"],
  ["lerna.json", "LernaTool"],
  ["rush.json", "RushTool"],
] as const;

/** The nearest monorepo at or above a folder, within its repository. It need not be installed. */
export function monorepoAround(folder: string): Monorepo | undefined {
  const above = foldersUpFrom(folder);
  const repository = above.findIndex((each) => fs.existsSync(path.join(each, ".git")));
  for (const root of repository < 0 ? above : above.slice(0, repository + 1)) {
    const packages = packagesListedIn(root);
    if (packages.length > 0) return { root, packages };
  }
  return undefined;
}

/** The innermost package that holds a file. */
export function packageHolding(
  fileName: string,
  { packages }: Monorepo,
): WorkspacePackage | undefined {
  return packages.findLast(({ folder }) => isWithin(folder, fileName));
}

function packagesListedIn(root: string): WorkspacePackage[] {
  for (const [list, tool] of LISTS) {
    const file = path.join(root, list);
    if (!fs.existsSync(file)) continue;
    try {
      if (list === "package.json" && !fs.readFileSync(file, "utf8").includes('"workspaces"'))
        continue;
      // Most projects are one package, and need not wait for this to load.
      const finders = createRequire(import.meta.url)("@manypkg/tools") as typeof tools;
      return finders[tool]
        .getPackagesSync(root)
        .packages.map(({ dir, packageJson }) => ({ name: packageJson.name, folder: realPath(dir) }))
        .filter(({ folder }) => !isInNodeModules(`${folder}/`))
        .sort((a, b) => (a.folder < b.folder ? -1 : 1));
    } catch {
      // The file lists no packages. Their files are then found by their imports alone.
    }
  }
  return [];
}
