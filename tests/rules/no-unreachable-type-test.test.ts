import { describe, expect, test } from "vitest";
import rule from "../../rules/no-unreachable-type-test/index.js";
import { expectReportsOnLayers, LAYERS, suggested } from "../support/layers.js";
import { expectReports, lint } from "../support/lint.js";
import { run } from "../support/project.js";

test.each(
  Object.entries({
    "a child after its parent, in each spelling": `
      if (layer instanceof Raster) use();
      else if (layer instanceof Photo) use(); // report
      use(layer instanceof Raster ? 1 : layer instanceof Photo ? 2 : 3); // report
      use(layer instanceof Raster || layer instanceof Photo); // report
      if (!(layer instanceof Raster)) { use(); if (layer instanceof Photo) use(); } // report
      switch (true) {
        case layer instanceof Raster: break;
        case layer instanceof Photo: break; // report
      }
      if (layer instanceof Raster) fail();
      if (layer.constructor === Photo) return; // report`,
    "a parent after its child": `
      if (layer instanceof Photo) return;
      if (layer.constructor === Raster) return;
      if (layer instanceof Raster) return;`,
    "a repeat": `
      if (layer.kind === "label") return;
      if (layer instanceof Vector) return;
      if (layer.kind === "label") return; // report
      if (layer instanceof Vector) return; // report
      if (layer instanceof Label) return; // report`,
    "a case after a class test": `
      if (layer instanceof Raster) return;
      switch (layer.kind) {
        case "label": break;
        case "photo": break; // report
        case "unheard of": break;
      }`,
    "a sibling inside a guard": `
      if (layer instanceof Raster && layer instanceof Label) use(); // report
      if (layer instanceof Raster && layer instanceof Photo) use();
      if (layer instanceof Raster || layer instanceof Label) use(layer instanceof Vector); // report
      assert(layer instanceof Raster);
      use(() => layer instanceof Vector); // report`,
    "type guards": `
      const isRaster = (each: Layer): each is Raster => each instanceof Raster;
      const isPhoto = (each: Layer): each is Photo => each instanceof Photo;
      const isSharp = (each: Layer): each is Raster => each instanceof Raster && each.dpi > 300;
      if (isSharp(layer)) use();
      else if (isPhoto(layer)) use();
      switch (true) {
        case isRaster(layer): break;
        case isPhoto(layer): break; // report
      }
      if (isRaster(box.layer)) return;
      if (isPhoto(box.layer)) return; // report`,
    "a test kept in a const": `
      const isRaster = layer instanceof Raster;
      if (!isRaster && layer instanceof Photo) use(); // report`,
    "built-in classes": `
      if (value instanceof Error) use();
      else if (value instanceof TypeError) use(); // report
      if (value instanceof Date && value instanceof Map) use(); // report
      if (value instanceof Object && value instanceof Date) use();
      if (value instanceof Raster && value instanceof Object) use();`,
    "the built-in class of another window": `
      const frame = JSON.parse("") as typeof globalThis;
      use(value instanceof Error || value instanceof frame.Error);`,
    "a first branch that is conditional or goes on": `
      if (layer instanceof Raster && flag) return;
      if (layer instanceof Raster) use();
      if (layer instanceof Photo) use();
      switch (true) { case layer instanceof Label: use(); default: use(layer instanceof Label); }`,
    "one report for a dead branch": `
      if (value instanceof Raster) return;
      if (value instanceof Photo) { // report
        if (value instanceof Photo) use();
      }`,
    "a subject that changes": `
      while (layer instanceof Raster) { layer = next(); if (layer instanceof Label) use(); }
      if (box.layer instanceof Raster) return;
      use();
      if (box.layer instanceof Photo) return;
      if (next() instanceof Raster) return;
      if (next() instanceof Photo) return;
      if (value instanceof Error) return;
      value ??= new TypeError();
      if (value instanceof TypeError) return;`,
    "a later pass of a loop": `
      if (layer instanceof Raster) return;
      do { if (layer instanceof Photo) break; layer = next(); } while (flag);`,
    "a shadowed name": `
      if (layer instanceof Raster) return;
      use((layer: Layer) => layer instanceof Photo);
      { const layer = next(); use(layer instanceof Photo); }`,
    "Symbol.hasInstance": `
      class Flat extends Raster { static override [Symbol.hasInstance](each: unknown) { return !!each; } }
      if (value instanceof Raster) return;
      if (value instanceof Flat) return;`,
    "classes that cannot be seen through": `
      const tagged = <T extends new (...rest: any[]) => object>(base: T) => class extends base { tag = ""; };
      class Mixed extends tagged(Raster) {}
      class Loose extends (Raster as any as new () => object) {}
      class Hidden extends JSON.parse("") {}
      if (value instanceof Raster) use(value instanceof Mixed, value instanceof Loose, value instanceof Hidden);`,
    "a class that only implements another": `
      class Fake implements Vector { readonly kind = "vector"; name = ""; visible = true; paths = 0; }
      if (value instanceof Vector) return;
      if (value instanceof Fake) return;`,
  }),
)("%s", (_, body) => {
  const head = "export function f(layer: Layer, value: unknown, box: { layer: Layer }) {";
  expectReportsOnLayers(rule, `${head}\n${body}\n}`);
});

