import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import type { Report } from "../../src/cli/report/model.js";
import { enterFolder, enterProject, polymorph, read, snapshot, tsconfig } from "./support.js";

const SHAPES = `export abstract class Shape {
  id = 0;
}
export class Circle extends Shape {
  radius = 1;
}
export class Dot extends Circle {}
export class Square extends Shape {
  side = 2;
}
export class Line extends Shape {
  length = 3;
}
`;

function chain(name = "size", from = "./shapes.js") {
  return `import { Circle, type Shape, Square } from "${from}";
export function ${name}(shape: Shape): number {
  if (shape instanceof Circle) return shape.radius;
  if (shape instanceof Square) return shape.side;
  throw new Error("Unknown shape.");
}
`;
}

const FILES = { "src/shapes.ts": SHAPES, "src/size.ts": chain() };

async function report(...args: string[]) {
  const { status, stdout, stderr } = await polymorph("report", "--format", "json", ...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout) as Report;
}

async function firstSite(...args: string[]) {
  return (await report(...args)).hierarchies[0]?.sites[0];
}

/** The arguments that a shell would pass to the command. */
function argumentsOf(command = "") {
  const script = `npx() { shift; printf '%s\\0' "$@"; }; ${command}`;
  return execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0").slice(0, -1);
}

describe("polymorph report", () => {
  it("prints the tree, the grid and the sites as text", async () => {
    enterProject(FILES);
    const { status, stdout } = await polymorph("report");
    expect(status).toBe(0);
    expect(stdout).toContain(`1 dispatch site on 1 hierarchy, in 2 files.

1. Shape (src/shapes.ts:1): 2 type tests at 1 site, 4 variants
A new subclass is missed at 1 site (\`size\`).

                    1
  Shape
  ├─ Circle         ●
  │  └─ Dot         ↑
  ├─ Line           ✕
  └─ Square         ●
  + a new subclass  ✕

  [1] size (src/size.ts:3)
      2 tests of \`shape\`; the rest throw. Misses \`Line\`.
`);
  });

  it("prints the JSON that the manual shows", async () => {
    const page = read(fileURLToPath(new URL("../../docs/report.md", import.meta.url)));
    const [source = "", json = ""] = ["ts", "json"].map(
      (language) => page.split(`\`\`\`${language}\n`)[1]?.split("```")[0],
    );
    enterProject({ "src/pets.ts": source });
    expect(await report()).toEqual(
      JSON.parse(json, (key, value) => (key === "summary" ? expect.any(String) : value)),
    );
  });

  it("says so when there is nothing to report, in each format", async () => {
    enterProject({ "src/shapes.ts": SHAPES });
    const sentence = "No dispatch on a class hierarchy in 1 file.";
    expect((await polymorph("report")).stdout).toBe(`${sentence}\n`);
    expect((await polymorph("report", "--format", "html")).stdout).toContain(sentence);
    expect(await report()).toEqual({ version: 1, files: 1, hierarchies: [] });
  });

  it("searches only the paths, but shows the whole tree", async () => {
    enterProject({ ...FILES, "src/other.ts": chain("other") });
    const { files, hierarchies } = await report("src/other.ts");
    expect(files).toBe(1);
    expect(hierarchies).toMatchObject([{ sites: [{ name: "other" }], types: { length: 5 } }]);
  });

  it("keeps a hierarchy in one piece across projects", async () => {
    const user = tsconfig({ composite: true }, { references: [{ path: "../lib" }] });
    enterFolder({
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "a" }, { path: "b" }] }),
      "lib/tsconfig.json": tsconfig({ composite: true, outDir: "out" }),
      "lib/src/shapes.ts": SHAPES,
      "a/tsconfig.json": user,
      "a/size.ts": chain("inA", "../lib/src/shapes.js"),
      "b/tsconfig.json": user,
      "b/size.ts": `${chain("inB", "../lib/src/shapes.js")}export class Tile extends Square {}`,
    });
    const cells = { Tile: { coverage: "inherited" } };
    expect((await report()).hierarchies).toMatchObject([
      {
        sites: [
          { name: "inA", cells },
          { name: "inB", cells },
        ],
      },
    ]);
  });

  it("leaves out a file with a syntax error, and says so", async () => {
    enterProject({ ...FILES, "src/broken.ts": `${chain("broken")}const = ;` });
    const { status, stdout, stderr } = await polymorph("report");
    expect(stderr).toMatch(/^warning: src\/broken\.ts is left out: syntax error at .*:7: .*\n$/);
    expect([status, stdout.includes("broken")]).toEqual([0, false]);
  });

  it("keeps names as text in the page, and control characters out of a terminal", async () => {
    enterProject({ "src/shapes.ts": SHAPES, "src/<i>\u001B.ts": chain() });
    const page = (await polymorph("report", "--format", "html")).stdout;
    expect(page).toContain("src/&#60;i&#62;");
    expect(page).not.toContain("<i>");
    expect((await polymorph("report")).stdout).toContain("(src/<i>\uFFFD.ts:3)");
  });
});

