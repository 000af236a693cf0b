// Compiles the package into an empty dist/, so that nothing of a deleted source file is shipped.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const tsc = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));
const { status } = spawnSync(process.execPath, [tsc], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

// The command's first file loads these too, and both must see the same state and classes.
const SHARED_WITH_BIN = ["./dist/src/cli/failure.js", "./dist/src/workspace/usage-error.js"];

// Node takes longer to load 200 modules than the rules take on a small project, so each entry is
// replaced by a bundle. The version check stays outside, to run before the other imports.
for (const entry of ["dist/src/eslint/plugin.js", "dist/src/cli/main.js"]) {
  buildSync({
    entryPoints: [entry],
    outfile: entry,
    allowOverwrite: true,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: [
      "./dist/src/eslint/check-typescript.js",
      "./dist/src/compiler/*",
      ...SHARED_WITH_BIN,
    ],
  });
}

const { bin } = JSON.parse(readFileSync("package.json", "utf8")) as { bin: Record<string, string> };
for (const file of Object.values(bin)) if (existsSync(file)) chmodSync(file, 0o755);
