import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import ts from "../compiler/typescript.cjs";

const BYTE_ORDER_MARK = "\uFEFF";

/** A file as it was on disk when it was read. */
export interface SavedFile {
  /** What the compiler sees: decoded, and without a byte-order mark. */
  readonly text: string;
  /** Its byte-order mark, or the empty string. */
  readonly mark: string;
  /** Only UTF-8 can be written back unharmed and shown in a diff. */
  readonly encoding: "UTF-8" | "UTF-16" | "a legacy encoding";
}

export function readSavedFile(fileName: string): SavedFile | undefined {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(fileName);
  } catch {
    return undefined;
  }
  if (isUtf16(bytes)) {
    return { text: ts.sys.readFile(fileName) ?? "", mark: "", encoding: "UTF-16" };
  }
  const content = bytes.toString();
  const mark = content.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const encoding = isUtf8(bytes) ? "UTF-8" : "a legacy encoding";
  return { text: content.slice(mark.length), mark, encoding };
}

/** It starts with a mark in either byte order, or with an ASCII character in two bytes. */
function isUtf16(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 2);
  return start.includes(0) || (start.includes(0xfe) && start.includes(0xff));
}
