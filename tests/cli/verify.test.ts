import path from "node:path";
import { describe, expect, it } from "vitest";
import { displayPath } from "../../src/workspace/paths.js";
import { newErrors } from "../../src/workspace/verify/new-errors.js";
import { openWorkspace } from "../../src/workspace/open.js";
import type { TextEdit } from "../../src/core/change.js";
import { GEOMETRY, MONOREPO, packageConfig, SHAPES } from "./fixtures.js";
import { enterFolder, enterProject, link, tsconfig } from "./support.js";

type Replacement = [file: string, old: string, text: string];

/** The new errors, as "file:line TScode". An empty `old` inserts at the top. */
function errorsAfter(...replacements: [Replacement, ...Replacement[]]) {
  const { workspace, files } = openWorkspace([replacements[0][0]], undefined);
  const [{ project }] = files;
  const edits = new Map<string, TextEdit[]>();
  for (const [name, old, text] of replacements) {
    const file = workspace.wholeProgramFor(project).getSourceFile(path.resolve(name));
    const start = file?.text.indexOf(old) ?? -1;
    if (!file || start < 0) throw new Error(`No ${old} in ${name}`);
    edits.set(file.fileName, [
      ...(edits.get(file.fileName) ?? []),
      { start, end: start + old.length, text },
    ]);
  }
  return newErrors(workspace, workspace.withChange(edits), edits, project).map(
    ({ fileName, line, code }) => `${displayPath(fileName)}:${line} TS${code}`,
  );
}

describe("new errors", () => {
  it("finds none after a sound edit", () => {
    enterProject(GEOMETRY);
    expect(errorsAfter(["src/shapes.ts", "id = 0", "id = 1"])).toEqual([]);
  });

  it("finds type and syntax errors in an edited file", () => {
    enterProject(GEOMETRY);
    expect(errorsAfter(["src/area.ts", "-1", "''"])).toEqual(["src/area.ts:7 TS2322"]);
    expect(errorsAfter(["src/area.ts", "-1", "(1"])).toEqual(["src/area.ts:7 TS1005"]);
  });

  it.each([
    ["a re-export", `import { Circle } from "./index.js"; new Circle().radius;`],
    ["an import type", `export type R = import("./shapes.js").Circle["radius"];`],
    [
      "a dynamic import",
      `export const r = import("./shapes.js").then((m) => new m.Circle().radius);`,
    ],
    ["import = require", `import m = require("./shapes.js"); new m.Circle().radius;`],
  ])("finds one in a file that sees the edit through %s", (_, use) => {
    enterProject({
      "src/shapes.ts": SHAPES,
      "src/index.ts": `export * from "./shapes.js";`,
      "src/use.ts": use,
    });
    expect(errorsAfter(["src/shapes.ts", "radius", "r"])).toEqual(["src/use.ts:1 TS2339"]);
  });

  it.each([
    `declare const circle: import("./shapes.js").Circle;`,
    `import { Circle } from "./shapes.js"; declare global { const circle: Circle }`,
  ])("finds one in a file that sees the edit through a global: %s", (declaration) => {
    enterProject({
      "src/shapes.ts": SHAPES,
      "src/env.d.ts": declaration,
      "src/use.ts": "export const r = circle.radius;",
    });
    expect(errorsAfter(["src/shapes.ts", "radius", "r"])).toEqual(["src/use.ts:1 TS2339"]);
  });

  it("finds one in checked JavaScript", () => {
    enterProject({
      "tsconfig.json": tsconfig({ checkJs: true, allowJs: true, noEmit: true }),
      "src/shapes.ts": SHAPES,
      "src/use.js": `const { Circle } = require("./shapes.js");\nexports.r = new Circle().radius;`,
    });
    expect(errorsAfter(["src/shapes.ts", "radius", "r"])).toEqual(["src/use.js:2 TS2339"]);
  });

  it("finds those of declaration emit only where it is on", () => {
    const edit: Replacement = ["src/shapes.ts", "", "export const A = class { private a = 1; };\n"];
    enterProject(GEOMETRY);
    expect(errorsAfter(edit)).toEqual([]);
    enterProject({ ...GEOMETRY, "tsconfig.json": tsconfig({ declaration: true }) });
    expect(errorsAfter(edit)).toEqual(["src/shapes.ts:1 TS4094"]);
  });

  it("checks a project that has `noCheck`", () => {
    enterProject({ ...GEOMETRY, "tsconfig.json": tsconfig({ noCheck: true }) });
    expect(errorsAfter(["src/area.ts", "-1", "''"])).toEqual(["src/area.ts:7 TS2322"]);
  });
});

