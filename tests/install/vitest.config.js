import { defineConfig } from "vitest/config";

// These tests install packages from the registry, so `npm test` leaves them out.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.e2e.ts"],
    globalSetup: "support/pack.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
