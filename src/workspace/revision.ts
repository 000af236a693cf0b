import { execFileSync } from "node:child_process";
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
  const names = git(folder, ...args)?.split("\0") ?? [];
  return names.filter(Boolean).map((name) => withSlashes(path.join(folder, name)));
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
      ...filesListedByGit(
        this.#root,
        "diff",
        "-z",
        "--name-only",
        "--no-renames",
        this.commit,
        "--",
      ),
      ...filesListedByGit(this.#root, "ls-files", "-z", "--others", "--exclude-standard"),
    ];
  }

  /** Undefined if the file was not there. */
  textOf(fileName: string): string | undefined {
    const name = withSlashes(path.relative(this.#root, fileName));
    return git(this.#root, "cat-file", "blob", `${this.commit}:${name}`);
  }
}
