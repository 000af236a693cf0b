import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isWithin, realPath, withSlashes } from "../workspace/paths.js";
import { pathOfUri } from "./places.js";

interface Folder {
  /** As the editor spells it, which may be through a link. */
  readonly given: string;
  readonly real: string;
}

/** The folders that are open in the editor. */
export class Folders {
  readonly #byUri = new Map<string, Folder>();

  add(uri: string): void {
    const given = pathOfUri(uri);
    if (given && fs.existsSync(given)) this.#byUri.set(uri, { given, real: realPath(given) });
  }

  remove(uri: string): void {
    this.#byUri.delete(uri);
  }

  /** The real path of the innermost one that holds a file. */
  rootOf(fileName: string): string | undefined {
    return this.#holding(fileName)?.real;
  }

  /** A file's name as a message shows it. */
  readonly pathOf = (fileName: string): string =>
    withSlashes(path.relative(this.rootOf(fileName) ?? process.cwd(), fileName));

  /** The address under which the editor would open a file. */
  uriOf(fileName: string): string {
    const folder = this.#holding(fileName);
    const file = folder ? path.join(folder.given, path.relative(folder.real, fileName)) : fileName;
    return pathToFileURL(file).href;
  }

  #holding(fileName: string): Folder | undefined {
    return [...this.#byUri.values()]
      .filter(({ real }) => isWithin(real, fileName))
      .sort((a, b) => b.real.length - a.real.length)[0];
  }
}
