import path from "node:path";
import type { ESLint } from "eslint";
import { describe, expect, it } from "vitest";
import { enterFolder, enterProject, polymorph, tsconfig } from "./support.js";

const SHAPES = `export abstract class Shape { id = 0 }
export class Circle extends Shape { radius = 1 }
export class Square extends Shape { side = 2 }
export class Line extends Shape { length = 3 }
`;

function chain(from = "./shapes.js", comment = "") {
  return `import { Circle, Line, type Shape, Square } from "${from}";
export function size(shape: Shape): number {
  ${comment}
  if (shape instanceof Circle) return shape.radius;
  if (shape instanceof Square) return shape.side;
  if (shape instanceof Line) return shape.length;
  return 0;
}
`;
}

const FILES = { "src/shapes.ts": SHAPES, "src/size.ts": chain() };
const FINDING = "src/size.ts:4 polymorph/no-instanceof-chain";

async function check(...args: string[]) {
  const { status, stdout } = await polymorph("check", "--format", "json", ...args);
  const results = JSON.parse(stdout) as ESLint.LintResult[];
  const findings = results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId }) => `${path.relative(".", filePath)}:${line} ${ruleId}`),
  );
  return { status, findings, results };
}

describe("polymorph check", () => {
  it("reports findings in a project with no ESLint set-up", async () => {
    enterProject(FILES);
    const { status, stdout, stderr } = await polymorph("check");
    expect(stdout).toMatch(/size\.ts\n.*4:7.*`Circle`.*polymorph\/no-instanceof-chain/);
    expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  });

  it("says so when all is clean, on standard error", async () => {
    enterProject({ "src/shapes.ts": SHAPES });
    expect(await polymorph("check")).toEqual({
      status: 0,
      stdout: "",
      stderr: "No problems in 1 file.\n",
    });
  });

  it("adds the strict rules with --strict", async () => {
    const two = chain().replace("  if (shape instanceof Line) return shape.length;\n", "");
    enterProject({ "src/shapes.ts": SHAPES, "src/a.ts": two, "src/b.ts": two, "src/c.ts": two });
    const isRepeated = (finding: string) => finding.endsWith("polymorph/no-repeated-dispatch");
    expect((await check()).findings.some(isRepeated)).toBe(false);
    expect((await check("--strict")).findings.some(isRepeated)).toBe(true);
  });

  it("does not read the project's ESLint configuration", async () => {
    enterProject({
      ...FILES,
      "eslint.config.js": "throw new Error('read');",
      "src/eslint.config.js": "throw new Error('read');",
      ".eslintignore": "src",
    });
    expect(await check()).toMatchObject({ status: 1, findings: [FINDING] });
  });

  it.each([
    "// eslint-disable-next-line @typescript-eslint/no-explicit-any",
    "// eslint-disable-next-line polymorph/no-such-rule",
    "// eslint-disable-next-line polymorph/no-instanceof-chain",
    "/* eslint-disable import/no-cycle */",
    '/* eslint no-var: "error", react/jsx-key: 2, quotes: [2, "bad"] */',
    "/* eslint no-var: [ */",
    "/* eslint-env node */",
  ])("does not complain about %s", async (comment) => {
    enterProject({ "src/a.ts": `${comment}\nexport var a = "";\n` });
    const { status, results } = await check();
    expect(results).toMatchObject([{ messages: [], errorCount: 0, warningCount: 0 }]);
    expect(status).toBe(0);
  });

  it("obeys a comment that disables one of its rules beside an unknown one", async () => {
    const comment = "// eslint-disable-next-line other/rule, polymorph/no-instanceof-chain";
    enterProject({ ...FILES, "src/size.ts": chain("./shapes.js", comment) });
    expect(await check()).toMatchObject({ status: 0, findings: [] });
  });

  it("lints only the paths, whatever characters they hold", async () => {
    enterProject({ ...FILES, "src/[id] (é)/a.ts": chain("../shapes.js") });
    expect((await check("src/shapes.ts")).findings).toEqual([]);
    expect((await check("src/[id] (é)")).findings).toEqual([
      "src/[id] (é)/a.ts:4 polymorph/no-instanceof-chain",
    ]);
  });

  it("lints files outside the current folder", async () => {
    enterProject({ ...FILES, "docs/index.md": "" });
    process.chdir("docs");
    const { findings, results } = await check();
    expect(findings).toEqual([`../${FINDING}`]);
    expect(results[1]?.messages[0]?.message).toContain("npx polymorph refactor ../src/size.ts:4 ");
  });

  it("lints a project that lies in node_modules", async () => {
    enterFolder({
      "node_modules/a/tsconfig.json": tsconfig(),
      "node_modules/a/src/shapes.ts": SHAPES,
      "node_modules/a/src/size.ts": chain(),
    });
    expect((await check("--project", "node_modules/a")).findings).toEqual([
      `node_modules/a/${FINDING}`,
    ]);
  });

  it("follows references that are not built", async () => {
    enterFolder({
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
      "lib/tsconfig.json": tsconfig({ composite: true, outDir: "out" }),
      "lib/src/shapes.ts": SHAPES,
      "app/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../lib" }] }),
      "app/src/size.ts": chain("../../lib/src/shapes.js"),
    });
    const { findings, results } = await check();
    expect(findings).toEqual([`app/${FINDING}`]);
    expect(results).toHaveLength(2);
  });

  it("finds the same place behind a byte-order mark and CRLF", async () => {
    enterProject({ ...FILES, "src/size.ts": `\uFEFF${chain().replaceAll("\n", "\r\n")}` });
    const { results } = await check("src/size.ts");
    expect(results[0]?.messages).toMatchObject([{ line: 4, column: 7 }]);
  });

  it("reports a syntax error, and still lints the other files", async () => {
    enterProject({ ...FILES, "src/broken.ts": "const = ;" });
    const { status, findings, results } = await check();
    expect(findings).toEqual(["src/broken.ts:1 null", FINDING]);
    expect([status, results[0]?.fatalErrorCount]).toEqual([1, 1]);
  });

  it("gives a formatter the rules' metadata", async () => {
    enterProject({
      ...FILES,
      "format.mjs": "export default (_, { rulesMeta }) => Object.keys(rulesMeta).join();",
    });
    const { stdout } = await polymorph("check", "--format", "./format.mjs");
    expect(stdout).toBe("polymorph/no-instanceof-chain\n");
  });

  it.each([
    [["src/none.ts"], "src/none.ts does not exist."],
    [["tools/a.ts"], "tools/a.ts is not a source file of tsconfig.json."],
    [["src/size.ts", "src/old.js"], "src/old.js has only JavaScript"],
    [["--project", "none.json"], "none.json does not exist."],
    [["--format", "none"], 'cannot load the formatter "none". Use stylish'],
    [["--format", "./broken.mjs"], 'cannot load the formatter "./broken.mjs" (Error: no ink)'],
  ])("answers %j with one message", async (args, message) => {
    enterProject({
      ...FILES,
      "tsconfig.json": tsconfig({ allowJs: true, noEmit: true }),
      "src/old.js": "",
      "tools/a.ts": "",
      "broken.mjs": "throw new Error('no ink');",
    });
    const { status, stdout, stderr } = await polymorph("check", ...args);
    expect(stderr).toContain(`error: ${message}`);
    expect([status, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
  });
});
