import { describe, expect, test } from "vitest";
import plugin from "../../src/eslint/plugin.js";
import rule from "../../rules/prefer-precise-type/index.js";
import { expectReportsOnLayers, LAYERS, suggested } from "../support/layers.js";
import { lint, lintWith } from "../support/lint.js";
import { run } from "../support/project.js";

test.each(
  Object.entries({
    "private fields": `export class Canvas {
      private a: Layer = new Raster(); // report
      #b: Layer | undefined; // report
      private static c: Layer[] = []; // report
      constructor(private d: Layer) { this.#b = next(); } // report
      draw() {
        if (this.#b) use((this.#b as Raster).dpi);
        use(this.a as Raster, <Raster>this.a, Canvas.c as Raster[], this.d as unknown as Label);
      }
    }`,
    "fields that other code can see": `export class Canvas {
      a: Layer = new Raster();
      protected b: Layer = new Raster();
      constructor(readonly c: Layer) {}
      draw() { use(this.a as Raster, this.b as Raster, this.c as Raster); }
    }`,
    "other uses": `export class Canvas {
      private a = next();
      private b: Layer = next();
      private c: Layer = next();
      private d: Layer = next();
      private e: Layer = next();
      draw() {
        const { c } = this;
        use(this.a as Raster, this.b as Raster, this.b.name, this.c as Raster, c);
        use(this.d as Raster, this.d as Vector, this.e as Raster, this["e"]);
      }
    }`,
    "a value that is known to be something else": `export class Canvas {
      private a: Layer = new Raster();
      reset() { this.a = new Vector(); }
      draw() { use(this.a as Raster); }
    }`,
    locals: `export function f() {
      const a: Layer = next(); // report
      let b: Shape; // report
      const c: Layer = next();
      const d: Raster = new Raster();
      b = { kind: "circle", radius: 1 };
      if (c instanceof Raster) use(c as Raster);
      use(a as Raster, b as Circle, d as Layer);
    }`,
    "module variables": `const a: Layer = next(); // report
      export const b: Layer = next();
      const c: Layer = next();
      export { c };
      const d: Layer = next();
      export default d;
      use(a as Raster, b as Raster, c as Raster, d as Raster);`,
    parameters: `function a(layer: Layer) { return layer as Raster; } // report
      const b = (layer: Layer) => layer as Raster; // report
      export function c(layer: Layer) { return layer as Raster; }
      export const d = (layer: Layer) => layer as Raster;
      export class Canvas {
        private e(layer: Layer) { return layer as Raster; } // report
        f(layer: Layer) { return [this.e(next()), layer as Raster]; }
      }
      use(a(next()), b(new Photo()));`,
    "a signature that something else dictates": `function a(layer: Layer) { return layer as Raster; }
      const b: (layer: Layer) => void = (layer: Layer) => layer as Raster;
      function c(layer: Raster): void;
      function c(layer: Layer) { use(layer as Raster); }
      use([next()].map(a), b, [next()].map((layer: Layer) => layer as Raster));`,
    "library types and type parameters": `function a(error: Error) { return error as RangeError; }
      function b<T extends Layer>(layer: T) { return layer as unknown as Raster; }
      use(a(new Error()), b(next()));`,
    "a result that the caller picks": `export function a<T extends Layer>(): T { return next() as T; } // report
      export const b = <T extends Layer>() => next() as T; // report
      export class Stack {
        private layers: Layer[] = [];
        all<T extends Layer>(): T[] { return this.layers as T[]; } // report
        async top<T>(): Promise<T | undefined> { return this.layers[0] as T | undefined; } // report
      }`,
    "a result that an argument determines": `export function a<T extends Layer>(type: new () => T): T { return next() as T; }
      export function b<T extends Layer, K extends new () => T>(type: K): T { return next() as T; }
      export function c<T>(text: string): T { return JSON.parse(text) as T; }
      export class Holder<T extends Layer> { get(): T { return next() as T; } }`,
  }),
)("%s", (_, code) => {
  expectReportsOnLayers(rule, code);
});

