import ts from "typescript";
import { describe, expect, it } from "vitest";
import { displayPath } from "../../src/workspace/paths.js";
import { openWorkspace } from "../../src/workspace/open.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { findAll } from "../../src/syntax/tree.js";
import { GEOMETRY, MONOREPO, packageConfig } from "./fixtures.js";
import { enterFolder, enterProject, link, tsconfig } from "./support.js";

function selected(paths: string[], project?: string) {
  return openWorkspace(paths, project).files.map(
    (file) => `${displayPath(file.fileName)} in ${displayPath(file.project.configPath)}`,
  );
}

/** `Shape` and the classes below it, as seen from a file. */
function shapesSeenFrom(path: string, project?: string) {
  const { workspace, files } = openWorkspace([path], project);
  const hierarchy = Hierarchy.of(workspace.wholeProgramFor(files[0].project));
  return findAll(hierarchy.ownedFiles, ts.isClassDeclaration)
    .filter(({ name }) => name?.text === "Shape")
    .flatMap((declaration) => hierarchy.entityOfDeclaration(declaration) ?? [])
    .flatMap((root) => hierarchy.descendantsOf(root).map(({ name }) => name));
}

describe("finding the project", () => {
  it("takes the tsconfig nearest to the file, not to the current folder", () => {
    enterProject({ "inner/tsconfig.json": tsconfig(), "inner/src/a.ts": "export {};" });
    expect(selected(["inner/src/a.ts"])).toEqual(["inner/src/a.ts in inner/tsconfig.json"]);
  });

  it("goes on upwards when the nearest does not include the file", () => {
    enterProject({ ...GEOMETRY, "src/tsconfig.json": tsconfig({}, { files: ["shapes.ts"] }) });
    expect(selected(["src/area.ts"])).toEqual(["src/area.ts in tsconfig.json"]);
  });

  it("reads comments, trailing commas, a byte-order mark and `extends`", () => {
    enterProject({
      ...GEOMETRY,
      "base.json": tsconfig({ noUnusedLocals: true }),
      "tsconfig.json": `\uFEFF// ours\r\n{ "extends": "./base.json", /* nothing else */ }`,
    });
    const [{ project }] = openWorkspace([], undefined).files;
    expect(project.commandLine.options.noUnusedLocals).toBe(true);
  });

  it("follows a solution's references to the project that has the file", () => {
    enterProject({
      ...GEOMETRY,
      "tsconfig.json": `{ "files": [], "references": [{ "path": "tsconfig.node.json" }, { "path": "tsconfig.app.json" }] }`,
      "tsconfig.app.json": tsconfig({ noEmit: true }),
      "tsconfig.node.json": tsconfig({ noEmit: true }, { files: ["build.ts"] }),
      "build.ts": "export {};",
    });
    expect(selected(["src/area.ts"])).toEqual(["src/area.ts in tsconfig.app.json"]);
    expect(shapesSeenFrom("src/area.ts")).toEqual(["Shape", "Circle", "Square", "Line"]);
  });

  it("takes a file or a folder for --project", () => {
    enterFolder({ ...GEOMETRY, "conf/tsconfig.json": tsconfig({}, { include: ["../src"] }) });
    for (const project of ["conf", "conf/tsconfig.json"]) {
      expect(selected(["src/area.ts"], project)).toEqual(["src/area.ts in conf/tsconfig.json"]);
    }
  });
});

describe("selecting files", () => {
  it("includes a file that is only imported, and no declaration file or library", () => {
    enterProject({
      ...GEOMETRY,
      "tsconfig.json": tsconfig({}, { files: ["src/main.ts", "src/env.d.ts"] }),
      "src/main.ts": `import "./shapes.js"; import "lib";`,
      "src/env.d.ts": "",
      "node_modules/lib/index.ts": "export {};",
    });
    expect(selected([])).toEqual([
      "src/main.ts in tsconfig.json",
      "src/shapes.ts in tsconfig.json",
    ]);
  });

  it("does not take a folder's name for a prefix of another's", () => {
    enterProject({ "src/a/x.ts": "export {};", "src/ab/x.ts": "export {};" });
    expect(selected(["src/a"])).toEqual(["src/a/x.ts in tsconfig.json"]);
  });

  it("selects a package and what it references, but not its siblings", () => {
    enterFolder(MONOREPO);
    process.chdir("app");
    expect(selected([])).toEqual([
      "src/index.ts in tsconfig.json",
      "../core/src/index.ts in ../core/tsconfig.json",
    ]);
  });

  it("finds a file that the project reaches through a link", () => {
    enterProject({ "src/a.ts": "export {};", "shared/b.ts": "export {};" });
    link("shared/b.ts", "src/b.ts");
    expect(selected(["src/b.ts"])).toEqual(["src/b.ts in tsconfig.json"]);
  });
});

describe("a workspace that was never built", () => {
  const ALL = ["Shape", "Circle", "Square", "Line", "Star"];

  it("shows the subclasses in siblings and dependents", () => {
    enterFolder(MONOREPO);
    expect(shapesSeenFrom("app/src/index.ts")).toEqual(ALL);
    expect(shapesSeenFrom("core/src/index.ts")).toEqual(ALL);
    expect(shapesSeenFrom("app/src/index.ts", "app")).toEqual(ALL);
  });

  it("follows linked packages whose types are yet to be emitted", () => {
    enterFolder({
      ...MONOREPO,
      "core/package.json": `{ "name": "@geo/core", "version": "1.0.0", "types": "dist/index.d.ts" }`,
      "app/tsconfig.json": packageConfig(["core"], { paths: {} }),
      "extra/tsconfig.json": packageConfig(["core"], { paths: {} }),
    });
    link("core", "node_modules/@geo/core");
    expect(shapesSeenFrom("app/src/index.ts")).toEqual(ALL);
    expect(shapesSeenFrom("core/src/index.ts")).toEqual(ALL);
  });

  it("resolves each package's imports with its own `paths`", () => {
    enterFolder({
      ...MONOREPO,
      "extra/tsconfig.json": packageConfig(["core"], { paths: { base: ["../core/src/index.ts"] } }),
      "extra/src/index.ts": MONOREPO["extra/src/index.ts"].replace("@geo/core", "base"),
    });
    expect(shapesSeenFrom("app/src/index.ts")).toEqual(ALL);
  });

  it("ignores a tsconfig above that does not list the package, even a broken one", () => {
    enterFolder({ ...MONOREPO, "tsconfig.json": "{ nonsense" });
    expect(shapesSeenFrom("app/src/index.ts")).toEqual(ALL.slice(0, -1));
  });
});
