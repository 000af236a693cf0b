import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import polymorph from "eslint-plugin-polymorph";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** Each folder imports only from those after it. CONTRIBUTING.md says what they hold. */
const LAYERS =
  "cli rules eslint refactorings casts substitution flow dispatch edits hierarchy syntax".split(
    " ",
  );

const layering = LAYERS.slice(1).map((layer, index) => {
  const regex = `^[./]+(src/)?(${LAYERS.slice(0, index + 1).join("|")})/`;
  return {
    files: [`{src/${layer},${layer}}/**/*.ts`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex, message: `That folder is above ${layer}/.` }] },
      ],
    },
  };
});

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
  layering,
  { files: ["rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
  { files: ["{tests,examples}/**/*.ts"], extends: [tseslint.configs.strict] },
);
