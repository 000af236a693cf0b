import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import type { Report } from "../../src/cli/report/model.js";
import { chain, GEOMETRY, importShapes, SHAPES } from "./fixtures.js";
import { enterProject, polymorph, read, snapshot } from "./support.js";

const git = (...args: string[]) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
    stdio: "pipe",
  });

function commit() {
  git("add", "-A");
  git("commit", "-qm", "change");
}

function enterRepository(files: Record<string, string>) {
  enterProject(files);
  git("init", "-q");
  commit();
}

function edit(name: string, from: string | RegExp, to: string) {
  fs.writeFileSync(name, read(name).replaceAll(from, to));
}

async function since(revision = "HEAD") {
  const { stdout } = await polymorph("report", "--since", revision, "--format", "json");
  const variants = (JSON.parse(stdout) as Report).since?.variants ?? [];
  return Object.fromEntries(
    variants.map(({ name, sites }) => [name, sites.map((site) => `${site.name} ${site.fallback}`)]),
  );
}

const STAR = 'import { Shape } from "./shapes.js";\nexport class Star extends Shape {}\n';

describe("a new subclass", () => {
  it("is listed with what misses it, the worst first, committed or not", async () => {
    enterRepository({
      ...GEOMETRY,
      "src/more.ts": `${importShapes()}${chain("strict").replace("return -1", "throw new Error()")}
export function draw(shape: Shape) {
  if (shape instanceof Circle) console.log(1);
  else if (shape instanceof Square) console.log(2);
}`,
    });
    fs.writeFileSync("src/star.ts", STAR);
    const before = snapshot("src");
    const expected = { Star: ["strict throws", "draw none", "area works"] };
    expect(await since()).toEqual(expected);
    expect(snapshot("src")).toEqual(before);
    commit();
    expect(await since("HEAD~1")).toEqual(expected);
    expect(await since()).toEqual({});
  });

  it("is not missed by a dispatch with a branch for it or its base", async () => {
    enterRepository(GEOMETRY);
    fs.appendFileSync("src/shapes.ts", "export class Disc extends Circle {}\n");
    expect(await since()).toEqual({ Disc: [] });
  });

  it("may be an old class that now implements the interface", async () => {
    enterRepository({
      "src/a.ts": `export interface Pet { name: string }
export class Cat implements Pet { name = ""; a = 1; }
export class Dog implements Pet { name = ""; b = 1; }
export class Eel { name = ""; c = 1; }
export const legs = (pet: Pet) => (pet instanceof Cat ? 4 : pet instanceof Dog ? 4.5 : 0);`,
    });
    edit("src/a.ts", "class Eel", "class Eel implements Pet");
    expect(await since()).toEqual({ Eel: ["legs works"] });
  });
});

it("a class that is moved or renamed is not new, nor one whose base is", async () => {
  enterRepository({ ...GEOMETRY, "src/star.ts": STAR });
  fs.renameSync("src/star.ts", "src/moved.ts");
  expect(await since()).toEqual({});
  for (const name of ["src/moved.ts", "src/shapes.ts", "src/area.ts"]) {
    edit(name, "Star", "Sun");
    edit(name, /\bShape\b/g, "Figure");
  }
  expect(await since()).toEqual({});
});

it("a new member of a union is missed by its switches, and an edited one is not new", async () => {
  enterRepository({
    "src/a.ts": `export type Step = { kind: "go"; far: number } | { kind: "stop" };
export function cost(step: Step) {
  switch (step.kind) {
    case "go": return step.far;
    case "stop": return 0;
    default: throw new Error();
  }
}`,
  });
  edit("src/a.ts", '{ kind: "stop" }', '{ kind: "stop"; long: boolean } | { kind: "turn" }');
  expect(await since()).toEqual({ '{ kind: "turn" }': ["cost throws"] });
});

it("looks at lists of classes, untyped subjects and an `else` that assumes, and not at a lone test", async () => {
  enterRepository({
    "src/shapes.ts": SHAPES,
    "src/a.ts": `${importShapes()}
export const listed = (shape: Shape) => { if (shape instanceof Circle || shape instanceof Square) console.log(1); };
export const loose = (value: unknown) => (value instanceof Circle ? 1 : value instanceof Square ? 2 : 0);
export const assumes = (shape: Shape) => (shape instanceof Circle ? shape : (shape as Square));
export const lone = (shape: Shape) => { if (shape instanceof Circle) console.log(1); };`,
  });
  fs.writeFileSync("src/star.ts", STAR);
  expect(await since()).toEqual({ Star: ["listed none", "loose works", "assumes works"] });
});

it("a `switch` on the tag alone, or on that of an `any`, misses it too", async () => {
  const cases = (a: string, b: string) =>
    `{ case ${a}: return 1; case ${b}: return 2; default: throw new Error(); }`;
  enterRepository({
    "src/a.ts": `export type Step = { kind: "go" } | { kind: "stop" };
export function byKind(kind: Step["kind"]) { switch (kind) ${cases('"go"', '"stop"')} }
export function untyped(step: any) { switch (step.kind) ${cases('"go"', '"stop"')} }
export function narrow(kind: "go" | "stop") { switch (kind) ${cases('"go"', '"stop"')} }
export function other(word: string) { switch (word) ${cases('"go"', '"went"')} }`,
  });
  edit("src/a.ts", '{ kind: "stop" };', '{ kind: "stop" } | { kind: "turn" };');
  expect(await since()).toEqual({ '{ kind: "turn" }': ["byKind throws", "untyped throws"] });
});

it("reads many old files at once, whatever their names and contents", async () => {
  const named = (name: string) => `// é ${name}\n${STAR.replace("Star", name)}`;
  enterRepository({
    ...GEOMETRY,
    "src/é a.ts": named("A"),
    "src/empty.ts": "",
    "src/z.ts": named("Z"),
  });
  for (const name of ["é a", "empty", "z"]) fs.appendFileSync(`src/${name}.ts`, "export {};\n");
  fs.writeFileSync("src/new missing.ts", STAR);
  expect(Object.keys(await since())).toEqual(["Star"]);
});

it("a new literal is no variant", async () => {
  enterRepository({ "src/a.ts": 'export type Mode = "on" | "off";' });
  edit("src/a.ts", '"off"', '"off" | "idle" | undefined');
  expect(await since()).toEqual({});
});

it("in Markdown, names stay text", async () => {
  enterRepository({
    "src/shapes.ts": SHAPES,
    "src/`@all <b>.ts": importShapes() + chain("__area__"),
  });
  fs.writeFileSync("src/star.ts", STAR);
  const { stdout } = await polymorph("report", "--since", "HEAD", "--format", "markdown");
  expect(stdout).toContain("- `__area__` at `` src/`@all <b>.ts:4 `` gives the default");
  expect((await polymorph("report", "--format", "markdown")).stdout).toContain("### `Shape`");
});

it("says why it cannot read the revision", async () => {
  const failure = (words: string) => ({ status: 2, stderr: expect.stringContaining(words) });
  enterProject(GEOMETRY);
  expect(await polymorph("report", "--since", "HEAD")).toMatchObject(
    failure("not in a git repository"),
  );
  git("init", "-q");
  commit();
  expect(await polymorph("report", "--since=--all")).toMatchObject(failure("no revision"));
  fs.writeFileSync("src/star.ts", STAR);
  commit();
  git("clone", "-q", "--depth", "1", `file://${process.cwd()}`, "clone");
  process.chdir("clone");
  expect(await polymorph("report", "--since", "HEAD~1")).toMatchObject(failure("shallow clone"));
});
