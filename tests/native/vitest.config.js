import path from "node:path";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

const root = path.join(import.meta.dirname, "../..");

// The tests of `npm test` again, on TypeScript 7. Each lint runs on both compilers, and must give the same.
export default defineConfig({
  ...base,
  test: {
    ...base.test,
    root,
    include: [
      "tests/{rules,semantics,refactorings,robustness,cli,lsp}/**/*.test.ts",
      "tests/presets.test.ts",
    ],
    // The tsgo backend reads no components. The command does, in tests/cli/.
    exclude: ["tests/robustness/{svelte,vue}.test.ts"],
    env: { POLYMORPH_COMPILER: path.join(root, "node_modules/@typescript/native") },
    setupFiles: ["tests/native/setup.ts"],
  },
});
