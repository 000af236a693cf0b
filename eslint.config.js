import path from "node:path";
import js from "@eslint/js";
import polymorph from "eslint-plugin-polymorph";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** Each folder imports only from those after it. CONTRIBUTING.md says what they hold. */
const LAYERS = [
  "src/eslint",
  "src/cli",
  "src/lsp",
  "src/service",
  "src/workspace",
  "rules",
  "src/refactorings",
  "src/edits",
  "src/semantics/overrides",
  "src/semantics/casts",
  "src/semantics/flow",
  "src/semantics/dispatch",
  "src/semantics/modules",
  "src/semantics/hierarchy",
  "src/syntax",
  "src/core",
  "src/compiler",
];

const ESLINT_USERS = ["src/eslint", "src/cli", "src/lsp"];
const RULE_USERS = ["src/eslint", "src/service"];

/** What is wrong with one file importing another, if anything is. */
function faultOf(from, specifier) {
  const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(`${layer}/`));
  const own = LAYERS[layerOf(from)];
  if (!own) return "This file is in no layer.";
  if (!specifier.startsWith(".")) {
    const isESLint = /^(?:eslint|typescript-eslint|@typescript-eslint\/.*)$/.test(specifier);
    return isESLint && !ESLINT_USERS.includes(own)
      ? "Only a front end may know ESLint."
      : undefined;
  }
  const to = path.posix.join(path.posix.dirname(from), specifier);
  const other = LAYERS[layerOf(to)];
  if (layerOf(to) < layerOf(from)) return `${other ?? to} is not below ${own}.`;
  if (other !== "rules" || from === "rules/index.ts") return undefined;
  if (own === "rules") {
    return from.split("/")[1] === to.split("/")[1] ? undefined : "No rule imports another.";
  }
  return RULE_USERS.includes(own) && to === "rules/index.js"
    ? undefined
    : "Only the plugin and src/service import rules, and only through their index.";
}

const layers = {
  meta: { type: "problem", schema: [] },
  create: (context) => ({
    ":matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression) > Literal.source"(
      node,
    ) {
      const from = path.relative(import.meta.dirname, context.filename).replaceAll(path.sep, "/");
      const message = faultOf(from, node.value);
      if (message) context.report({ node, message });
    },
  }),
};

export default defineConfig(
  globalIgnores(["**/dist", ".cache"]),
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
    plugins: { project: { rules: { layers } } },
    rules: {
      "project/layers": "error",
      "@typescript-eslint/no-restricted-imports": [
        "error",
        ...["typescript", "ts-api-utils"].map((name) => ({
          name,
          allowTypeImports: true,
          message: "Import it from src/compiler/, which loads far faster.",
        })),
        ...["@typescript/native/sync", "@typescript/native/ast"].map((name) => ({
          name,
          allowTypeImports: true,
          message: "It is not installed with the package. `Server` loads the project's own.",
        })),
      ],
    },
  },
  { files: ["{tests,examples,editors}/**/*.ts"], extends: [tseslint.configs.strict] },
);
