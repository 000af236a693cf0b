import type { ProgramInputs } from "../inputs.js";
import ts from "../typescript.cjs";
import { memoized } from "./memoized.js";

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Not declared, but 6.0 is the last release of the classic compiler and has it. */
interface Internals {
  getSetExternalModuleIndicator(options: ts.CompilerOptions): (file: ts.SourceFile) => void;
}

export type Trees = (fileName: string) => ts.SourceFile | undefined;

/** Parses the project's files as a classic program would. */
export function treesOf({ host, options }: ProgramInputs): Trees {
  const manifests = ts
    .createModuleResolutionCache(host.getCurrentDirectory(), (name) => name)
    .getPackageJsonInfoCache();
  const setExternalModuleIndicator = (ts as unknown as Internals).getSetExternalModuleIndicator(
    options,
  );
  return memoized((fileName: string) => {
    const file = host.getSourceFile(fileName, {
      languageVersion: options.target ?? ts.ScriptTarget.Latest,
      impliedNodeFormat: ts.getImpliedNodeFormatForFile(fileName, manifests, host, options),
      setExternalModuleIndicator,
      // Only a checker reads documentation, and the native one has its own trees.
      jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    });
    // The classic compiler would set the parents as it binds the file.
    if (file && file.endOfFileToken.parent !== file) adoptChildren(file);
    return file;
  });
}

/** Gives each node of a tree its parent. It keeps its own stack, as a tree can be very deep. */
export function adoptChildren(root: ts.Node): void {
  const pending = [root];
  let parent = root;
  const visit = (node: Writable<ts.Node>): void => {
    node.parent = parent;
    pending.push(node);
  };
  for (let node = pending.pop(); node; node = pending.pop())
    ts.forEachChild((parent = node), visit);
}
