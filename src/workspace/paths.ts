import fs from "node:fs";
import path from "node:path";
import { UsageError } from "./usage-error.js";

/** A path with forward slashes, as TypeScript and diffs spell it. */
export function withSlashes(file: string): string {
  return file.replaceAll(path.sep, "/");
}

/** A path as messages show it: relative to the current directory. */
export function displayPath(file: string): string {
  return withSlashes(path.relative(process.cwd(), file)) || ".";
}

export function realPath(file: string): string {
  return withSlashes(fs.realpathSync.native(file));
}

/** The real path of a file or folder that the user named. */
export function resolveArgument(argument: string): string {
  if (!fs.existsSync(argument)) throw new UsageError(`${argument} does not exist.`);
  return realPath(argument);
}

export function isDirectory(file: string): boolean {
  return fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Whether `file` is `folder` or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

export function isInNodeModules(file: string): boolean {
  return withSlashes(file).includes("/node_modules/");
}

/** The folder itself and those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}