test("a library's class, which may redefine instanceof unseen", () => {
  expectReports(rule, {
    "node_modules/io/index.d.ts":
      "export declare class Reader { r: 1 } export declare class Writer { w: 1 } export declare class Pipe extends Reader { p: 1 }",
    "main.ts": `import { Pipe, Reader, Writer } from "io";
      export const both = (x: unknown) => x instanceof Writer && x instanceof Pipe;
      export const either = (x: unknown) => x instanceof Reader || x instanceof Pipe; // report`,
  });
});

const inFunction = (body: string) => `${LAYERS}function f(layer: Layer) {\n${body}\n}
console.log([new Raster(), new Photo(), new Label(), new Vector()].map(f).join());`;

test("messages", () => {
  const code = inFunction(
    `if (layer instanceof Raster) return layer instanceof Label;\nreturn layer instanceof Photo;`,
  );
  expect(lint(rule, code).map(({ message }) => message.split(", so")[0])).toEqual([
    "After the test on line 16, `layer` is never `Label`",
    "`Photo` extends `Raster`",
  ]);
  expect(lint(rule, code, { options: { allow: ["Layer"] } })).toEqual([]);
});

test("a long chain", () => {
  const numbers = Array.from({ length: 300 }, (_, index) => index);
  const classes = numbers.map((n) => `class C${n} { c${n} = 0; }`).join("\n");
  const chain = numbers.map((n) => `if (x instanceof C${n}) return ${n};`).join("\nelse ");
  expectReports(
    rule,
    `${classes}\nfunction f(x: unknown) {\n${chain}\nreturn x instanceof C0; // report\n}`,
  );
});

describe.each([
  {
    name: "else if",
    before: `  if (layer instanceof Raster) {\n    return "raster";\n  } else if (layer instanceof Label) {\n    return "label";\n  } else if (layer instanceof Photo) {\n    // By name.\n    return layer.camera;\n  }\n  return "other";`,
    moved: `  if (layer instanceof Photo) {\n    // By name.\n    return layer.camera;\n  } else if (layer instanceof Raster) {\n    return "raster";\n  } else if (layer instanceof Label) {\n    return "label";\n  }\n  return "other";`,
    removed: `  if (layer instanceof Raster) {\n    return "raster";\n  } else if (layer instanceof Label) {\n    return "label";\n  }\n  return "other";`,
  },
  {
    name: "early returns",
    before: `  // Pixels.\n  if (layer instanceof Raster) return "raster";\n  if (layer instanceof Label) return "label"; // Text.\n  // By name.\n  if (layer instanceof Photo && layer.visible) return layer.camera; // Rare.\n  return "other";`,
    moved: `  // By name.\n  if (layer instanceof Photo && layer.visible) return layer.camera; // Rare.\n  // Pixels.\n  if (layer instanceof Raster) return "raster";\n  if (layer instanceof Label) return "label"; // Text.\n  return "other";`,
    removed: `  // Pixels.\n  if (layer instanceof Raster) return "raster";\n  if (layer instanceof Label) return "label"; // Text.\n  // By name.\n  // Rare.\n  return "other";`,
  },
  {
    name: "ternaries",
    before: `  return layer instanceof Raster ? "raster" : layer instanceof Photo ? layer.camera : layer instanceof Label ? "label" : "other";`,
    moved: `  return layer instanceof Photo ? layer.camera : layer instanceof Raster ? "raster" : layer instanceof Label ? "label" : "other";`,
    removed: `  return layer instanceof Raster ? "raster" : layer instanceof Label ? "label" : "other";`,
  },
  {
    name: "switch (true)",
    before: `  switch (true) {\n    case layer instanceof Raster: return "raster";\n    case layer instanceof Label: return "label";\n    case layer instanceof Photo: return layer.camera;\n    default: return "other";\n  }`,
    moved: `  switch (true) {\n    case layer instanceof Photo: return layer.camera;\n    case layer instanceof Raster: return "raster";\n    case layer instanceof Label: return "label";\n    default: return "other";\n  }`,
    removed: `  switch (true) {\n    case layer instanceof Raster: return "raster";\n    case layer instanceof Label: return "label";\n    default: return "other";\n  }`,
  },
])("suggestions for $name", ({ before, moved, removed }) => {
  test("moving it up makes the branch run", () => {
    const result = suggested(rule, "moveUp", inFunction(before));
    expect(result).toBe(inFunction(moved));
    expect(run(result ?? "")).toEqual(["raster,Leica,label,other"]);
  });

  test("removing it changes nothing", () => {
    const result = suggested(rule, "remove", inFunction(before));
    expect(result).toBe(inFunction(removed));
    expect(run(result ?? "")).toEqual(["raster,raster,label,other"]);
  });
});

