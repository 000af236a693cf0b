import { NODE_TYPES, type SurveyPackage, TESTS } from "../packages.js";

/** Databases, their drivers and the layers over them. */
export const DATABASES: readonly SurveyPackage[] = [
  {
    name: "typeorm",
    kind: "database",
    dependencies: { typeorm: "1.1.4", ...NODE_TYPES },
    folders: { src: { maps: "typeorm", root: "../../src" } },
    compilerOptions: {
      types: ["node"],
      experimentalDecorators: true,
      strictPropertyInitialization: false,
    },
    exclude: ["src/driver"],
  },
  {
    name: "drizzle",
    kind: "database",
    dependencies: { "drizzle-orm": "0.45.4", ...NODE_TYPES },
    folders: { src: { maps: "drizzle-orm", root: "../src", declarations: "drizzle-orm" } },
    compilerOptions: {
      types: ["node"],
      paths: { "~/*": ["./src/*"] },
      allowImportingTsExtensions: true,
    },
    exclude: ["src/gel*", "src/singlestore*"],
  },
  {
    name: "mongodb",
    kind: "database",
    dependencies: { mongodb: "7.10.1", ...NODE_TYPES },
    folders: { src: "mongodb/src" },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "pg-mem",
    kind: "database",
    dependencies: {
      "pg-mem": "3.0.14",
      "@types/lru-cache": "5.1.1",
      "@types/object-hash": "1.3.4",
      ...NODE_TYPES,
    },
    folders: { src: { maps: "pg-mem/index.js.map", root: "src", declarations: "pg-mem/types" } },
    compilerOptions: { types: ["node"] },
  },
  {
    name: "loopback",
    kind: "database",
    dependencies: {
      "@loopback/repository": "8.0.15",
      "@types/lodash": "4.17.20",
      "@types/json-schema": "7.0.15",
      ...NODE_TYPES,
    },
    folders: { src: "@loopback/repository/src" },
    compilerOptions: {
      types: ["node"],
      experimentalDecorators: true,
      strictPropertyInitialization: false,
    },
    exclude: TESTS,
  },
  {
    name: "deepkit",
    kind: "database",
    dependencies: {
      "@deepkit/orm": "1.0.19",
      "@deepkit/sql": "1.0.19",
      "@deepkit/type": "1.0.19",
      ...NODE_TYPES,
    },
    folders: { orm: "@deepkit/orm", sql: "@deepkit/sql", type: "@deepkit/type" },
    compilerOptions: {
      types: ["node"],
      paths: {
        "@deepkit/orm": ["./orm/index.ts"],
        "@deepkit/sql": ["./sql/index.ts"],
        "@deepkit/type": ["./type/index.ts"],
      },
      experimentalDecorators: true,
    },
    exclude: ["*/dist", "*/tests", "*/benchmarks"],
  },
  {
    name: "orbit",
    kind: "database",
    dependencies: {
      "@orbit/records": "0.17.0",
      "@orbit/record-cache": "0.17.2",
      "@orbit/jsonapi": "0.17.1",
      "@orbit/data": "0.17.0",
      "@orbit/core": "0.17.0",
    },
    folders: {
      "records/src": "@orbit/records/src",
      "record-cache/src": "@orbit/record-cache/src",
      "jsonapi/src": "@orbit/jsonapi/src",
      "data/src": "@orbit/data/src",
      "core/src": "@orbit/core/src",
    },
    compilerOptions: {
      paths: {
        "@orbit/records": ["./records/src/index.ts"],
        "@orbit/record-cache": ["./record-cache/src/index.ts"],
        "@orbit/jsonapi": ["./jsonapi/src/index.ts"],
        "@orbit/data": ["./data/src/index.ts"],
        "@orbit/core": ["./core/src/index.ts"],
      },
      experimentalDecorators: true,
    },
  },
  {
    name: "tanstack-db",
    kind: "database",
    dependencies: { "@tanstack/db": "0.15.2" },
    folders: { src: "@tanstack/db/src" },
    compilerOptions: {},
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
    name: "ravendb",
    kind: "database",
    dependencies: { ravendb: "7.2.6" },
    folders: { src: { maps: "ravendb/dist/esm", root: "../../src" } },
    compilerOptions: { types: ["node"], strict: false },
  },
  {
    name: "mosaic-sql",
    kind: "database",
    dependencies: { "@uwdata/mosaic-sql": "0.33.0" },
    folders: { src: "@uwdata/mosaic-sql/src" },
    compilerOptions: {},
  },
  {
    name: "peerbit",
    kind: "database",
    dependencies: {
      "@peerbit/document": "13.1.29",
      "@types/better-sqlite3": "9.6.0",
      ...NODE_TYPES,
    },
    folders: {
      "document/src": "@peerbit/document/src",
      "document-interface/src": "@peerbit/document-interface/src",
      "indexer-interface/src": "@peerbit/indexer-interface/src",
      "indexer-sqlite3/src": "@peerbit/indexer-sqlite3/src",
    },
    compilerOptions: {
      types: ["node"],
      strictPropertyInitialization: false,
      paths: {
        "@peerbit/document-interface": ["./document-interface/src/index.ts"],
        "@peerbit/indexer-interface": ["./indexer-interface/src/index.ts"],
        "@peerbit/indexer-sqlite3": ["./indexer-sqlite3/src/index.ts"],
      },
    },
  },
  {
    name: "rxdb",
    kind: "database",
    dependencies: { rxdb: "17.6.0", rxjs: "7.8.2", ...NODE_TYPES },
    folders: { src: "rxdb/src" },
    compilerOptions: { types: ["node"], allowImportingTsExtensions: true },
  },
];
