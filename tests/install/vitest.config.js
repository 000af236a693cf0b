import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

// These tests install packages from the registry, so `npm test` leaves them out.
export default defineConfig({
  ...base,
  test: {
    root: import.meta.dirname,
    include: ["*.e2e.ts"],
    globalSetup: "support/pack.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
