import { NODE_TYPES, type SurveyPackage, TESTS } from "./packages.js";

/**
 * Class-heavy packages from projects that the other lists do not draw on. They were chosen by kind,
 * size and number of subclasses alone, before any rule had run on them.
 */
export const UNREAD_PACKAGES: readonly SurveyPackage[] = [
  {
    name: "vditor",
    kind: "editor",
    dependencies: { vditor: "4.0.0", "@types/diff-match-patch": "1.0.36" },
    folders: { src: "vditor/src", types: "vditor/dist/types" },
    compilerOptions: { strict: false },
  },
  {
    name: "litegraph",
    kind: "editor",
    dependencies: { "@comfyorg/litegraph": "0.17.2" },
    folders: {
      src: {
        maps: "@comfyorg/litegraph/dist/litegraph.es.js.map",
        root: "../src",
        declarations: "@comfyorg/litegraph/dist",
      },
    },
    compilerOptions: { lib: ["es2023", "dom", "dom.iterable"], paths: { "@/*": ["./src/*"] } },
  },
  {
    name: "docx",
    kind: "editor",
    dependencies: { docx: "5.5.0" },
    folders: { src: "docx/src" },
    compilerOptions: { types: ["node"], strict: false, paths: { "*": ["./src/*"] } },
    exclude: [...TESTS, "src/tests"],
  },
  {
    name: "jodit",
    kind: "editor",
    dependencies: { jodit: "3.24.9" },
    folders: { src: "jodit/src" },
    compilerOptions: {
      experimentalDecorators: true,
      paths: { jodit: ["./src/index.ts"], "jodit/*": ["./src/*"] },
    },
  },
  {
    name: "tedious",
    kind: "database",
    dependencies: { tedious: "20.3.9" },
    folders: { src: { maps: "tedious/lib", root: "../src", declarations: "tedious/lib" } },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "breeze",
    kind: "database",
    dependencies: { "breeze-client": "2.2.2" },
    folders: {
      src: { maps: "breeze-client/esm2022", root: "../../src", declarations: "breeze-client/src" },
    },
    compilerOptions: { strict: false },
  },
  {
    name: "geopackage",
    kind: "database",
    dependencies: { "@ngageoint/geopackage": "4.2.10", "@types/lodash": "4.17.20", ...NODE_TYPES },
    folders: {
      lib: {
        maps: "@ngageoint/geopackage/dist/geopackage.min.js.map",
        root: "lib",
        declarations: "@ngageoint/geopackage/dist/lib",
      },
      canvaskit: "@ngageoint/geopackage/dist/canvaskit",
    },
    compilerOptions: { types: ["node"], strict: false },
  },
  {
    name: "zero",
    kind: "database",
    dependencies: { "@rocicorp/zero": "1.9.0", ...NODE_TYPES },
    folders: {
      packages: { maps: "@rocicorp/zero/out", root: "../..", declarations: "@rocicorp/zero/out" },
    },
    compilerOptions: { types: ["node"], lib: ["esnext", "dom"], allowImportingTsExtensions: true },
    exclude: [
      "packages/replicache",
      "packages/zero-react",
      "packages/zero-solid",
      "packages/zero-server",
    ],
  },
  {
    name: "keystone",
    kind: "database",
    dependencies: { "mobx-keystone": "2.2.0" },
    folders: { src: "mobx-keystone/src" },
    compilerOptions: { lib: ["esnext", "dom"], experimentalDecorators: true },
  },
  {
    name: "ngl",
    kind: "engine",
    dependencies: {
      ngl: "2.5.0",
      "@types/three": "0.158.2",
      "@types/signals": "1.0.1",
      "@types/chroma-js": "1.3.5",
      "@types/sprintf-js": "1.1.2",
    },
    folders: {
      src: {
        maps: "ngl/dist/ngl.esm.js.map",
        root: "../src",
        declarations: "ngl/dist/declarations",
      },
    },
    compilerOptions: { strictPropertyInitialization: false, strictFunctionTypes: false },
  },
  {
    name: "maptalks",
    kind: "engine",
    dependencies: { maptalks: "1.12.1" },
    folders: { src: "maptalks/src" },
    compilerOptions: { strict: false },
  },
  {
    name: "giro3d",
    kind: "engine",
    dependencies: { "@giro3d/giro3d": "2.0.4", three: "0.180.0", "@types/three": "0.180.0" },
    folders: { src: "@giro3d/giro3d/src" },
    compilerOptions: {},
  },
  {
    name: "isaacscript",
    kind: "engine",
    dependencies: { "isaacscript-common": "77.2.1" },
    folders: { src: "isaacscript-common/src" },
    compilerOptions: {
      types: ["isaac-typescript-definitions"],
      lib: ["es2023"],
      experimentalDecorators: true,
    },
  },
  {
    name: "openrewrite",
    kind: "compiler",
    dependencies: {
      "@openrewrite/rewrite": "8.92.6",
      "@types/semver": "7.7.1",
      "@types/picomatch": "4.0.2",
    },
    folders: { src: "@openrewrite/rewrite/src" },
    compilerOptions: { types: ["node"], experimentalDecorators: true },
    exclude: ["src/test"],
  },
  {
    name: "obfuscator",
    kind: "compiler",
    dependencies: {
      "javascript-obfuscator": "5.8.0",
      "@types/estree": "0.0.51",
      "@types/estraverse": "5.1.7",
      "@types/eslint-scope": "3.7.7",
      "@types/chance": "1.1.7",
      ...NODE_TYPES,
    },
    folders: {
      src: {
        maps: "javascript-obfuscator/dist/index.cli.js.map",
        root: "src",
        declarations: "javascript-obfuscator/typings/src",
      },
    },
    compilerOptions: { types: ["node"], experimentalDecorators: true },
  },
  {
    name: "herb",
    kind: "compiler",
    dependencies: {
      "@herb-tools/linter": "0.10.4",
      "@herb-tools/core": "0.10.4",
      "@herb-tools/printer": "0.10.4",
      ...NODE_TYPES,
    },
    folders: {
      "linter/src": "@herb-tools/linter/src",
      "core/src": "@herb-tools/core/src",
      "printer/src": "@herb-tools/printer/src",
    },
    compilerOptions: {
      types: ["node"],
      paths: {
        "@herb-tools/core": ["./core/src/index.ts"],
        "@herb-tools/printer": ["./printer/src/index.ts"],
      },
    },
  },
  {
    name: "avm2",
    kind: "compiler",
    dependencies: { "@awayfl/avm2": "0.2.235" },
    folders: { lib: "@awayfl/avm2/lib" },
    compilerOptions: { strict: false },
  },
  {
    name: "o1js",
    kind: "compiler",
    dependencies: { o1js: "2.15.0", ...NODE_TYPES },
    folders: {
      src: "o1js/src",
      "src/bindings/compiled/node_bindings": "o1js/dist/node/bindings/compiled/node_bindings",
    },
    compilerOptions: {
      types: ["node"],
      experimentalDecorators: true,
      strictPropertyInitialization: false,
      paths: { "src/*": ["./src/*"] },
    },
    exclude: [...TESTS, "**/*.unit-test.*", "src/examples", "src/mina", "src/tests"],
  },
  {
    name: "stream-chat",
    kind: "sdk",
    dependencies: { "stream-chat": "9.53.0" },
    folders: { src: "stream-chat/src" },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "ccc",
    kind: "sdk",
    dependencies: { "@ckb-ccc/core": "1.12.5", ...NODE_TYPES },
    folders: { src: "@ckb-ccc/core/src" },
    compilerOptions: { types: ["node"], experimentalDecorators: true },
    exclude: TESTS,
  },
  {
    name: "drift",
    kind: "sdk",
    dependencies: { "@drift-labs/sdk": "2.156.0", "@types/bn.js": "5.1.6" },
    folders: { src: "@drift-labs/sdk/src" },
    compilerOptions: { types: ["node"], strict: false, resolveJsonModule: true },
  },
  {
    name: "algosdk",
    kind: "sdk",
    dependencies: { algosdk: "3.8.0", ...NODE_TYPES },
    folders: { src: "algosdk/src" },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "pubnub",
    kind: "sdk",
    dependencies: { pubnub: "11.0.2", ...NODE_TYPES },
    folders: { src: "pubnub/src" },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "solid-server",
    kind: "application",
    dependencies: { "@solid/community-server": "7.2.0" },
    folders: {
      src: {
        maps: "@solid/community-server/dist",
        root: "../src",
        declarations: "@solid/community-server/dist",
      },
      "templates/types": "@solid/community-server/templates/types",
    },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "terriajs",
    kind: "application",
    dependencies: { terriajs: "8.7.11" },
    folders: { lib: "terriajs/lib" },
    compilerOptions: { jsx: "react", experimentalDecorators: true, useDefineForClassFields: true },
    exclude: ["lib/ReactViews", "lib/Styled"],
  },
];
