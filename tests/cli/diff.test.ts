import { execFileSync } from "node:child_process";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { unifiedDiff } from "../../src/cli/refactor/diff.js";
import { enterFolder, link, read } from "./support.js";

function git(args: string[], cwd = ".", input = "") {
  execFileSync("git", ["-c", "core.autocrlf=false", ...args], { cwd, input, stdio: "pipe" });
}

/** Replaces "old" with "new" in a file, by way of a diff and `git apply`. */
function patch(name: string) {
  const before = read(name);
  const after = before.replaceAll("old", "new");
  const diff = unifiedDiff([{ fileName: path.resolve(name), before, after }], ".");
  git(["apply"], diff.folder, diff.text);
  expect(read(name)).toBe(after);
  return diff;
}

describe("git applies the diff", () => {
  it.each([
    ["CRLF", "a\r\nold\r\nb\r\n"],
    ["mixed line ends", "a\nold\r\nb\n"],
    ["a byte-order mark on a changed line", "\uFEFFold\nb\n"],
    ["a byte-order mark in the context", "\uFEFFa\r\nold\r\n"],
    ["no final newline on a changed line", "a\nold"],
    ["no final newline in the context", "old\r\nb"],
    ["non-ASCII text", "größe\nold 𝒳\n"],
  ])("of a file with %s", (_, text) => {
    enterFolder({ "src/a.ts": text });
    patch("src/a.ts");
  });

  it.each(["a.ts", "my src/a b.ts", "src/größe.ts", "形 状/$& é.ts", `src/"a".ts`])(
    "of %s",
    (name) => {
      enterFolder({ [name]: "old\n" });
      patch(name);
    },
  );

  it("in a folder of a repository", () => {
    enterFolder({ "app/src/a.ts": "old\n", "app/b.ts": "old\n" });
    git(["init"]);
    process.chdir("app");
    patch("src/a.ts");
    patch("b.ts");
  });

  it("from the folder above, for a file outside the current one", () => {
    const root = enterFolder({ "app/a.ts": "", "core/a.ts": "old\n" });
    process.chdir("app");
    expect(patch("../core/a.ts").folder).toBe(root);
  });

  it("to the file behind a link", () => {
    enterFolder({ "shared/a.ts": "old\n" });
    link("shared", "src");
    expect(patch("src/a.ts").text).toBe(
      "--- a/shared/a.ts\n+++ b/shared/a.ts\n@@ -1,1 +1,1 @@\n-old\n+new\n",
    );
  });
});
