import type { MappedSources } from "./source-maps.js";

/** A published package that ships its TypeScript sources, and how to make a project of them. */
export interface CorpusPackage {
  readonly name: string;
  /** The package, and what its sources need in order to type-check, at exact versions. */
  readonly dependencies: Readonly<Record<string, string>>;
  /** The project's folders, each with its origin under `node_modules` or in source maps there. */
  readonly folders: Readonly<Record<string, string | MappedSources>>;
  /** Added to the options that all the projects share. */
  readonly compilerOptions: Readonly<Record<string, unknown>>;
  readonly exclude?: readonly string[];
}

export type Kind = "editor" | "database" | "engine" | "compiler" | "sdk" | "application";

/**
 * A class-heavy package, from a project that no other comes from. Where it is very large, `exclude`
 * leaves a part of it to be linted; the rest still resolves when that part imports it.
 */
export interface SurveyPackage extends CorpusPackage {
  readonly kind: Kind;
}

export const NODE_TYPES = { "@types/node": "20.19.9" };

/** Tests need frameworks and fixtures that the packages do not ship. */
export const TESTS = ["**/*.test.*", "**/*.spec.*", "**/*.bench.*", "**/__tests__"];

/** The packages that the benchmark times and the rewrites are tried on. */
export const BENCHMARK_PACKAGES: readonly CorpusPackage[] = [
  {
    name: "zod",
    dependencies: { zod: "3.25.76", vitest: "2.1.9", ...NODE_TYPES },
    folders: { src: "zod/src" },
    compilerOptions: {
      types: ["node"],
      paths: { zod: ["./src/index.ts"], "zod/*": ["./src/*/index.ts"] },
    },
    exclude: ["src/v3/benchmarks"],
  },
  {
    name: "pdf-lib",
    dependencies: { "pdf-lib": "1.17.1", "@types/pako": "1.0.7", ...NODE_TYPES },
    folders: { src: "pdf-lib/src" },
    compilerOptions: { types: ["node"], paths: { "src/*": ["./src/*"] } },
  },
  {
    name: "rxjs",
    dependencies: { rxjs: "7.8.2" },
    folders: { src: "rxjs/src" },
    compilerOptions: {},
  },
  {
    name: "chevrotain",
    dependencies: {
      chevrotain: "11.2.0",
      "@chevrotain/gast": "11.2.0",
      "@types/lodash-es": "4.17.12",
      "@types/lodash": "4.17.20",
      ...NODE_TYPES,
    },
    // The classes are in one package and most of the code that tells them apart is in the other.
    folders: { "chevrotain/src": "chevrotain/src", "gast/src": "@chevrotain/gast/src" },
    compilerOptions: {
      types: ["node"],
      strictPropertyInitialization: false,
      noImplicitThis: false,
      useUnknownInCatchVariables: false,
      paths: { "@chevrotain/gast": ["./gast/src/api.ts"] },
    },
  },
  {
    name: "parchment",
    dependencies: { parchment: "3.0.0" },
    folders: { src: "parchment/src" },
    compilerOptions: {},
  },
  {
    name: "xterm",
    dependencies: { "@xterm/xterm": "6.0.0", ...NODE_TYPES },
    folders: { src: "@xterm/xterm/src", typings: "@xterm/xterm/typings" },
    compilerOptions: {
      types: ["node"],
      experimentalDecorators: true,
      useUnknownInCatchVariables: false,
      paths: {
        "browser/*": ["./src/browser/*"],
        "common/*": ["./src/common/*"],
        "vs/*": ["./src/vs/*"],
      },
    },
  },
  {
    name: "effect",
    dependencies: {
      effect: "3.22.6",
      "@standard-schema/spec": "1.0.0",
      "fast-check": "3.23.2",
      ...NODE_TYPES,
    },
    folders: { src: "effect/src" },
    compilerOptions: {
      types: ["node"],
      exactOptionalPropertyTypes: true,
      useDefineForClassFields: true,
    },
  },
];
