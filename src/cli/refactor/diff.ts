import path from "node:path";
import { styleText } from "node:util";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { foldersUpFrom, isWithin, realPath, withSlashes } from "../../workspace/paths.js";
import type { ChangedFile } from "../../workspace/workspace.js";

export interface Diff {
  readonly text: string;
  /** Where to apply it: the current folder, or the nearest above it that holds every file. */
  readonly folder: string;
}

/**
 * `git apply` takes no path with `..` or through a symbolic link. The headers are the traditional
 * ones, which it reads from the current folder: under `diff --git` it would read them from the
 * repository's root, and silently skip the files.
 */
export function unifiedDiff(changes: readonly ChangedFile[], cwd: string): Diff {
  const real = changes.map((change) => ({ ...change, fileName: realPath(change.fileName) }));
  const folder =
    foldersUpFrom(realPath(cwd)).find((candidate) =>
      real.every(({ fileName }) => isWithin(candidate, fileName)),
    ) ?? cwd;
  const patches = real.map(({ fileName, before, after }) => {
    const name = withSlashes(path.relative(folder, fileName));
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, "", "", options);
    // A tab tells `patch` where a name with spaces ends.
    return name.includes(" ") ? patch.replace(/\n(.*)\n/, "\t\n$1\t\n") : patch;
  });
  return { text: patches.join(""), folder };
}

export function colourDiff(text: string): string {
  return text.replaceAll(/^[-+@].*/gm, (line) => {
    if (/^(?:--- "?a|\+\+\+ "?b)\//.test(line)) return styleText("bold", line);
    if (line.startsWith("@")) return styleText("cyan", line);
    return styleText(line.startsWith("+") ? "green" : "red", line);
  });
}
