import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import vm from "node:vm";

/**
 * Like `require` for a CommonJS file, but V8's compiled code is kept for the next run. Compiling
 * TypeScript takes a fifth of a small project's check, and Node 20 has no such cache of its own.
 */
export function requireWithCodeCache(file: string): unknown {
  const source = fs.readFileSync(file);
  const cacheFile = cacheFileFor(source);
  const cachedData = cacheFile && fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
  const script = new vm.Script(
    `(function (module, exports, require, __filename, __dirname) {${source.toString()}\n})`,
    { filename: file, cachedData },
  );
  if (cacheFile && (!cachedData || script.cachedDataRejected)) {
    // By then it also holds the functions that were compiled on their first call.
    process.once("exit", () => {
      save(cacheFile, script);
    });
  }
  const module = { exports: {} };
  const run = script.runInThisContext() as (...values: unknown[]) => void;
  run(module, module.exports, createRequire(file), file, path.dirname(file));
  return module.exports;
}

/** Undefined if the user wants no cache, or there is no folder for it that only they can write to. */
function cacheFileFor(source: Buffer): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const user = process.getuid?.();
  const folder = path.join(os.tmpdir(), `polymorph-code-cache-${user ?? "user"}`);
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stats = fs.lstatSync(folder);
    const isPrivate = user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0);
    if (!stats.isDirectory() || !isPrivate) return undefined;
    // By its text, so that all projects with one version of TypeScript share an entry.
    const digest = createHash("sha1").update(source).digest("hex");
    return path.join(folder, `${process.version}-${process.arch}-${digest}`);
  } catch {
    return undefined;
  }
}

function save(cacheFile: string, script: vm.Script): void {
  const draft = `${cacheFile}.${process.pid}`;
  try {
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, cacheFile);
  } catch {
    // The next run is only slower.
  }
}
