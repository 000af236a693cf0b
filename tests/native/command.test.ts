import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { NativeProgram } from "../../src/compiler/native/program.js";
import { openWorkspace } from "../../src/workspace/open.js";
import { Session } from "../../src/workspace/session.js";
import { compileErrorsIn } from "../../src/workspace/verify/compile-errors.js";
import { enterProject, link, polymorph, type Tree, tsconfig } from "../cli/support.js";
import { NATIVE_COMPILER } from "./compiler.js";

const SHAPES = `export abstract class Shape { abstract sides: number }
export class Circle extends Shape { sides = 0; radius = 1 }
export class Square extends Shape { sides = 4; side = 2 }
export class Strip extends Shape { sides = 2; length = 3 }
`;
const MAIN = `import { Circle, type Shape, Square, Strip } from "./shapes.js";
// Größe 📐
export function size(shape: Shape): number {
  if (shape instanceof Circle) return shape.radius;
  if (shape instanceof Square) return shape.side;
  if (shape instanceof Strip) return shape.length;
  throw new Error("unknown");
}
`;
const FILES = { "src/shapes.ts": SHAPES, "src/main.ts": MAIN };

function enterProjectWith7(files: Tree = {}, name = "typescript") {
  const folder = enterProject({ ...FILES, ...files });
  link(NATIVE_COMPILER, `node_modules/${name}`);
  return folder;
}

function choose(compiler: string) {
  vi.stubEnv("POLYMORPH_COMPILER", compiler);
  onTestFinished(() => void vi.unstubAllEnvs());
}

function isOnNative() {
  const { workspace, files } = openWorkspace([], undefined);
  return !!NativeProgram.of(workspace.programOf(files[0].project));
}

/** The native compilers that a process has started. */
function compilersOf(pid: number | undefined) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split(
    "\n",
  );
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter((row) => Number(row[1]) === pid && row.includes("--api"))
    .map(([own]) => Number(own));
}

describe("the compiler", () => {
  test.each(["typescript", "@typescript/native"])("is native where %s is 7.1", (name) => {
    enterProjectWith7({}, name);
    expect(isOnNative()).toBe(true);
  });

  test.each(["7.0.2", "7.1.0-beta"])("is classic beside %s, which lacks the API", (version) => {
    enterProject({ ...FILES, "node_modules/typescript/package.json": JSON.stringify({ version }) });
    expect(isOnNative()).toBe(false);
  });

  test("is classic for a tsconfig with an option that 7 has dropped", () => {
    enterProjectWith7({ "tsconfig.json": tsconfig({ baseUrl: "src" }) });
    expect(isOnNative()).toBe(false);
  });

  test("is classic on request", () => {
    enterProjectWith7();
    choose("classic");
    expect(isOnNative()).toBe(false);
  });

  test("must be there if it is named", async () => {
    enterProject(FILES);
    choose("nowhere");
    expect(await polymorph("check")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: POLYMORPH_COMPILER must be "classic", or/),
    });
  });
});

describe("check", () => {
  test.each<[string, Tree]>([
    ["a plain project", {}],
    ["a byte-order mark and CRLF", { "src/main.ts": `\uFEFF${MAIN.replaceAll("\n", "\r\n")}` }],
    ["UTF-16", { "src/main.ts": Buffer.from(`\uFEFF${MAIN}`, "utf16le") }],
    [
      "an unlisted file in Latin-1",
      {
        "tsconfig.json": tsconfig({}, { files: ["src/main.ts"] }),
        "src/shapes.ts": Buffer.from(`// \u00e9\u00a0\u00f0\u00a0\u00a0\n${SHAPES}`, "latin1"),
      },
    ],
  ])("prints the same on both compilers for %s", async (_, files) => {
    enterProjectWith7(files);
    const native = await polymorph("check", "--strict", "--format", "json");
    expect(native.stdout).toContain("no-instanceof-chain");
    choose("classic");
    expect(await polymorph("check", "--strict", "--format", "json")).toEqual(native);
  });

  test("takes the same method of a union on both compilers", async () => {
    enterProjectWith7({
      "src/tree.ts": `export class Twig { size = 1; copy(): Twig { return this; } }
        export class Bud { open = false; copy(): Bud { return this; } }
        export const grow = (part: Twig | Bud) => (part.copy() as Twig).size;`,
    });
    const native = await polymorph("check", "src/tree.ts");
    choose("classic");
    expect(await polymorph("check", "src/tree.ts")).toEqual(native);
  });

  test("takes options and syntax that only 7 knows", async () => {
    enterProjectWith7({
      "tsconfig.json": tsconfig({ target: "es2026", lib: ["es2026"], module: "esnext" }),
      "src/main.ts": `import source wasm from "./add.wasm";\n${MAIN}`,
    });
    expect(await polymorph("check")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/5:7 .* polymorph\/no-instanceof-chain/),
    });
  });

  test("rejects an option that neither knows", async () => {
    enterProjectWith7({ "tsconfig.json": tsconfig({ strictest: true }) });
    expect(await polymorph("check")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Unknown compiler option 'strictest'"),
    });
  });
});

