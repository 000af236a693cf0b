import path from "node:path";

const TEST_FOLDER = /^(?:tests?|specs?|e2e|__tests?__|__mocks__|__fixtures__)$/;
const TEST_NAME = /[._-](?:test|spec|mock|fake|stub)s?\.[^.]+$/;

/** Whether a file holds tests or their doubles. Only the folders on the way from `base` count. */
export function isTestFile(fileName: string, base: string): boolean {
  const folders = path.relative(base, path.dirname(fileName)).split(path.sep);
  return TEST_NAME.test(fileName) || folders.some((folder) => TEST_FOLDER.test(folder));
}
