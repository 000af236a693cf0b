import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";
import type { Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { cached } from "../core/cached.js";
import type { Finding } from "../core/check.js";
import { spanOfFinding } from "../core/messages.js";
import { foldersUpFrom, realPath, withSlashes } from "../workspace/paths.js";

/** Undefined for what is no local file, such as an untitled buffer or one side of a diff. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

/** The name that a program knows a file by: its folder's real path. Neither need exist. */
export function fileNameOf(file: string): string {
  const folder = foldersUpFrom(path.dirname(file)).find((each) => fs.existsSync(each));
  return withSlashes(folder ? path.join(realPath(folder), path.relative(folder, file)) : file);
}

/** The compiler ends lines at U+2028 too, and the protocol does not. */
const linesOf = cached((file: ts.SourceFile) => TextDocument.create("", "", 0, file.text));

export function rangeIn(file: ts.SourceFile, start: number, end: number): Range {
  const lines = linesOf(file);
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

/** What to underline for a node. */
export function rangeOfNode(place: Pick<Finding, "node">): Range {
  const { start, end } = spanOfFinding(place);
  return rangeIn(place.node.getSourceFile(), start, end);
}

export function offsetsOfRange(file: ts.SourceFile, range: Range): { start: number; end: number } {
  const lines = linesOf(file);
  return { start: lines.offsetAt(range.start), end: lines.offsetAt(range.end) };
}
