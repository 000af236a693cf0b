import type ts from "typescript";
import { displayPath } from "../../workspace/paths.js";
import type { Location } from "./model.js";

export function locate(node: ts.Node): Location {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  return { file: displayPath(file.fileName), line: line + 1, column: character + 1 };
}
