import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { chain, GEOMETRY, importShapes, SHAPES } from "./fixtures.js";
import {
  enterFolder,
  enterProject,
  link,
  polymorph,
  read,
  run,
  snapshot,
  tsconfig,
} from "./support.js";

const BUILT = tsconfig({ rootDir: "src", outDir: "dist" });

function monorepo(entry: object, list: Record<string, string> = {}) {
  return {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    ...list,
    "packages/core/package.json": JSON.stringify({ name: "@geo/core", private: true, ...entry }),
    "packages/core/tsconfig.json": BUILT,
    "packages/core/src/shapes.ts": SHAPES,
    "packages/core/src/area.ts": importShapes() + chain("area"),
    "packages/core/src/index.ts": 'export * from "./shapes.js";\nexport * from "./area.js";\n',
    "packages/app/package.json": JSON.stringify({ name: "@geo/app", private: true }),
    "packages/app/tsconfig.json": BUILT,
    "packages/app/src/cost.ts": importShapes("@geo/core") + chain("cost"),
  };
}

async function reported(...args: string[]) {
  const { stdout } = await polymorph("check", "--format", "json", ...args);
  const results = JSON.parse(stdout) as { filePath: string; messages: { line: number }[] }[];
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ line }) => `${filePath.split("/packages/")[1] ?? ""}:${line}`),
  );
}

const BOTH = ["app/src/cost.ts:4", "core/src/area.ts:4"];

describe("check in a monorepo that is neither built nor linked", () => {
  it.each([
    { exports: "./dist/index.js" },
    { exports: { ".": { types: "./dist/types/index.d.ts", default: "./dist/esm/index.mjs" } } },
    { main: "lib/index.js" },
    { main: "dist/geo-core.bundle.js" },
    { exports: "./src/index.ts" },
    {},
  ])("reads a sibling's sources behind %j", async (entry) => {
    enterFolder(monorepo(entry));
    expect(await reported()).toEqual(BOTH);
  });

  it("reads pnpm's list", async () => {
    enterFolder(
      monorepo({}, { "package.json": "{}", "pnpm-workspace.yaml": "packages:\n  - packages/*\n" }),
    );
    expect(await reported()).toEqual(BOTH);
  });

  it("follows a subpath, and the sibling's own `paths`", async () => {
    enterFolder({
      ...monorepo({ exports: { "./*": "./dist/*.js" } }),
      "packages/core/tsconfig.json": tsconfig({ paths: { "~/*": ["./src/*"] } }),
      "packages/core/src/all.ts": 'export * from "~/shapes.js";\n',
      "packages/app/src/cost.ts": importShapes("@geo/core/all") + chain("cost"),
    });
    expect(await reported()).toEqual(BOTH);
  });

  it("covers the packages below the current folder, and takes paths from several", async () => {
    enterFolder(monorepo({}));
    process.chdir("packages");
    expect(await reported()).toEqual(BOTH);
    process.chdir("app");
    expect(await reported()).toEqual([BOTH[0]]);
    expect(await reported("src", "../core/src/area.ts")).toEqual(BOTH);
  });

  it("takes the tsconfigs of a package's parts, where it has none of its own", async () => {
    enterFolder({ ...monorepo({}), "packages/app/src/tsconfig.json": tsconfig({}, {}) });
    fs.rmSync("packages/app/tsconfig.json");
    expect(await reported()).toEqual(BOTH);
  });

  it("prefers the sources to a stale build", async () => {
    enterFolder({
      ...monorepo({ types: "dist/index.d.ts" }),
      "packages/core/dist/index.d.ts": "export declare class Shape {}",
    });
    link("packages/core", "node_modules/@geo/core");
    expect(await reported()).toEqual(BOTH);
  });

  it("takes an installed copy of the package for a library", async () => {
    enterFolder({
      ...monorepo({}),
      "packages/app/node_modules/@geo/core/index.d.ts": SHAPES.replaceAll(
        "export ",
        "export declare ",
      ),
    });
    expect(await reported()).toEqual([BOTH[1]]);
  });

  it("names a package whose tsconfig is broken, and checks the others", async () => {
    enterFolder({ ...monorepo({}), "packages/app/tsconfig.json": '{ "extends": "./lost.json" }' });
    const { stdout, stderr } = await polymorph("check");
    expect(stdout).toContain("area.ts");
    expect(stderr).toContain("Skipped 1 package whose tsconfig cannot be used (packages/app)");
  });

  it("reports one hierarchy across the packages", async () => {
    enterFolder(monorepo({}));
    const { stdout } = await polymorph("report", "--format", "json");
    expect(JSON.parse(stdout)).toMatchObject({ hierarchies: [{ name: "Shape", sites: [{}, {}] }] });
  });
});

