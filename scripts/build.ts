// Compiles the package into an empty dist/, so that nothing of a deleted source file is shipped.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

const tsc = fileURLToPath(
  new URL("bin/tsc", import.meta.resolve("@typescript/native/package.json")),
);
const { status } = spawnSync(process.execPath, [tsc], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

// The command's first file loads these too, and both must see the same state and classes.
const SHARED_WITH_BIN = [
  "./dist/src/cli/failure.js",
  "./dist/src/workspace/usage-error.js",
  "./dist/src/compiler/failure.js",
];

/**
 * Gives every module of a bundle the TypeScript that `choice` exports. That takes in ts-api-utils,
 * since an installed copy would load whichever TypeScript lies beside it, be it 7.
 */
function useTypeScript(choice: string): Plugin {
  const utilities = fileURLToPath(import.meta.resolve("ts-api-utils"));
  const licence = readFileSync("node_modules/ts-api-utils/LICENSE.md", "utf8");
  return {
    name: "typescript",
    setup(bundler) {
      bundler.onResolve({ filter: /^typescript$|\/typescript\.cjs$/ }, () => ({
        path: path.resolve(choice),
      }));
      bundler.onResolve({ filter: /^ts-api-utils$/ }, () => ({ path: utilities }));
      bundler.onLoad({ filter: /ts-api-utils\.cjs$/ }, () => ({
        contents: `/*! This bundle includes ts-api-utils.\n\n${licence}*/\nexport * as default from "ts-api-utils";`,
      }));
    },
  };
}

// Node takes longer to load 200 modules than the rules take on a small project, so each entry is
// replaced by a bundle. The language server has its own, so that no other command loads its libraries.
const SERVER = "dist/src/lsp/stdio.js";
const ENTRIES = {
  "dist/src/eslint/plugin.js": "dist/src/eslint/typescript.js",
  "dist/src/cli/main.js": "dist/src/cli/typescript.js",
  [SERVER]: "dist/src/cli/typescript.js",
};
for (const [entry, typescript] of Object.entries(ENTRIES)) {
  await build({
    entryPoints: [entry],
    outfile: entry,
    allowOverwrite: true,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: [...SHARED_WITH_BIN, ...(entry === SERVER ? [] : [`./${SERVER}`])],
    plugins: [useTypeScript(typescript)],
  });
}

const { bin } = JSON.parse(readFileSync("package.json", "utf8")) as { bin: Record<string, string> };
for (const file of Object.values(bin)) if (existsSync(file)) chmodSync(file, 0o755);
