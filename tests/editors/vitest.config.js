import { defineConfig } from "vitest/config";
import install from "../install/vitest.config.js";

// These tests need nvim, code-server and Chromium, so `npm test` leaves them out.
export default defineConfig({
  ...install,
  test: {
    ...install.test,
    root: import.meta.dirname,
    globalSetup: "../install/support/pack.ts",
    fileParallelism: false,
    teardownTimeout: 60_000,
  },
});
