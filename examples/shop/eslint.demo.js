// In your project this is eslint.config.js. Here it has another name, so that linting the
// repository does not pick it up and fail on faults that the example has on purpose.
import polymorph from "eslint-plugin-polymorph";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(tseslint.configs.base, polymorph.configs.recommended, {
  languageOptions: {
    parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
  },
});
