import { NODE_TYPES, type SurveyPackage, TESTS } from "../packages.js";

/** Compilers, interpreters and other language tools. */
export const COMPILERS: readonly SurveyPackage[] = [
  {
    name: "antlr4ts",
    kind: "compiler",
    dependencies: { antlr4ts: "0.5.0-dev", ...NODE_TYPES },
    folders: { src: { maps: "antlr4ts/dist", root: "../../src" } },
    compilerOptions: {
      types: ["node"],
      experimentalDecorators: true,
      strictPropertyInitialization: false,
    },
  },
  {
    name: "vega-lite",
    kind: "compiler",
    dependencies: { "vega-lite": "6.4.3" },
    folders: { src: "vega-lite/src" },
    compilerOptions: {
      strictNullChecks: false,
      strictPropertyInitialization: false,
      resolveJsonModule: true,
    },
  },
  {
    name: "apollo-federation",
    kind: "compiler",
    dependencies: { "@apollo/federation-internals": "2.14.4", graphql: "16.11.0", ...NODE_TYPES },
    folders: { src: "@apollo/federation-internals/src" },
    compilerOptions: { types: ["node"] },
    exclude: TESTS,
  },
  {
    name: "angular-compiler",
    kind: "compiler",
    dependencies: { "@angular/compiler": "18.2.14" },
    folders: {
      src: {
        maps: "@angular/compiler/esm2022/src",
        root: "../../../../../../packages/compiler/src",
      },
    },
    compilerOptions: {},
  },
  {
    name: "wgsl-reflect",
    kind: "compiler",
    dependencies: { wgsl_reflect: "1.6.0" },
    folders: {
      src: {
        maps: "wgsl_reflect/wgsl_reflect.module.js.map",
        root: "src",
        declarations: "wgsl_reflect/types",
      },
    },
    compilerOptions: { strict: false },
  },
  {
    name: "api-extractor",
    kind: "compiler",
    dependencies: {
      "@microsoft/api-extractor": "7.61.0",
      "@types/resolve": "1.20.2",
      "@types/semver": "7.7.1",
      ...NODE_TYPES,
    },
    folders: { src: { maps: "@microsoft/api-extractor/lib-commonjs", root: "../src" } },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "legend-graph",
    kind: "compiler",
    dependencies: { "@finos/legend-graph": "32.3.19" },
    folders: { src: "@finos/legend-graph/src" },
    compilerOptions: {},
    exclude: [...TESTS, "src/graph-manager/protocol", "**/__test-utils__"],
  },
  {
    name: "langium",
    kind: "compiler",
    dependencies: { langium: "4.4.0", ...NODE_TYPES },
    folders: { src: "langium/src" },
    compilerOptions: { types: ["node"], strictPropertyInitialization: false },
  },
  {
    name: "adaptive-expressions",
    kind: "compiler",
    dependencies: { "adaptive-expressions": "4.23.3", "@types/jspath": "0.4.2", ...NODE_TYPES },
    folders: { src: "adaptive-expressions/src", vendors: "adaptive-expressions/vendors" },
    compilerOptions: { types: ["node"], experimentalDecorators: true, strict: false },
  },
  {
    name: "mathjax",
    kind: "compiler",
    dependencies: { "mathjax-full": "3.2.2" },
    folders: { src: "mathjax-full/ts" },
    compilerOptions: { strict: false },
    exclude: ["src/output/*/fonts"],
  },
  {
    name: "kipper",
    kind: "compiler",
    dependencies: { "@kipper/core": "0.12.1", antlr4ts: "0.5.0-alpha.4", ...NODE_TYPES },
    folders: { src: "@kipper/core/src" },
    compilerOptions: { types: ["node"] },
    exclude: ["src/compiler/lexer-parser/antlr"],
  },
  {
    name: "squiggle",
    kind: "compiler",
    dependencies: {
      "@quri/squiggle-lang": "0.10.0",
      "date-fns": "4.4.0",
      "@types/d3-format": "3.0.4",
      "@types/d3-time-format": "4.0.3",
      "@types/lodash": "4.17.20",
      "@types/react": "18.3.3",
      ...NODE_TYPES,
    },
    folders: { src: "@quri/squiggle-lang/src" },
    compilerOptions: { types: ["node"], jsx: "react-jsx" },
  },
];
