import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import polymorph from "eslint-plugin-polymorph";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", ".cache"]),
  js.configs.recommended,
  {
    files: ["{src,rules,scripts,bench}/**/*.ts"],
    extends: [
      tseslint.configs.strictTypeChecked,
      tseslint.configs.stylisticTypeChecked,
      polymorph.configs.strict,
    ],
    languageOptions: {
      parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // The compiler's enums are bit flags, which this rule does not let anyone combine.
      "@typescript-eslint/no-unsafe-enum-assignment": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["{src,rules}/**/*.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        ...["typescript", "ts-api-utils"].map((name) => ({
          name,
          allowTypeImports: true,
          message: "Import it from src/compiler/, which loads far faster.",
        })),
      ],
    },
  },
  { files: ["rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
  { files: ["{tests,examples}/**/*.ts"], extends: [tseslint.configs.strict] },
);
