import { defineConfig } from "vitest/config";

export default defineConfig({
  oxc: { include: /\.[cm]?ts$/ },
  test: {
    include: ["tests/**/*.test.ts"],
    // Loading TypeScript and its libraries once a worker, not once a file, is most of the run time.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
