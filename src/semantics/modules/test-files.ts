import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";

const TEST_FOLDER = /^(?:tests?|specs?|e2e|__tests?__|__mocks__|__fixtures__)$/;
const TEST_NAME = /[._-](?:test|spec|mock|fake|stub)s?\.[^.]+$/;

/** Whether a file holds tests or their doubles. Only the folders within its package count. */
export function isTestFile({ fileName }: ts.SourceFile, program: ts.Program): boolean {
  if (TEST_NAME.test(fileName)) return true;
  const folder = path.dirname(fileName);
  const isBelowTests = (base: string): boolean =>
    path
      .relative(base, folder)
      .split(path.sep)
      .some((name) => TEST_FOLDER.test(name));
  return (
    isBelowTests(path.parse(folder).root) &&
    isBelowTests(packageFolderOf(folder) ?? projectFolderOf(program))
  );
}

/** The nearest folder with a package.json. */
export function packageFolderOf(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, "package.json"))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : packageFolderOf(parent);
}

function projectFolderOf(program: ts.Program): string {
  const { configFilePath } = program.getCompilerOptions();
  return typeof configFilePath === "string"
    ? path.dirname(configFilePath)
    : program.getCurrentDirectory();
}