describe("a rewrite takes into account", () => {
  const rewrite = (place: string, target: string) =>
    polymorph("refactor", place, "--to", target, "--write");

  it.each(["method", "visitor", "match"])(
    "a subclass in a dependent package, with %s",
    async (target) => {
      enterFolder({
        ...monorepo({ exports: "./src/index.ts" }),
        "packages/app/src/main.ts": `import { area, Shape, Square } from "@geo/core";
class Tile extends Square { kind = "clay"; }
class Star extends Shape {}
console.log(area(new Tile()), area(new Star()));`,
      });
      link("packages/core", "node_modules/@geo/core");
      expect((await rewrite("packages/core/src/area.ts:4", target)).status).toBeLessThan(2);
      expect(run("packages/app/src/main.ts")).toBe("9 -1");
    },
  );

  describe.each([
    ["a test that the tsconfig excludes", "src/area.test.ts"],
    ["a script outside it", "scripts/demo.ts"],
    ["JavaScript", "scripts/demo.js"],
  ])("%s", (_, name) => {
    it.each([
      ["a stub", "{ id: 0 }"],
      ["a subclass", "new (class Star extends Shape {})()"],
    ])("that passes %s", async (_kind, value) => {
      enterProject({
        ...GEOMETRY,
        "tsconfig.json": tsconfig({}, { include: ["src"], exclude: ["**/*.test.ts"] }),
        [name]: `import { area } from "../src/area.js";
import { Shape } from "../src/shapes.js";
console.log(area(${value}));`,
      });
      const before = snapshot();
      for (const target of ["method", "visitor", "match"]) {
        expect((await rewrite("src/area.ts:4", target)).status).toBeLessThan(2);
        expect(run(name), target).toBe("-1");
        for (const [file, text] of Object.entries(before)) fs.writeFileSync(file, text);
      }
    });
  });

  it.each([
    ["page.astro", '---\nimport { Shape } from "./src/shapes.js";\n---', "cannot be read"],
    [
      "demo.ts",
      'import { Shape } from "./src/shapes.js";\nclass Star extends Shape {{',
      "syntax error",
    ],
  ])("that %s cannot be read", async (name, text, reason) => {
    enterProject({ ...GEOMETRY, [name]: text });
    const { status, stderr } = await rewrite("src/area.ts:4", "method");
    expect([status, read("src/shapes.ts")]).toEqual([1, SHAPES]);
    expect(stderr).toContain(name);
    expect(stderr).toContain(reason);
  });

  it("no file that does not import the project", async () => {
    enterProject({ ...GEOMETRY, "other.ts": "class Shape {{" });
    expect((await rewrite("src/area.ts:4", "method")).status).toBe(0);
  });
});

describe.each(["check", "report"])("%s says what it did not see", (command) => {
  it("imports that do not resolve", async () => {
    enterProject({
      "src/area.ts": `import "./look.css";\nimport fs from "node:fs";\n${importShapes("@geo/unbuilt")}${chain("area")}`,
    });
    expect((await polymorph(command)).stderr).toContain(
      '1 imported module ("@geo/unbuilt" at src/area.ts:3)',
    );
  });

  it("files that it skipped, within the paths it was given", async () => {
    enterProject({
      ...GEOMETRY,
      "test/a.ts": "",
      "src/old.js": "",
      "vite.config.ts": "",
      "dist/b.js": "",
    });
    const { stderr } = await polymorph(command);
    expect(stderr).toContain("Skipped 1 file that no tsconfig.json includes (test/a.ts)");
    expect(stderr).toContain("Skipped 1 file of JavaScript (src/old.js)");
    expect((await polymorph(command, "src/area.ts")).stderr).not.toContain("Skipped");
  });
});
