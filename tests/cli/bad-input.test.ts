import { describe, expect, it } from "vitest";
import { GEOMETRY, MONOREPO } from "./fixtures.js";
import { enterFolder, enterProject, polymorph, snapshot, type Tree, tsconfig } from "./support.js";

const REFACTOR = ["src/area.ts:4", "--to", "method"];

async function expectUsageError(args: string[], message: string) {
  const before = snapshot();
  const { status, stdout, stderr } = await polymorph("refactor", ...args, "--write");
  expect(stderr).toMatch(/^error: /);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(snapshot()).toEqual(before);
}

describe("bad arguments", () => {
  it.each([
    ["--to method", "give one <file>:<line>"],
    ["src/area.ts --to method", "give one <file>:<line>"],
    ["src:4 --to method", "give one <file>:<line>"],
    ["src/area.ts:4 src/area.ts:5 --to method", "give one <file>:<line>"],
    ["src/area.ts:4 --rule no-such", 'there is no rule named "no-such"'],
    ["src/area.ts:4 --to strategy", "method, visitor, match"],
    ["src/area.ts:4 --to method --force", "unknown option '--force'"],
    ["src/none.ts:4 --to method", "src/none.ts does not exist."],
    [
      "src/area.ts:1 --to method",
      "no dispatch at src/area.ts:1. The nearest one starts on line 4.",
    ],
    ["src/area.ts:0 --to method", "no dispatch at src/area.ts:0."],
    ["src/area.ts:999 --to method", "no dispatch at src/area.ts:999."],
    ["src/shapes.ts:2 --to method", "Nothing in this file branches on a type."],
    ["src/area.ts:4 --to method --project none.json", "none.json does not exist."],
    ["--all --name area", "cannot be used with option '--name"],
    ["--all src/area.ts:4", "--all takes files and folders"],
    ["--all lib", "lib does not exist."],
  ])("%s", async (args, message) => {
    enterProject(GEOMETRY);
    await expectUsageError(args.split(" "), message);
  });

  it.each(["", "2d", "a-b", "a b", " a", "a()", "class", "#a", "\\u0061"])(
    "--name %j",
    async (name) => {
      enterProject(GEOMETRY);
      await expectUsageError([...REFACTOR, "--name", name], "--name must be an identifier");
    },
  );
});

describe("bad projects", () => {
  const area = GEOMETRY["src/area.ts"];

  it("no tsconfig", async () => {
    enterFolder(GEOMETRY);
    await expectUsageError(REFACTOR, "there is no tsconfig.json in src or above it");
    await expectUsageError(["--all"], "there is no tsconfig.json in the current folder");
  });

  it.each<[string, Tree, string]>([
    ["a malformed tsconfig", { "tsconfig.json": `{\n"include": ["src"` }, "tsconfig.json:2: "],
    ["a missing base", { "tsconfig.json": `{ "extends": "./base.json" }` }, "base.json"],
    ["an unknown option", { "tsconfig.json": tsconfig({ strikt: true }) }, "'strikt'"],
    [
      "a missing reference",
      { "tsconfig.json": tsconfig({}, { references: [{ path: "core" }] }) },
      "cannot read core/tsconfig.json.",
    ],
    [
      "a file outside the project",
      { "tsconfig.json": tsconfig({}, { files: ["src/shapes.ts"] }) },
      "src/area.ts is not a source file of tsconfig.json.",
    ],
    ["a syntax error", { "src/area.ts": `${area}const = ;` }, "syntax error at src/area.ts:9: "],
    ["UTF-16 with no mark", { "src/area.ts": Buffer.from(area, "utf16le") }, "saved in UTF-16"],
  ])("%s", async (_, files, message) => {
    enterProject({ ...GEOMETRY, ...files });
    await expectUsageError(REFACTOR, message);
    await expectUsageError(["--all", "src/area.ts"], message);
  });

  it("a sibling that cannot be read, and so cannot be checked", async () => {
    enterFolder({ ...MONOREPO, "extra/tsconfig.json": "{ nonsense" });
    await expectUsageError(["app/src/index.ts:4", "--to", "method"], "extra/tsconfig.json:1: ");
  });

  it("a chain so long that the compiler overflows its stack", async () => {
    enterProject({ "src/area.ts": `${"if (a instanceof A) {} else\n".repeat(50_000)}{}` });
    await expectUsageError(REFACTOR, "more than 1,000 branches");
  });

  it("a project with no files", async () => {
    enterProject({});
    await expectUsageError(["--all"], "tsconfig.json includes no source files.");
  });

  it("a file in node_modules", async () => {
    enterProject({ ...GEOMETRY, "node_modules/lib/index.ts": area });
    await expectUsageError(["node_modules/lib/index.ts:4", "--to", "method"], "in node_modules");
  });
});