const TWO_CASTS = `${LAYERS}function f(layer: Layer) { use(layer as Raster); return layer as Raster; }\nf(next());`;

test("allow", () => {
  expect(lint(rule, TWO_CASTS, { options: { allow: ["Layer"] } })).toEqual([]);
});

test("the declaration is reported once, whatever other rules say of its casts", () => {
  const rules = lintWith([plugin.configs.strict], TWO_CASTS).map(({ ruleId }) => ruleId);
  expect(rules).toEqual([
    "polymorph/prefer-precise-type",
    ...Array(2).fill("polymorph/no-unchecked-downcast"),
  ]);
});

describe("narrowing the declaration", () => {
  test.each([
    [
      "class C { private a: Layer = new Photo(); f() { return (this.a as Raster).dpi + (<Raster>this.a).dpi; } }\nconsole.log(new C().f());",
      "class C { private a: Raster = new Photo(); f() { return this.a.dpi + this.a.dpi; } }\nconsole.log(new C().f());",
    ],
    [
      "class C { constructor(private a: Layer) {} f() { return (this.a as Raster).dpi; } }\nconsole.log(new C(new Raster()).f());",
      "class C { constructor(private a: Raster) {} f() { return this.a.dpi; } }\nconsole.log(new C(new Raster()).f());",
    ],
    [
      "function f(n: number, a: Layer | null) { return a ? (a as Raster).dpi : n; }\nconsole.log(f(1, null), f(1, new Photo()));",
      "function f(n: number, a: Raster | null) { return a ? a.dpi : n; }\nconsole.log(f(1, null), f(1, new Photo()));",
    ],
    [
      "function f(a?: Layer) { return (a as Raster).dpi + (a! as Raster).dpi; }\nconsole.log(f(new Photo()));",
      "function f(a?: Raster) { return (a as Raster).dpi + a!.dpi; }\nconsole.log(f(new Photo()));",
    ],
    [
      "const all: Layer[] = [new Label()];\nconsole.log((all as Label[])[0].text);",
      "const all: Label[] = [new Label()];\nconsole.log(all[0].text);",
    ],
  ])("%s", (before, after) => {
    const result = suggested(rule, "narrow", LAYERS + before);
    expect(result).toBe(LAYERS + after);
    expect(run(result ?? "")).toEqual(run(LAYERS + before));
  });

  test.each([
    ["a caller passes the base", "function f(a: Layer) { return a as Raster; }\nf(next());"],
    [
      "callers are out of sight",
      "export class C { constructor(private a: Layer) {} f() { return this.a as Raster; } }",
    ],
    [
      "a loop supplies the value",
      "let a: Layer; for (a of [next()]) use(a as Raster); const b: Layer = next(); use(b as Label);",
    ],
    [
      "the type has no name there",
      "let a: Layer; function f() { class Own extends Label { own = 0; } a = new Own(); return a as Own; }",
    ],
  ])("is withheld where %s", (_, code) => {
    expect(suggested(rule, "narrow", LAYERS + code)).toBeUndefined();
  });

  test("removes an import that it leaves unused", () => {
    const files = {
      "layers.ts": LAYERS,
      "main.ts": `import { type Layer, Raster } from "./layers.js";
        const a: Layer = new Raster();
        console.log((a as Raster).dpi);`,
    };
    const main = suggested(rule, "narrow", files) ?? "";
    expect(run({ ...files, "main.ts": main }, { noUnusedLocals: true })).toEqual(["72"]);
  });
});

test("a result type that an argument settles through its bound is not the caller's pick", () => {
  expectReportsOnLayers(
    rule,
    `
    export function like<K extends Layer, T extends K>(_model: K): T { return next() as T; }
    export function any<T extends Layer>(_name: string): T { return next() as T; } // report`,
  );
});