test.each([
  [
    "return layer instanceof Raster || (layer instanceof Photo) || layer.name;",
    "return layer instanceof Raster || layer.name;",
  ],
  [
    "if (layer instanceof Raster) { if (layer instanceof Label) return 1; else return 2; }",
    "if (layer instanceof Raster) { return 2; }",
  ],
  [
    'if (layer instanceof Photo) return 0; switch (layer.kind) { case "label": case "photo": return 1; }',
    'if (layer instanceof Photo) return 0; switch (layer.kind) { case "label": return 1; }',
  ],
])("removes the test from %s", (before, after) => {
  const result = suggested(rule, "remove", inFunction(before));
  expect(result).toBe(inFunction(after));
  expect(run(result ?? "")).toEqual(run(inFunction(before)));
});

test.each([
  [
    "remove",
    "something runs before the test",
    "if (layer instanceof Raster) return; if (next() && layer instanceof Photo) return;",
  ],
  [
    "remove",
    "the branch declares a var",
    "if (layer instanceof Raster) return; if (layer instanceof Photo) { var seen = 1; } return () => seen;",
  ],
  [
    "remove",
    "the test always holds",
    'if (layer instanceof Label) return; if (layer.kind !== "label") return;',
  ],
  [
    "moveUp",
    "the branch needs a later declaration",
    "if (layer instanceof Raster) return; const n = 1; if (layer instanceof Photo) return n;",
  ],
  [
    "moveUp",
    "the branch would run on into its parent's",
    "if (layer instanceof Raster) return; if (layer instanceof Photo) use();",
  ],
  [
    "moveUp",
    "the subclass adds nothing",
    "class Scan extends Raster {} if (layer instanceof Raster) return layer.dpi; if (layer instanceof Scan) return 0;",
  ],
  [
    "moveUp",
    "the test is a repeat",
    "if (layer instanceof Raster) return; if (layer instanceof Raster) return;",
  ],
])("%s is withheld where %s", (id, _, body) => {
  expect(suggested(rule, id, inFunction(body))).toBeUndefined();
});

test("removal is withheld where the compiler would find a local unused", () => {
  const code = inFunction(
    "const n = 1; if (layer instanceof Raster) return; if (layer instanceof Photo) return n;",
  );
  expect(
    suggested(rule, "remove", code, { compilerOptions: { noUnusedLocals: true } }),
  ).toBeUndefined();
  expect(suggested(rule, "remove", code)).toBeDefined();
});

test("a read-only view may change during a call, and a read-only field of a class may not", () => {
  expectReportsOnLayers(
    rule,
    `
    class Frame { readonly layer = next(); }
    export async function f(view: { readonly layer: Layer }, frame: Frame) {
      if (view.layer instanceof Label || frame.layer instanceof Label) return;
      await use();
      if (view.layer instanceof Label) use();
      if (frame.layer instanceof Label) use(); // report
    }`,
  );
});

test("a value may have been given another prototype", () => {
  expectReportsOnLayers(
    rule,
    `
    const promote = (layer: Layer) => Object.setPrototypeOf(layer, Label.prototype);
    export function f(layer: Layer) {
      if (layer instanceof Label) return;
      promote(layer);
      assert(layer instanceof Label);
    }`,
  );
});

test("with evidence, only a test that costs a branch", () => {
  const code = (mark: string) => `
    export const a = (layer: Layer) => layer instanceof Raster || flag || (layer as Layer) instanceof Photo;${mark}
    export const b = (layer: Layer) => (layer instanceof Raster ? 1 : (layer as Layer) instanceof Photo ? 2 : 3); // report`;
  expectReportsOnLayers(rule, code(" // report"));
  expectReportsOnLayers(rule, code(""), { options: { evidence: true } });
});

test("a library's class is also each of its bases", () => {
  expectReports(
    rule,
    `export function f(failure: Error | Date): boolean {
      if (failure instanceof RangeError) return !(failure instanceof Error);
      return false;
    }`,
  );
});

test.each([
  ["", ""],
  ["export const badge = new Badge();", " // report"],
])("a class that is only there to be extended may give its tag another value: %s", (use, mark) => {
  expectReports(
    rule,
    `export abstract class Item { abstract isInline(): boolean; }
    export class Badge extends Item { badge = 1; isInline(): boolean { return true; } }
    export class Panel extends Item { panel = 1; isInline(): boolean { return false; } }
    export function f(item: Item): number {
      if (item.isInline()) return 0;
      if (item instanceof Badge) return 1;${mark}
      return 2;
    }
    ${use}`,
  );
});
