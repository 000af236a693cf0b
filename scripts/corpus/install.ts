import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { packageRoot } from "../../src/core/package.js";

/** Where installed packages and the projects made from them are kept. */
export const CACHE = path.resolve(
  process.env.POLYMORPH_CACHE ?? fileURLToPath(new URL(".cache", packageRoot)),
);

/**
 * A folder under the cache that `build` fills once for each `recipe`. It appears complete or not at
 * all, so an interrupted run leaves nothing that the next one would trust.
 */
export function cachedFolder(
  name: string,
  recipe: unknown,
  build: (folder: string) => void,
): string {
  const digest = createHash("sha256").update(JSON.stringify(recipe)).digest("hex").slice(0, 8);
  const folder = path.join(CACHE, `${name}-${digest}`);
  if (fs.existsSync(folder)) return folder;

  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-draft-`);
  try {
    build(draft);
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** Installs packages at exact versions, running none of their scripts. Returns their `node_modules`. */
export function install(name: string, dependencies: Readonly<Record<string, string>>): string {
  const folder = cachedFolder(`installed/${name}`, dependencies, (draft) => {
    console.error(`Installing ${name}`);
    writeJson(path.join(draft, "package.json"), { private: true, dependencies });
    execSync("npm install --ignore-scripts --no-audit --no-fund --loglevel=error", {
      cwd: draft,
      stdio: ["ignore", "ignore", "inherit"],
    });
  });
  return path.join(folder, "node_modules");
}

export function writeJson(file: string, value: unknown): void {
  fs.writeFileSync(file, `${JSON.stringify(value, undefined, 2)}\n`);
}
