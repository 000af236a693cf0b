import type ts from "typescript";
import { flagOption } from "./options.js";
import type { Project } from "./project.js";

/** The option through which `recommended` asks more of a rule than its definition does. */
export const evidenceOption = flagOption(
  "Whether to report only where something in the code shows that it can go wrong.",
);

/** "on line 18", or "at src/a.ts:18" for another file than that of `from`. */
export function whereIs(node: ts.Node, from: ts.Node, project: Project): string {
  const file = node.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return file === from.getSourceFile()
    ? `on line ${line}`
    : `at ${project.pathOf(file.fileName)}:${line}`;
}

/** From this many places with one fault on, they have a common cause, and the first stands for all. */
export const MIN_SHARED_CAUSE = 3;