test("a rewrite imports the namespace of a type that it has to write", async () => {
  enterProjectWith7({
    "src/units.ts": `export namespace Units { export interface Metres { metres: number } }
      export const metres = (value: number): Units.Metres => ({ metres: value });`,
    "src/main.ts": `import { metres } from "./units.js";\n${MAIN.replace("): number", ")").replaceAll(/return (.*);/g, "return metres($1);")}`,
  });
  const args = ["refactor", "src/main.ts:5", "--to", "method"];
  const native = await polymorph(...args);
  expect(native.stdout).toContain("size(): Units.Metres");
  choose("classic");
  expect(await polymorph(...args)).toEqual(native);
});

describe("a session", () => {
  function follow() {
    const main = path.join(enterProjectWith7(), "src/main.ts");
    const session = new Session();
    onTestFinished(() => session.close());
    const program = () => {
      const { workspace, project } = session.locate(main);
      return workspace.programOf(project);
    };
    const errors = () => compileErrorsIn(program(), main).map(({ text }) => text);
    return { session, program, errors, shapes: path.resolve("src/shapes.ts") };
  }

  test("sees unsaved text, and files that are saved, created and deleted", () => {
    const { session, errors, shapes } = follow();
    expect(errors()).toEqual([]);
    session.setText(shapes, SHAPES.replace("radius", "r"));
    expect(errors()).toEqual(["radius"]);
    session.setText(shapes, undefined);
    expect(errors()).toEqual([]);

    fs.writeFileSync(shapes, `export * from "./moved.js";`);
    session.noteSaved(shapes);
    expect(errors()).toContain("Circle");
    fs.writeFileSync("src/moved.ts", SHAPES);
    session.noteSaved(path.resolve("src/moved.ts"));
    expect(errors()).toEqual([]);
    fs.rmSync(shapes);
    session.noteSaved(shapes);
    expect(errors()).toEqual([`"./shapes.js"`]);
  });

  test("lets go of the programs of earlier edits", () => {
    const { session, program, shapes } = follow();
    const programs = Array.from({ length: 10 }, (_, edit) => {
      session.setText(shapes, `${SHAPES}// ${edit}`);
      return NativeProgram.of(program());
    });
    expect(programs.filter((each) => each?.isAlive)).toEqual(programs.slice(-4));
  });

  test("says that the compiler has died, and starts another", () => {
    const { errors, program } = follow();
    program();
    for (const pid of compilersOf(process.pid)) process.kill(pid, "SIGKILL");
    expect(errors).toThrow(/the process of TypeScript 7\.\S+ ended unexpectedly/);
    expect(errors()).toEqual([]);
  });
});

test("the compiler ends with a process that is killed", async () => {
  const open = path.join(import.meta.dirname, "../../src/workspace/open.ts");
  enterProjectWith7({
    "wait.mts": `import { openWorkspace } from ${JSON.stringify(open)};
      openWorkspace([], undefined);
      console.log("open");
      setTimeout(() => undefined, 100_000);`,
  });
  const child = spawn(process.execPath, ["--import", import.meta.resolve("tsx"), "wait.mts"]);
  await once(child.stdout, "data");
  expect(compilersOf(child.pid)).toHaveLength(1);
  child.kill("SIGKILL");
  // The compiler has the same standard error, which closes only when both have ended.
  await once(child, "close");
});
