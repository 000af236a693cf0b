import { NODE_TYPES } from "./packages.js";
import type { SurveyPackage } from "./survey-packages.js";

/** Packages that were drawn as unread, and serve for tuning now that their findings have been read. */
export const RETIRED_PACKAGES: readonly SurveyPackage[] = [
  {
    name: "ckeditor",
    kind: "editor",
    dependencies: { "@ckeditor/ckeditor5-engine": "49.2.0" },
    folders: {
      src: {
        maps: "@ckeditor/ckeditor5-engine/dist/index.js.map",
        root: "../src",
        declarations: "@ckeditor/ckeditor5-engine/dist",
      },
    },
    compilerOptions: {},
  },
  {
    name: "logicflow",
    kind: "editor",
    dependencies: {
      "@logicflow/core": "2.2.5",
      "@types/lodash-es": "4.17.12",
      "@types/mousetrap": "1.6.15",
      "@types/uuid": "9.0.8",
    },
    folders: {
      src: {
        maps: "@logicflow/core/dist/index.min.js.map",
        root: "../src",
        declarations: "@logicflow/core/es",
      },
    },
    compilerOptions: {
      experimentalDecorators: true,
      noImplicitAny: false,
      jsx: "react-jsx",
      jsxImportSource: "preact",
    },
  },
  {
    name: "arrow",
    kind: "database",
    dependencies: { "apache-arrow": "21.2.0", ...NODE_TYPES },
    folders: { src: "apache-arrow/src" },
    compilerOptions: { types: ["node"], lib: ["esnext", "dom"] },
    exclude: ["src/bin"],
  },
  {
    name: "sequelize",
    kind: "database",
    dependencies: {
      "@sequelize/core": "7.0.0-alpha.48",
      "@types/lodash": "4.17.20",
      "@types/semver": "7.7.1",
      ...NODE_TYPES,
    },
    folders: {
      src: { maps: "@sequelize/core/lib", root: "../src", declarations: "@sequelize/core/lib" },
    },
    compilerOptions: { types: ["node"], exactOptionalPropertyTypes: true },
  },
  {
    name: "firebase-database",
    kind: "database",
    dependencies: {
      "@firebase/database": "1.1.5",
      "@firebase/app": "0.16.1",
      "@firebase/app-types": "0.9.6",
      ...NODE_TYPES,
    },
    folders: {
      src: {
        maps: "@firebase/database/dist/index.esm.js.map",
        root: "../src",
        declarations: "@firebase/database/dist/src",
      },
    },
    compilerOptions: {
      types: ["node"],
      strict: false,
      // The public declarations omit the internal members that the sources use.
      paths: { "@firebase/app": ["./node_modules/@firebase/app/dist/app.d.ts"] },
    },
  },
  {
    name: "spine",
    kind: "engine",
    dependencies: { "@esotericsoftware/spine-core": "4.3.13" },
    folders: { src: { maps: "@esotericsoftware/spine-core/dist", root: "../src" } },
    compilerOptions: {},
  },
  {
    name: "planck",
    kind: "engine",
    dependencies: { planck: "1.4.2" },
    folders: { src: "planck/src", types: "planck/types" },
    compilerOptions: { strict: false },
    exclude: ["**/__test__"],
  },
  {
    name: "deck-gl",
    kind: "engine",
    dependencies: { "@deck.gl/core": "9.4.2", ...NODE_TYPES },
    folders: { src: "@deck.gl/core/src" },
    compilerOptions: { types: ["node"], noImplicitAny: false },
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
    name: "chime",
    kind: "sdk",
    dependencies: { "amazon-chime-sdk-js": "3.33.0", ...NODE_TYPES },
    folders: {
      src: {
        maps: "amazon-chime-sdk-js/build",
        root: "../src",
        declarations: "amazon-chime-sdk-js/build",
      },
      libs: "amazon-chime-sdk-js/libs",
    },
    compilerOptions: { types: ["node"], strict: false },
  },
  {
    name: "antelope",
    kind: "sdk",
    dependencies: {
      "@wharfkit/antelope": "1.2.0",
      "@types/bn.js": "5.1.6",
      "@types/elliptic": "6.4.18",
      ...NODE_TYPES,
    },
    folders: { src: "@wharfkit/antelope/src" },
    compilerOptions: { types: ["node"], noImplicitAny: false, experimentalDecorators: true },
  },
  {
    name: "puppeteer",
    kind: "sdk",
    dependencies: {
      "puppeteer-core": "24.43.1",
      "@types/chrome": "0.1.40",
      "@types/debug": "4.1.13",
      "@types/ws": "8.18.1",
      rxjs: "7.8.2",
      mitt: "3.0.1",
      "parsel-js": "1.2.2",
      "urlpattern-polyfill": "10.1.0",
      ...NODE_TYPES,
    },
    folders: { src: "puppeteer-core/src", third_party: "puppeteer-core/lib/esm/third_party" },
    compilerOptions: { types: ["node", "chrome"], lib: ["esnext", "dom"] },
  },
  {
    name: "projen",
    kind: "application",
    dependencies: {
      projen: "0.104.9",
      // These are bundled inside the package, where its copied sources cannot reach them.
      "@iarna/toml": "2.2.5",
      case: "1.6.3",
      chalk: "4.1.2",
      "comment-json": "4.2.2",
      dax: "0.49.0",
      "fast-glob": "3.3.3",
      "fast-json-patch": "3.1.1",
      "properties-file": "5.0.7",
      xmlbuilder2: "4.0.3",
      yaml: "2.9.1",
      "@types/semver": "7.7.1",
      "@types/ini": "1.3.34",
      "@types/yargs": "16.0.11",
      "@types/conventional-changelog-config-spec": "2.1.5",
      "@types/parse-conflict-json": "1.1.3",
      ...NODE_TYPES,
    },
    folders: { src: { maps: "projen/lib", root: "../src" } },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "flicking",
    kind: "application",
    dependencies: { "@egjs/flicking": "4.17.0", ...NODE_TYPES },
    folders: { src: "@egjs/flicking/src" },
    compilerOptions: { types: ["node"], noImplicitAny: false, strictPropertyInitialization: false },
  },
];
