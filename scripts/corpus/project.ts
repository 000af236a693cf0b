import fs from "node:fs";
import path from "node:path";
import { CACHE, cachedFolder, install, writeJson } from "./install.js";
import type { CorpusPackage } from "./packages.js";
import { extractSources } from "./source-maps.js";

const SHARED_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2022", "dom"],
  types: [],
  useDefineForClassFields: false,
  skipLibCheck: true,
  noEmit: true,
};

/**
 * Writes a package's sources into `folder` as a project of their own. Left under `node_modules` they
 * would count as a library, which the rules skip.
 */
export function layOut(corpusPackage: CorpusPackage, folder: string): void {
  const { name, dependencies, folders, compilerOptions, exclude } = corpusPackage;
  const modules = install(name, dependencies);
  for (const [target, origin] of Object.entries(folders)) {
    if (typeof origin !== "string") {
      extractSources(modules, origin, path.join(folder, target));
      continue;
    }
    fs.cpSync(path.join(modules, origin), path.join(folder, target), {
      recursive: true,
      // A package's own tsconfig files refer to others that it does not ship.
      filter: (file) => !/^tsconfig.*\.json$/.test(path.basename(file)),
    });
  }
  fs.symlinkSync(modules, path.join(folder, "node_modules"), "junction");
  writeJson(path.join(folder, "package.json"), { private: true, type: "module" });
  writeJson(path.join(folder, "tsconfig.json"), {
    compilerOptions: { ...SHARED_OPTIONS, ...compilerOptions },
    include: Object.keys(folders),
    exclude,
  });
}

/** The folder of a package's project. It is shared between runs, so nothing may write to it. */
export function sharedProject(corpusPackage: CorpusPackage): string {
  const modules = install(corpusPackage.name, corpusPackage.dependencies);
  const recipe = [modules, SHARED_OPTIONS, corpusPackage];
  return cachedFolder(`projects/${corpusPackage.name}`, recipe, (draft) => {
    layOut(corpusPackage, draft);
  });
}

/** Calls `use` with a new, empty folder, and removes the folder afterwards. */
export function withScratchFolder<T>(use: (folder: string) => T): T {
  fs.mkdirSync(CACHE, { recursive: true });
  const folder = fs.mkdtempSync(path.join(CACHE, "scratch-"));
  try {
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
