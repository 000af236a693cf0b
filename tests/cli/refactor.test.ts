import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { run } from "../support/project.js";
import { chain, GEOMETRY, importShapes, MAIN, MONOREPO, SHAPES } from "./fixtures.js";
import {
  buildErrors,
  enterFolder,
  enterProject,
  link,
  polymorph,
  read,
  snapshot,
} from "./support.js";

function refactor(...flags: string[]) {
  return polymorph("refactor", "src/area.ts:4", ...flags);
}

describe("a rewrite", () => {
  it.each(["method", "visitor", "match"])("to a %s behaves as before", async (target) => {
    enterProject({ ...GEOMETRY, "src/main.ts": MAIN });
    const { status, stderr } = await refactor("--to", target, "--write");
    expect(stderr).toMatch(/Changed \d files?\.\n$/);
    expect(status).toBe(0);
    expect(read("src/area.ts")).not.toContain("instanceof");
    expect(run(snapshot("src"))).toEqual(["12 9 0"]);
  });

  it("is only printed without --write, as a diff that gives what --write does", async () => {
    enterProject(GEOMETRY);
    await refactor("--to", "method", "--write");
    const written = snapshot();

    enterProject(GEOMETRY);
    const before = snapshot();
    const { status, stdout, stderr } = await refactor("--to", "method");
    expect(status).toBe(0);
    expect(stderr).toContain("Run again with --write to change 2 files.");
    expect(snapshot()).toEqual(before);
    execFileSync("git", ["apply"], { input: stdout });
    expect(snapshot()).toEqual(written);
  });

  it("takes any line of the dispatch, and ignores a column", async () => {
    enterProject(GEOMETRY);
    const first = await refactor("--to", "method");
    expect(first.status).toBe(0);
    expect(await polymorph("refactor", "./src/area.ts:6:7", "--to", "method")).toEqual(first);
  });

  it("follows --name and --guard", async () => {
    enterProject(GEOMETRY);
    const flags = ["--to", "method", "--name", "größe", "--guard", "--write"];
    expect((await refactor(...flags)).status).toBe(0);
    expect(read("src/area.ts")).toMatch(/instanceof Shape[^]*shape\.größe\(\)/);
  });

  it("is not blocked by errors that the project has, even in a branch", async () => {
    enterProject({
      "src/shapes.ts": `${SHAPES}export const n: number = "";\n`,
      "src/area.ts": GEOMETRY["src/area.ts"].replace("shape.side", "shape.width"),
      "src/broken.ts": "export const = ;",
    });
    expect((await refactor("--to", "method")).status).toBe(0);
  });
});

describe("a refusal", () => {
  it("names the obstacle, its place and a target that works", async () => {
    enterProject({
      ...GEOMETRY,
      "src/area.ts": `${importShapes()}export function* sizes(shape: Shape): Generator<number, void, string> {
  if (shape instanceof Circle) console.log(shape.radius);
  else if (shape instanceof Square) console.log(yield shape.side);
  else if (shape instanceof Line) console.log(shape.length);
}
declare const console: { log(value: unknown): void };
`,
    });
    const before = snapshot();
    const { status, stdout, stderr } = await refactor("--to", "visitor", "--write");
    expect(stderr).toMatch(/^src\/area\.ts:5: cannot rewrite with --to visitor: .*yield.*\n/);
    expect(stderr).toContain("--to match would work.");
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(snapshot()).toEqual(before);
  });

  it("of a taken name says that the default name would do", async () => {
    enterProject(GEOMETRY);
    const { status, stderr } = await refactor("--to", "method", "--name", "side");
    expect(stderr).toMatch(/^src\/shapes\.ts:\d+: .*`side`.*\nWithout --name, .*--to method/);
    expect(status).toBe(1);
  });

  it("of more than 1,000 branches gives the limit", async () => {
    const names = Array.from({ length: 1001 }, (_, index) => `C${index}`);
    enterProject({
      "src/area.ts": `export class Shape {}
${names.map((name) => `class ${name} extends Shape { ${name} = 0; }`).join(" ")}
export function area(shape: Shape) {
  ${names.map((name, index) => `if (shape instanceof ${name}) return ${index};`).join("\n  else ")}
  return -1;
}`,
    });
    const { status, stderr } = await refactor("--to", "method");
    expect(stderr).toContain("1,000");
    expect(status).toBe(1);
  });
});