describe("errors that the project already had", () => {
  const BROKEN = "export class A { a = 1; }\nexport const n: number = new A();\n";

  it("do not block when their line moves or their message changes", () => {
    enterProject({ "src/a.ts": BROKEN });
    const rename: Replacement = ["src/a.ts", "class A { a = 1; }", "class B {}\nconst A = B;"];
    expect(errorsAfter(rename)).toEqual([]);
  });

  it("do not block in a file that imports the edited one", () => {
    enterProject({ ...GEOMETRY, "src/b.ts": `import { nothing } from "./shapes.js";` });
    expect(errorsAfter(["src/shapes.ts", "id = 0", "id = 1"])).toEqual([]);
  });

  it("do not block when their code moves to another file and `this` replaces a name", () => {
    enterProject({
      "src/a.ts": "export class A { a = 1; }",
      "src/b.ts": `import { A } from "./a.js";\nexport const f = (a: A) => Math.abs(a);`,
    });
    expect(
      errorsAfter(
        ["src/b.ts", "Math.abs(a)", "a.f()"],
        ["src/a.ts", "a = 1;", "a = 1; f() { return Math.abs(this); }"],
      ),
    ).toEqual([]);
  });

  it("do not block when the compiler starts to suggest a spelling", () => {
    enterProject({ "src/main.ts": "export const first = counter;\n" });
    expect(errorsAfter(["src/main.ts", "", "export const countex = 0;\n"])).toEqual([]);
  });

  it("excuse no second error of their kind", () => {
    enterProject({ "src/a.ts": BROKEN });
    const edit: Replacement = ["src/a.ts", "\n", "\nexport const m: number = new A();\n"];
    expect(errorsAfter(edit)).toEqual(["src/a.ts:2 TS2322"]);
  });

  it("excuse no other error with their code when they go away", () => {
    enterProject({ "src/a.ts": "export const a = missing;" });
    expect(errorsAfter(["src/a.ts", "missing", "absent"])).toEqual(["src/a.ts:1 TS2304"]);
  });
});

describe("in a workspace", () => {
  it("finds none after a sound edit of two packages", () => {
    enterFolder(MONOREPO);
    expect(
      errorsAfter(
        ["app/src/index.ts", "shape.radius", "shape.r"],
        ["core/src/index.ts", "radius", "r"],
      ),
    ).toEqual([]);
  });

  it("checks a sibling, with its own options", () => {
    const edits: [Replacement, Replacement] = [
      ["app/src/index.ts", "-1", "shape.points"],
      ["core/src/index.ts", "id = 0", "points: number = 0"],
    ];
    enterFolder(MONOREPO);
    expect(errorsAfter(...edits)).toEqual([]);
    enterFolder({
      ...MONOREPO,
      "extra/tsconfig.json": packageConfig(["core"], { noImplicitOverride: true }),
    });
    expect(errorsAfter(...edits)).toEqual(["extra/src/index.ts:4 TS4114"]);
  });

  it("rejects an import of a package that is not referenced", () => {
    enterFolder(MONOREPO);
    const edit: Replacement = ["core/src/index.ts", "", `export { area } from "@geo/app";\n`];
    expect(errorsAfter(edit)).toEqual(["core/src/index.ts:1 TS6307"]);
  });

  it("rejects it too where the package is linked and built, so that it compiles", () => {
    enterFolder({
      ...MONOREPO,
      "extra/package.json": `{ "name": "extra", "types": "dist/index.d.ts" }`,
      "extra/dist/index.d.ts": "export declare class Star {}",
    });
    link("extra", "node_modules/extra");
    const edit: Replacement = ["app/src/index.ts", "", `export { Star } from "extra";\n`];
    expect(errorsAfter(edit)).toEqual(["app/src/index.ts:1 TS6307"]);
  });

  it("accepts an import of a package that is referenced", () => {
    enterFolder({ ...MONOREPO, "app/tsconfig.json": packageConfig(["core", "extra"]) });
    expect(errorsAfter(["app/src/index.ts", "", `export { Star } from "@geo/extra";\n`])).toEqual(
      [],
    );
  });
});
