// The ESLint configuration of a whole run. It is JavaScript so that no loader adds to the figures.
import process from "node:process";
import tseslint from "typescript-eslint";

const preset = (name) => async () =>
  (await import("../dist/src/eslint/plugin.js")).default.configs[name];

const contenders = {
  floor: () => ({}),
  peer: () => ({
    plugins: { "@typescript-eslint": tseslint.plugin },
    rules: {
      "@typescript-eslint/no-unsafe-type-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": "error",
    },
  }),
  recommended: preset("recommended"),
  strict: preset("strict"),
};

export default [
  {
    files: ["**/*.ts"],
    languageOptions: {
      parser: tseslint.parser,
      parserOptions: { projectService: true, tsconfigRootDir: process.cwd() },
    },
  },
  await contenders[process.env.CONTENDER](),
];
