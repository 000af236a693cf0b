import { type SurveyPackage, TESTS } from "../packages.js";

/** Editors of text, diagrams and drawings. */
export const EDITORS: readonly SurveyPackage[] = [
  {
    name: "prosemirror",
    kind: "editor",
    dependencies: {
      "prosemirror-view": "1.44.4",
      "prosemirror-model": "1.25.13",
      "prosemirror-state": "1.4.4",
      "prosemirror-transform": "1.13.0",
    },
    folders: {
      "view/src": "prosemirror-view/src",
      "model/src": "prosemirror-model/src",
      "state/src": "prosemirror-state/src",
      "transform/src": "prosemirror-transform/src",
    },
    compilerOptions: {
      paths: {
        "prosemirror-view": ["./view/src/index.ts"],
        "prosemirror-model": ["./model/src/index.ts"],
        "prosemirror-state": ["./state/src/index.ts"],
        "prosemirror-transform": ["./transform/src/index.ts"],
      },
    },
  },
  {
    name: "tiptap",
    kind: "editor",
    dependencies: { "@tiptap/core": "3.35.3", "@tiptap/pm": "3.35.3" },
    folders: { src: "@tiptap/core/src" },
    compilerOptions: { paths: { "@tiptap/core": ["./src/index.ts"] } },
    exclude: TESTS,
  },
  {
    name: "x6",
    kind: "editor",
    dependencies: {
      "@antv/x6": "3.1.8",
      "@types/lodash-es": "4.17.12",
      "@types/mousetrap": "1.6.15",
    },
    folders: { src: "@antv/x6/src" },
    compilerOptions: { experimentalDecorators: true, strict: false },
    exclude: [...TESTS, "src/common", "src/registry"],
  },
  {
    name: "sprotty",
    kind: "editor",
    dependencies: { sprotty: "1.4.0", "@types/file-saver": "2.0.7" },
    folders: { src: "sprotty/src" },
    compilerOptions: { experimentalDecorators: true, strictPropertyInitialization: false },
    exclude: TESTS,
  },
  {
    name: "tldraw",
    kind: "editor",
    dependencies: {
      "@tldraw/editor": "5.1.1",
      "@types/react": "19.2.7",
      "@types/react-dom": "19.2.3",
      "@types/rbush": "3.0.4",
    },
    folders: { src: "@tldraw/editor/src" },
    compilerOptions: { jsx: "react-jsx" },
    exclude: TESTS,
  },
  {
    name: "blocksuite",
    kind: "editor",
    dependencies: { "@blocksuite/std": "0.22.4" },
    folders: { src: "@blocksuite/std/src" },
    compilerOptions: {},
    exclude: TESTS,
  },
  {
    name: "fabric",
    kind: "editor",
    dependencies: { fabric: "7.4.0" },
    folders: { src: "fabric/src" },
    compilerOptions: { strictPropertyInitialization: false },
    exclude: [...TESTS, "**/*.fixtures.ts"],
  },
  {
    name: "blockly",
    kind: "editor",
    dependencies: { blockly: "12.5.1" },
    folders: {
      src: {
        maps: "blockly/blockly_compressed.js.map",
        root: "core",
        declarations: "blockly/core",
      },
    },
    compilerOptions: {},
  },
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
    name: "lexical",
    kind: "editor",
    dependencies: { lexical: "0.53.0" },
    folders: { src: "lexical/src" },
    compilerOptions: { paths: { lexical: ["./src/index.ts"] } },
    exclude: TESTS,
  },
  {
    name: "leafer",
    kind: "editor",
    dependencies: { "@leafer-in/editor": "2.1.11", "@leafer-ui/display": "2.1.11" },
    folders: { "editor/src": "@leafer-in/editor/src", "display/src": "@leafer-ui/display/src" },
    compilerOptions: {
      experimentalDecorators: true,
      strict: false,
      paths: { "@leafer-ui/display": ["./display/src/index.ts"] },
    },
  },
];
