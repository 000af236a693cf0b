import type ts from "typescript";
import { cached } from "../core/cached.js";
import { Layout } from "../workspace/layout.js";
import { layoutAround } from "../workspace/open.js";

/** As long as typescript-eslint keeps what it has read of the disk. */
const LIFETIME_MS = 30_000;

const recent = new Map<string, { readonly layout: Layout; readonly readAt: number }>();

/**
 * The workspace around a program of the parser's. An editor makes a program for each edit, and no
 * one tells a rule of a new package or file, so a layout is shared for a while and then read again.
 */
export const layoutOfProgram = cached((program: ts.Program): Layout => {
  const { configFilePath } = program.getCompilerOptions();
  if (typeof configFilePath !== "string") return new Layout([]);
  const now = Date.now();
  for (const [name, { readAt }] of recent) if (now - readAt > LIFETIME_MS) recent.delete(name);
  const known = recent.get(configFilePath) ?? { layout: layoutAround(configFilePath), readAt: now };
  recent.set(configFilePath, known);
  return known.layout;
});