describe("files as people save them", () => {
  it("keep their byte-order mark and line ends", async () => {
    const asWindows = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    enterProject(GEOMETRY);
    await refactor("--to", "method", "--write");
    const expected = Object.keys(GEOMETRY).map(read).map(asWindows);

    const saved = Object.entries(GEOMETRY).map(([name, text]) => [name, asWindows(text)]);
    enterProject(Object.fromEntries(saved));
    expect((await refactor("--to", "method", "--write")).status).toBe(0);
    expect(Object.keys(GEOMETRY).map(read)).toEqual(expected);
  });

  it("may have spaces and accents in their paths", async () => {
    enterProject({
      "src/my shapes/förm.ts": SHAPES,
      "src/l'aire é.ts": importShapes("./my shapes/förm.js") + chain("area"),
    });
    const { stdout } = await polymorph("refactor", "src/l'aire é.ts:4", "--to", "method");
    execFileSync("git", ["apply"], { input: stdout });
    expect(read("src/my shapes/förm.ts")).toContain("area()");
    expect(read("src/l'aire é.ts")).toContain("shape.area()");
  });

  it.each([
    ["UTF-16", Buffer.from(`\uFEFF${SHAPES}`, "utf16le")],
    ["UTF-16", Buffer.from(`\uFEFF${SHAPES}`, "utf16le").swap16()],
    ["a legacy encoding", Buffer.from(`// größe\n${SHAPES}`, "latin1")],
  ])("are refused by name if in %s", async (encoding, bytes) => {
    enterProject({ ...GEOMETRY, "src/shapes.ts": bytes });
    const before = snapshot();
    const { status, stderr } = await refactor("--to", "method", "--write");
    expect(stderr).toContain(`src/shapes.ts is saved in ${encoding}`);
    expect(status).toBe(1);
    expect(snapshot()).toEqual(before);
  });

  it("may be in another encoding if the rewrite leaves them alone", async () => {
    const bytes = Buffer.from("// größe\nexport {};\n", "latin1");
    enterProject({ ...GEOMETRY, "src/old.ts": bytes });
    expect((await refactor("--to", "method", "--write")).status).toBe(0);
    expect(fs.readFileSync("src/old.ts")).toEqual(bytes);
  });
});

describe("files that must not change", () => {
  it("a read-only one stops the whole rewrite", async () => {
    enterProject(GEOMETRY);
    fs.chmodSync("src/shapes.ts", 0o444);
    const before = snapshot();
    expect(await refactor("--to", "method", "--write")).toEqual({
      status: 2,
      stdout: "",
      stderr: "error: cannot write src/shapes.ts: it is read-only. No file was changed.\n",
    });
    expect(snapshot()).toEqual(before);
  });

  it("one that is a link into node_modules is refused", async () => {
    enterProject({ "src/area.ts": GEOMETRY["src/area.ts"], "node_modules/lib/shapes.ts": SHAPES });
    link("node_modules/lib/shapes.ts", "src/shapes.ts");
    const { status, stderr } = await refactor("--to", "method", "--write");
    expect(stderr).toContain("src/shapes.ts, which is in node_modules");
    expect(status).toBe(1);
    expect(read("src/shapes.ts")).toBe(SHAPES);
  });
});

describe("in a workspace", () => {
  it.each(["method", "visitor", "match"])("a %s spans packages that then build", async (target) => {
    enterFolder({
      ...MONOREPO,
      "tsconfig.json": `{ "files": [], "references": [{ "path": "app" }] }`,
    });
    const { status } = await polymorph("refactor", "app/src/index.ts:4", "--to", target, "--write");
    expect(status).toBe(0);
    expect(read("core/src/index.ts")).not.toBe(SHAPES);
    expect(read("app/src/index.ts")).not.toMatch(/instanceof|\.\.\/core/);
    expect(buildErrors()).toEqual([]);
  });

  it("a sibling's subclass keeps its member's name to itself", async () => {
    enterFolder(MONOREPO);
    const flags = ["--to", "method", "--name", "points"];
    const { status, stderr } = await polymorph("refactor", "app/src/index.ts:4", ...flags);
    expect(stderr).toContain("`points`");
    expect(status).toBe(1);
  });

  it("says where to apply a diff that reaches outside the current folder", async () => {
    enterFolder(MONOREPO);
    process.chdir("app");
    const { stdout, stderr } = await polymorph("refactor", "src/index.ts:4", "--to", "method");
    expect(stderr).toContain("Apply the diff in ../");
    execFileSync("git", ["apply"], { cwd: "..", input: stdout });
    expect(buildErrors("..")).toEqual([]);
  });
});