describe("remedies", () => {
  it.each(["size.ts", "it's a $name (1).ts"])("gives a command that works for %s", async (name) => {
    enterProject({ "src/shapes.ts": SHAPES, [`src/${name}`]: chain() });
    const before = snapshot();
    const args = argumentsOf((await firstSite())?.remedy?.command);
    expect(snapshot()).toEqual(before);
    expect(args).toEqual(["refactor", `src/${name}:3`, "--to", expect.any(String)]);
    expect((await polymorph(...args, "--write")).status).toBe(0);
    expect(read(`src/${name}`)).not.toContain("instanceof");
  });

  it("passes over a target that is refused", async () => {
    enterProject({
      "src/shapes.ts":
        SHAPES.replace("id = 0;", "scale(n: number) { return n; }") +
        chain()
          .replace(/^import.*\n/, "")
          .replace("shape.side", "shape.side * arguments.length"),
    });
    const site = await firstSite();
    expect(site?.refusals[0]).toMatchObject({ target: "method", code: "host-context" });
    expect((await polymorph(...argumentsOf(site?.remedy?.command))).status).toBe(0);
  });

  it("passes --project on", async () => {
    enterFolder({ ...FILES, "my config.json": tsconfig() });
    const args = argumentsOf((await firstSite("--project", "my config.json"))?.remedy?.command);
    expect((await polymorph(...args)).status).toBe(0);
  });

  it("with --verify, gives only what the command will do, or each reason", async () => {
    enterProject({ ...FILES, "src/size.ts": Buffer.from(`${chain()}// é`, "latin1") });
    const site = await firstSite("--verify");
    expect(site?.remedy).toBeNull();
    expect(site?.refusals.map(({ target }) => target).sort()).toEqual([
      "match",
      "method",
      "visitor",
    ]);
    expect((await polymorph("report", "--verify")).stdout).toMatch(
      /No recommended rewrite:\n.*\n +method: .*only UTF-8/,
    );
  });

  it("singles out a dispatch by its column where the line holds another", async () => {
    const pick = (s: string) => `${s} instanceof Circle ? 1 : ${s} instanceof Square ? 2 : 0`;
    enterProject({
      "src/shapes.ts": `${SHAPES}export const f = (a: Shape, b: Shape) => [${pick("a")}, ${pick("b")}];`,
    });
    const second = (await report()).hierarchies[0]?.sites[1];
    expect(second?.subject).toBe("b");
    const { stdout } = await polymorph(...argumentsOf(second?.remedy?.command));
    expect(stdout).toMatch(/^\+.*a instanceof Circle/m);
    expect(stdout).not.toMatch(/^\+.*b instanceof Circle/m);
  });
});

describe("--output", () => {
  it.each([
    [["--output", "out/report.html"], "<!doctype html>"],
    [["--output", "report.json"], '{\n  "version": 1'],
    [["--output", "report.txt"], "1 dispatch site"],
    [["--output", "report.html", "--format", "json"], "{"],
  ])("%j writes the file and prints nothing", async (args, start) => {
    enterProject(FILES);
    const { status, stdout, stderr } = await polymorph("report", ...args);
    expect([status, stdout]).toEqual([0, ""]);
    expect(stderr).toContain(`Wrote ${args[1]}.`);
    expect(read(args[1] ?? "").slice(0, start.length)).toBe(start);
  });

  it.each([
    [["--output", "src"], "cannot write src: "],
    [["--output", "src/size.ts"], "src/size.ts is named like a part of the project."],
    [["--output", "tsconfig.json"], "tsconfig.json is named like a part of the project."],
    [["--format", "pdf"], "Allowed choices are text, json, html, markdown."],
    [["none"], "none does not exist."],
  ])("%j is bad usage, and changes nothing", async (args, message) => {
    enterProject(FILES);
    const before = snapshot();
    const { status, stdout, stderr } = await polymorph("report", ...args);
    expect(stderr).toContain(message);
    expect([status, stdout, snapshot()]).toEqual([2, "", before]);
  });
});
