import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { displayPath, foldersUpFrom } from "../workspace/paths.js";
import { messageOf } from "../workspace/usage-error.js";
import type { ChangedFile } from "../workspace/workspace.js";

/** What Prettier 2 and 3 have in common. The first answers at once, and the second with promises. */
interface Prettier {
  format(text: string, options: object): string | Promise<string>;
  resolveConfig(file: string, options: object): Promise<object | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
}

/** Runs the project's own Prettier on each changed file that passed it before. */
export async function prettified(changes: readonly ChangedFile[]): Promise<ChangedFile[]> {
  return Promise.all(
    changes.map(async (change) => ({ ...change, after: await textAfter(change) })),
  );
}

async function textAfter({ fileName, before, after }: ChangedFile): Promise<string> {
  const entry = entryOfPrettier(fileName);
  if (entry === undefined) return after;
  try {
    const module = (await import(pathToFileURL(entry).href)) as Prettier & { default?: Prettier };
    const prettier = module.default ?? module;
    const ignorePath = foldersUpFrom(path.dirname(fileName))
      .map((folder) => path.join(folder, ".prettierignore"))
      .find((each) => fs.existsSync(each));
    if ((await prettier.getFileInfo(fileName, { ignorePath })).ignored) return after;
    const options = {
      ...(await prettier.resolveConfig(fileName, { editorconfig: true, useCache: false })),
      filepath: fileName,
    };
    return (await prettier.format(before, options)) === before
      ? await prettier.format(after, options)
      : after;
  } catch (error) {
    const [reason] = messageOf(error).split("\n");
    process.stderr.write(
      `${displayPath(fileName)} is not formatted, as Prettier failed: ${reason ?? ""}\n`,
    );
    return after;
  }
}

function entryOfPrettier(fileName: string): string | undefined {
  try {
    return createRequire(fileName).resolve("prettier");
  } catch {
    return undefined;
  }
}
