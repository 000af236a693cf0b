// This module decides which TypeScript the others get, so it must import none of them.
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";

/** A package on disk. */
export interface Installed {
  /** The path of its package.json. */
  readonly manifest: string;
  readonly version: string;
}

const OLDEST = "5.4";
const HERE = path.dirname(fileURLToPath(import.meta.url));
const ESTREE = "@typescript-eslint/typescript-estree";

/** The dependencies that lead from a project to the part of the parser that loads TypeScript. */
const ROUTES_TO_PARSER = [
  ["typescript-eslint", ESTREE],
  ["@typescript-eslint/parser", ESTREE],
];

/** The package that code in a folder gets under a name, or under the last of a chain of dependencies. */
export function installedIn(folder: string, ...chain: string[]): Installed | undefined {
  try {
    const manifest = chain.reduce(
      (from, name) => createRequire(from).resolve(`${name}/package.json`),
      path.resolve(folder, "package.json"),
    );
    const { version } = createRequire(manifest)(manifest) as { version: string };
    return { manifest, version };
  } catch {
    return undefined;
  }
}

/** The one that typescript-eslint parses with, since the rules get its nodes and types. */
export function typescriptOfParser(cwd: string): Installed | undefined {
  const loaded = Object.keys(createRequire(import.meta.url).cache).find((file) =>
    file.endsWith(path.join(ESTREE, "dist/index.js")),
  );
  if (loaded) return installedIn(path.dirname(loaded), "typescript");
  // From pnpm's store, every package of a monorepo is in reach, whichever compiler it has.
  const folders = HERE.split(path.sep).includes(".pnpm") ? [cwd, HERE] : [HERE, cwd];
  for (const folder of folders) {
    for (const route of ROUTES_TO_PARSER) {
      const found = installedIn(folder, ...route, "typescript");
      if (found) return found;
    }
  }
  return installedIn(HERE, "typescript");
}

/** The project's own, if it has the classic API, and otherwise the one that this package brings. */
export function typescriptOfProject(folder: string): Installed | undefined {
  const own = installedIn(folder, "typescript");
  return own && !isAtLeast(own.version, "7") ? own : installedIn(HERE, "typescript");
}

/** The classic API of a package. Where it has none to give, `Failure` says what to do. */
export function loadTypeScript(
  installed: Installed | undefined,
  Failure: new (message: string) => Error,
  load: (file: string) => unknown = createRequire(import.meta.url),
): typeof ts {
  const problem = problemWithVersion(installed?.version);
  if (!installed || problem !== undefined) throw new Failure(problem ?? "");
  const entry = createRequire(installed.manifest).resolve(path.dirname(installed.manifest));
  // Each export is a getter, which the checks would call millions of times.
  return { ...(load(entry) as typeof ts) };
}

export function problemWithVersion(version: string | undefined): string | undefined {
  if (version === undefined) {
    return "eslint-plugin-polymorph cannot find TypeScript, which it depends on. Install it again.";
  }
  if (isAtLeast(version, "7")) {
    return (
      `typescript-eslint needs the compiler API of TypeScript 6.0 or earlier, but "typescript" is ${version}.\n` +
      "Install 6.0 under that name and keep 7 beside it as tsc:\n\n" +
      "  npm install --save-dev typescript@npm:@typescript/typescript6 @typescript/native@npm:typescript@7"
    );
  }
  if (!isAtLeast(version, OLDEST)) {
    return `eslint-plugin-polymorph needs TypeScript ${OLDEST} or later, but "typescript" is ${version}. Run:\n\n  npm install --save-dev typescript@6.0`;
  }
  return undefined;
}

export function isAtLeast(version: string, minimum: string): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const [leastMajor = 0, leastMinor = 0] = minimum.split(".").map(Number);
  return major === leastMajor ? minor >= leastMinor : major > leastMajor;
}
