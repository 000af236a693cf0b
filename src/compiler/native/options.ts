import type * as native from "@typescript/native/sync";
import ts from "../typescript.cjs";
import type { Server } from "./server.js";

/** The values that TypeScript 7 no longer takes, of options that bear on types. */
const REMOVED: Readonly<Record<string, readonly unknown[]>> = {
  target: [0, 1], // ES3, ES5
  moduleResolution: [1, 2], // classic, node10
  module: [0, 2, 3, 4], // none, AMD, UMD, System
  esModuleInterop: [false],
  allowSyntheticDefaultImports: [false],
};

/** The native compiler would ignore it, and so resolve imports in a way that the project does not mean. */
export function hasRemovedOption(options: ts.CompilerOptions): boolean {
  return (
    "baseUrl" in options ||
    Object.entries(REMOVED).some(([name, values]) => values.includes(options[name]))
  );
}

/** The options for the native compiler, with those of the tsconfig that the classic one could not read. */
export function nativeOptionsOf(
  options: ts.CompilerOptions,
  server: Server,
): native.RawCompilerOptions {
  const { configFilePath, moduleDetection } = options;
  const read = typeof configFilePath === "string" ? server.readConfig(configFilePath).options : {};
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const detection = moduleDetection && ts.ModuleDetectionKind[moduleDetection];
  return {
    ...read,
    ...Object.fromEntries(given),
    ...(read.lib && { lib: read.lib }),
    ...(detection && {
      moduleDetection:
        server.module.ModuleDetectionKind[detection as keyof typeof ts.ModuleDetectionKind],
    }),
    allowNonTsExtensions: false,
  };
}
