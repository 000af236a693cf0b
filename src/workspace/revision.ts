import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { withSlashes } from "./paths.js";
import { UsageError } from "./usage-error.js";

/** What git prints, or undefined if it fails. */
export function git(folder: string, ...args: string[]): string | undefined {
  try {
    return execFileSync("git", args, {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: Infinity,
      stdio: ["ignore", "pipe", "ignore"],
    });
  } catch {
    return undefined;
  }
}

/** The files that git lists with `-z`, each below the folder. */
export function filesListedByGit(folder: string, ...args: string[]): string[] {
  return pathsIn(git(folder, ...args) ?? "", folder);
}

function pathsIn(listing: string, folder: string): string[] {
  return listing
    .split("\0")
    .filter(Boolean)
    .map((name) => withSlashes(path.join(folder, name)));
}

/** An earlier state of the repository, read without touching the work tree. */
export class Revision {
  readonly commit: string;
  readonly #root: string;

  constructor(
    readonly name: string,
    folder: string,
  ) {
    const root = git(folder, "rev-parse", "--show-toplevel")?.trim();
    if (!root)
      throw new UsageError("--since needs git, and the project is not in a git repository.");
    const commit = git(
      root,
      "rev-parse",
      "--verify",
      "--end-of-options",
      `${name}^{commit}`,
    )?.trim();
    if (!commit) {
      const isShallow = git(root, "rev-parse", "--is-shallow-repository")?.trim() === "true";
      const hint = isShallow ? " This is a shallow clone: run `git fetch --unshallow`." : "";
      throw new UsageError(`git knows no revision named ${JSON.stringify(name)}.${hint}`);
    }
    this.#root = root;
    this.commit = commit;
  }

  /** The files that differ from it now, committed or not. A moved file counts under both names. */
  changedFiles(): string[] {
    return [
      ["diff", "-z", "--name-only", "--no-renames", this.commit, "--"],
      ["ls-files", "-z", "--others", "--exclude-standard"],
    ].flatMap((args) => pathsIn(this.#run(args).toString(), this.#root));
  }

  /** What some files held, read by one run of git. Those that were not there are left out. */
  textsOf(fileNames: readonly string[]): Map<string, string> {
    const nameOf = (fileName: string): string => withSlashes(path.relative(this.#root, fileName));
    // Git takes one name a line.
    const wanted = fileNames.filter((fileName) => !/[\r\n]/.test(fileName));
    const input = wanted.map((fileName) => `${this.commit}:${nameOf(fileName)}\n`).join("");
    const output = this.#run(["cat-file", "--batch"], input);
    const texts = new Map<string, string>();
    let offset = 0;
    for (const fileName of wanted) {
      const start = output.indexOf("\n", offset) + 1;
      const [, size] = /^[\da-f]+ \w+ (\d+)\n$/.exec(output.toString("utf8", offset, start)) ?? [];
      if (size !== undefined)
        texts.set(fileName, output.toString("utf8", start, start + Number(size)));
      offset = size === undefined ? start : start + Number(size) + 1;
    }
    return texts;
  }

  /** A failure must not pass for a change that touches nothing. */
  #run(args: readonly string[], input = ""): Buffer {
    const { status, stdout, stderr } = spawnSync("git", args, {
      cwd: this.#root,
      input,
      maxBuffer: Infinity,
    });
    if (status === 0) return stdout;
    throw new UsageError(`git cannot read ${JSON.stringify(this.name)}: ${String(stderr).trim()}`);
  }
}
