import fs from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { writeAll } from "../../src/workspace/write.js";
import { enterFolder, link, read, snapshot } from "./support.js";

const FILES = { "a.ts": "old", "b.ts": "old", "c.ts": "old" };

function write(names = Object.keys(FILES)) {
  writeAll(names.map((name) => ({ fileName: path.resolve(name), before: "old", after: "new" })));
}

/** Makes some calls of a file system function fail, counted from 1. */
function failCalls(name: "renameSync" | "writeFileSync", ...calls: number[]) {
  const original = fs[name] as (...args: unknown[]) => void;
  let count = 0;
  vi.spyOn(fs, name).mockImplementation((...args: unknown[]) => {
    if (calls.includes(++count)) throw new Error("ENOSPC: no space left on device, write");
    original(...args);
  });
}

afterEach(() => {
  vi.restoreAllMocks();
});

describe("writing", () => {
  it("changes every file and leaves nothing else behind", () => {
    enterFolder(FILES);
    write();
    expect(snapshot()).toEqual({ "a.ts": "new", "b.ts": "new", "c.ts": "new" });
  });

  it("keeps a file's mode", () => {
    enterFolder(FILES);
    fs.chmodSync("a.ts", 0o766);
    write();
    expect(fs.statSync("a.ts").mode & 0o777).toBe(0o766);
  });

  it.runIf(process.getuid?.() === 0)("keeps a file's owner", () => {
    enterFolder(FILES);
    fs.chownSync("a.ts", 1234, 4321);
    write();
    expect(fs.statSync("a.ts")).toMatchObject({ uid: 1234, gid: 4321 });
  });

  it("writes through a link", () => {
    enterFolder(FILES);
    link("a.ts", "src/link.ts");
    write(["src/link.ts"]);
    expect(fs.lstatSync("src/link.ts").isSymbolicLink()).toBe(true);
    expect(read("a.ts")).toBe("new");
  });
});

describe("no file changes", () => {
  function expectFailure(message: string, names?: string[]) {
    const before = snapshot();
    expect(() => write(names)).toThrow(`${message}. No file was changed.`);
    expect(snapshot()).toEqual(before);
  }

  it("if one is read-only", () => {
    enterFolder(FILES);
    fs.chmodSync("c.ts", 0o444);
    expectFailure("cannot write c.ts: it is read-only");
  });

  it("if one has changed since it was read", () => {
    enterFolder({ ...FILES, "c.ts": "edited" });
    expectFailure("cannot write c.ts: it has changed since it was read");
  });

  it("if one is gone", () => {
    enterFolder(FILES);
    expectFailure("cannot write d.ts: no such file or directory", ["a.ts", "d.ts"]);
  });

  it("if a link leads into node_modules", () => {
    enterFolder({ ...FILES, "node_modules/lib/index.ts": "old" });
    link("node_modules/lib/index.ts", "d.ts");
    expectFailure("cannot write d.ts: it is in node_modules", ["a.ts", "d.ts"]);
  });

  it("if the disk fills up", () => {
    enterFolder(FILES);
    failCalls("writeFileSync", 5);
    expectFailure("cannot write c.ts: no space left on device");
  });

  it("if the last cannot be put in place", () => {
    enterFolder(FILES);
    failCalls("renameSync", 3);
    expectFailure("cannot write c.ts: no space left on device");
  });
});

it("says where the old content is if a file cannot be restored either", () => {
  enterFolder(FILES);
  failCalls("renameSync", 2, 3);
  expect(write).toThrow(/a\.ts could not be restored; its old content is in \.polymorph-.*\.old/);
  const backups = Object.entries(snapshot()).filter(([name]) => name.startsWith(".polymorph"));
  expect(backups.map(([, content]) => content)).toEqual(["old"]);
});
