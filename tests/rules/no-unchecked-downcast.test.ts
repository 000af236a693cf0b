import { describe, expect, test } from "vitest";
import rule from "../../rules/no-unchecked-downcast/index.js";
import { expectReportsOnLayers, LAYERS, suggested } from "../support/layers.js";
import { expectReports, lint } from "../support/lint.js";
import { run } from "../support/project.js";

/** Each case is the body of a function. */
function cases(bodies: Record<string, string>) {
  test.each(Object.entries(bodies))("%s", (_, body) => {
    const head =
      "export async function f(layer: Layer, other: Layer, layers: Layer[], shape: Shape, box: { layer: Layer }) {";
    expectReportsOnLayers(rule, `${head}\n${body}\n}`);
  });
}

describe("what is a downcast", () => {
  cases({
    "both spellings": `
      use(layer as Raster); // report
      use(<Raster>layer); // report
      return<Raster>layer; // report`,
    "through unknown, any and never": `
      use(layer as unknown as Raster); // report
      use((layer as any) as Raster); // report
      use(<Raster>(<unknown>layer)); // report
      use(layer as never as Raster); // report`,
    arrays: `
      use(layers as Raster[]); // report
      use(layers as unknown as readonly Raster[]); // report
      use(layers as Array<Raster>); // report
      use(layers as unknown as ReadonlyArray<Raster | Label>); // report
      use([layer, other] as Raster[]); // report
      use([] as Raster[], [new Photo()] as Raster[], layers as Layer[]);`,
    "a read-only view": `
      use(layer as Readonly<Raster>); // report
      use(layers as unknown as Readonly<Raster[]>); // report
      use(layer as Readonly<Layer>);`,
    "unions and aliases": `
      type Bitmap = Raster;
      use(layer as Bitmap); // report
      use(layer as Raster | undefined); // report
      use(layer as Raster | Vector); // report
      use(layer as Raster | Vector | Label);`,
    "a member of a union": `
      use(shape as Circle); // report
      use(shape as Line); // report
      use(shape as Shape);`,
    "results and elements": `
      use(next() as Raster); // report
      use(layers[0] as Raster); // report
      use(box.layer as Raster); // report
      use((await Promise.resolve(layer)) as Raster); // report`,
    "a type parameter": `
      const get = <T extends Layer>() => layer as T; // report
      const any = <T>() => layer as T; // report
      const checked = <T extends Layer>(type: new () => T) => (layer instanceof type ? (layer as T) : undefined);
      const same = <T extends Layer>(value: T | undefined) => value as T;`,
    "no downcast": `
      use(new Photo() as Raster, new Raster() as Layer, layer as Layer, layer as unknown);
      use(JSON.parse("") as Raster, (0 as unknown) as Raster, {} as Raster);
      use(layers.find(Boolean) as Layer, new Error() as RangeError);`,
  });

  test("a base that can be instantiated", () => {
    expectReports(
      rule,
      `class Base { id = 0; }
      class Only extends Base { extra = 0; }
      export const a = (base: Base) => base as Only; // report
      export const b = new Base() as Only; // report`,
    );
  });

  test("the only implementation of an interface", () => {
    expectReports(
      rule,
      `interface Buffer { size: number }
      class RingBuffer implements Buffer { size = 0; head = 0; }
      export const head = (buffer: Buffer) => (buffer as RingBuffer).head;`,
    );
  });

  test("interfaces that object literals implement", () => {
    expectReports(
      rule,
      `interface User { name: string; role: string }
      interface Admin extends User { rights: string[] }
      export const a = (user: User) => (user as Admin).rights; // report
      export const b = (user: User) => (user.role === "admin" ? (user as Admin).rights : []);
      export const c = (user: User) => ("rights" in user ? (user as Admin).rights : []);
      export function d(user: User) { (user as Admin).rights = []; return user as Admin; }`,
    );
  });

  test("an `in` test of a member that no alternative of a union declares", () => {
    expectReports(
      rule,
      `interface Guest { kind: "guest" }
      interface User { kind: "user"; name: string }
      interface Admin extends User { rights: string[] }
      export const a = (who: Guest | User) => ("rights" in who ? (who as Admin).rights : []);
      export const b = (who: Guest | User) => ("rights" in who ? [] : (who as Admin).rights); // report`,
    );
  });

  test("an interface that every variant satisfies", () => {
    expectReports(
      rule,
      `interface Node { id: number }
      interface Named extends Node { name: string }
      class A implements Named { id = 0; name = ""; }
      class B implements Node { id = 0; name = ""; }
      export const name = (node: Node) => (node as Named).name;`,
    );
  });

  test("types in other files, and in libraries", () => {
    const files = {
      "layers.ts": LAYERS,
      "node_modules/ui/index.d.ts":
        "export declare class View { id: number } export declare class Button extends View { label: string }",
      "main.ts": `import type * as all from "./layers.js";
        import type { Layer, Raster as Bitmap } from "./layers.js";
        import { Button, type View } from "ui";
        export const a = (layer: Layer) => layer as Bitmap; // report
        export const b = (layer: Layer) => layer as all.Vector; // report
        export const c = (view: View) => view as Button; // library
        export const d = (error: Error) => error as RangeError; // library
        export const e = (view: View) => (view instanceof Button ? (view as Button) : undefined);
        export const f = (error: Error) => (error instanceof RangeError ? (error as RangeError) : undefined);`,
    };
    expectReports(rule, files);
    const main = files["main.ts"].replaceAll("// library", "// report");
    expectReports(rule, { ...files, "main.ts": main }, { options: { includeLibraryTypes: true } });
  });

  test("allow", () => {
    const code = `export const f = (layer: Layer, shape: Shape) => [
      layer as Photo,
      shape as Circle, // report
    ];`;
    expectReportsOnLayers(rule, code, { options: { allow: ["Layer"] } });
  });
});

describe("what justifies it", () => {
  cases({
    "enclosing tests": `
      if (layer.kind === "vector") use(layer as Vector);
      else use(layer as Label); // report
      use(layer.kind === "vector" && (layer as Vector).paths);
      use(layer.kind !== "vector" || (layer as Vector).paths);
      use(layer.constructor === Vector ? (layer as Vector).paths : 0);
      while (layer.kind === "label") use(layer as Label);`,
    "a test for a base of the target": `
      if (layer instanceof Raster) use(layer as Photo); // report`,
    "a test of something else": `
      if (other instanceof Raster) use(layer as Raster); // report
      if (layer.visible) use(layer as Raster); // report
      if (layer.name === "background") use(layer as Raster); // report
      if (layer && flag) use(layer as Raster); // report
      if (layers.includes(layer)) use(layer as Raster); // report`,
    "either of two tests": `
      if (layer.kind === "raster" || layer.kind === "photo") use(layer as Raster);
      if (layer.kind === "raster" || layer.kind === "label") use(layer as Raster); // report
      if (layer.kind === "raster" || flag) use(layer as Raster); // report`,
    "early exits": `
      for (const each of layers) {
        if (each.kind !== "label") continue;
        use(each as Label);
      }
      if (other.kind !== "vector") fail();
      use(other as Vector);
      if (layer.kind !== "vector") throw new Error();
      use(layer as Vector);`,
    "a branch that does not leave": `
      if (layer.kind !== "vector") use("warning");
      use(layer as Vector); // report`,
    "an exit that is not always reached": `
      if (flag) { if (layer.kind !== "vector") return; }
      use(layer as Vector); // report`,
    "a labelled block": `
      found: {
        if (layer.kind !== "vector") break found;
        use(layer as Vector);
      }
      use(layer as Vector); // report`,
    "the one variant left": `
      if (layer instanceof Raster) return;
      use(layer as Vector); // report
      if (layer.kind === "label") return;
      use(layer as Vector);`,
    switch: `
      switch (layer.kind) {
        case "raster":
        case "photo": use(layer as Raster); break;
        case "label": use(layer as Label);
        default: use(layer as Vector); // report
      }
      switch (other.kind) {
        default: use(other as Vector); break;
        case "raster": case "photo": case "label": return;
      }
      use(other as Vector);
      switch (true) { case box.layer.kind === "label": use(box.layer as Label); }`,
    try: `
      try {
        if (layer.kind !== "vector") throw new Error();
        use(layer as Vector);
      } catch {
        use(layer as Vector); // report
      }
      try { if (other.kind !== "vector") return; } finally {
        use(other as Vector); // report
      }
      use(other as Vector);`,
    assertions: `
      function requireLabel(value: Layer) { if (value.kind !== "label") throw new Error(); }
      function assertVisible(value: Layer) { if (!value.visible) throw new Error(); }
      assert(layer.kind === "vector");
      use(layer as Vector);
      assertVisible(other);
      use(other);
      use(other as Label); // report
      requireLabel(other);
      use(other as Label);
      assert(box.layer);
      use(box.layer as Label); // report`,
    "the assertions of a test framework": `
      const expect = JSON.parse("") as (value: unknown) => Record<string, (value: unknown) => void>;
      expect(layer).toBeInstanceOf(Vector);
      expect(other.kind).toBe("label");
      use(layer as Vector, other as Label);`,
    "helpers that return a boolean": `
      function looksFlat(value: Layer): boolean {
        if (value.kind === "vector") return false;
        return value.kind !== "label";
      }
      const isShown = (value: Layer) => value.visible;
      if (looksFlat(layer)) use(layer as Raster);
      if (looksFlat(layer)) use(layer as Photo); // report
      if (looksFlat(layer) === true) use(layer as Raster);
      if (isShown(layer)) use(layer as Raster); // report`,
    "a test kept in a const": `
      const isVector = layer.kind === "vector";
      const isUsable = flag && isVector;
      const { kind } = other;
      if (isUsable) use(layer as Vector);
      if (!isVector) use(layer as Label); // report
      if (kind === "label") use(other as Label);
      layer = next();
      if (isVector) use(layer as Vector); // report`,
    "another name for the value": `
      const alias = box.layer;
      if (alias.kind === "label") use(box.layer as Label);
      if (box.layer.kind === "vector") {
        const { layer: inner } = box;
        const copy = box.layer;
        use(inner as Vector, copy as Vector, alias as Vector);
      }
      const [a, b] = [next(), next()];
      if (a.kind === "label") use(b as Label); // report`,
    "a test that cannot be followed, and guards nothing": `
      if (layer.kind.startsWith("v")) use();
      use(layer as Vector); // report`,
    "tests that cannot be followed": `
      const flat = new Set(["raster", "photo"]);
      if (flat.has(layer.kind)) use(layer as Raster);
      if (layer.kind.startsWith("v")) use(layer as Vector);
      if ((layer as Raster).dpi !== undefined) use((layer as Raster).dpi);`,
    "a tag beside the value": `
      const event = { type: String(), layer };
      if (event.type === "painted") use(event.layer as Raster);`,
    "what was assigned": `
      const made: Layer = new Raster();
      use(made as Raster);
      use(made as Vector); // report
      if (layer.kind !== "label") layer = new Label();
      use(layer as Label);`,
    "a factory that makes one variant": `
      const label = (): Layer => new Label();
      const create: () => Layer = label;
      const either = (): Layer => (flag ? label() : new Vector());
      function circle(radius: number): Shape { return { kind: "circle", radius }; }
      class Factory { make(): Layer { return new Label(); } }
      const round = circle(1);
      use(create() as Label, round as Circle);
      use(circle(1) as Square); // report
      use(either() as Label); // report
      use(new Factory().make() as Label); // report`,
    "a guard whose body is out of sight": `
      const has = JSON.parse("") as <K extends string>(value: unknown, key: K) => value is Record<K, unknown>;
      if (has(layer, "dpi")) use(layer as unknown as Raster);
      else use(layer as Label); // report`,
    "an interface that describes an array": `
      interface Row { [index: number]: string }
      interface Table { rows: Row[] }
      const rowsOf = (data: Row | Table) => (Array.isArray(data) ? [data] : (data as Table).rows);`,
    "a field that the variants declare differently": `
      type Saved = { data: { id: string }; key: string };
      type Draft = { data: { id?: string } };
      const keyOf = (entry: Saved | Draft) => entry.data.id !== undefined && (entry as Saved).key;`,
    "a search that ends at the variant or at nothing": `
      let found: Layer | undefined = layer;
      while (found && found.kind !== "label") found = layers.pop();
      use(found as Label | undefined);`,
    "other spellings of a test": `
      let isLabel = layer.kind === "label";
      if (Boolean(isLabel)) use(layer as Label);
      other.kind === "vector" || fail();
      use(other as Vector);`,
    "a tag of any name, in any test": `
      abstract class Coin { abstract get face(): number; }
      class Heads extends Coin { get face() { return 1; } motto = ""; }
      class Tails extends Coin { get face() { return 2; } }
      const motto = (coin: Coin) => [1].includes(coin.face) && (coin as Heads).motto;`,
    "a method that tests a field": `
      class Editor {
        layer = next();
        painting() { return this.layer instanceof Raster; }
        shown() { return this.layer.visible; }
        insist() { if (this.layer.kind !== "label") throw new Error(); }
        run() {
          if (this.painting()) use(this.layer as Raster);
          if (this.shown()) use(this.layer as Raster); // report
          this.insist();
          use(this.layer as Label);
        }
      }`,
    "a list that is built up": `
      const labels: Layer[] = [];
      const shown: Layer[] = [];
      const lent: Layer[] = [];
      for (const each of layers) {
        if (each.kind === "label") labels.push(each);
        if (each.visible) shown.push(each);
      }
      use(lent);
      use(labels as Label[], Array.from(layers.filter((each) => each.kind === "label")) as Label[]);
      use(shown as Label[]); // report
      use(lent as Label[]); // report`,
    filters: `
      const isVector = (each: Layer) => each.kind === "vector";
      const vectors = layers.filter(isVector);
      use(vectors as Vector[], vectors[0] as Vector, vectors.slice(1).reverse() as Vector[]);
      use(layers.find((each) => each instanceof Label && each.visible) as Label);
      use(layers.filter(({ kind }) => kind === "label") as Label[]);
      vectors.map((each) => (each as Vector).paths);
      for (const each of vectors) use(each as Vector);
      use(vectors as Label[]); // report
      use(layers.filter((each) => each.visible) as Vector[]); // report
      use(layers.filter(({ visible }) => visible) as Vector[]); // report
      use(layers.filter((each) => each.kind !== "label") as Vector[]); // report
      use(layers.filter(Boolean) as Vector[]); // report
      layers.map((each) => each as Vector); // report`,
    "checks of every element": `
      if (layers.every((each) => each.kind === "vector")) use(layers as Vector[], layers[0] as Vector);
      if (layers.some((each) => each.kind === "vector")) use(layers as Vector[]); // report
      if (!layers.some((each) => each.kind !== "vector")) use(layers as Vector[]);
      for (const each of layers) use(each);
      use(layers as Label[]); // report
      for (const each of layers) if (each.kind !== "label") throw new Error();
      use(layers as Label[]);`,
  });
});

describe("what is forgotten", () => {
  cases({
    "a reassigned variable": `
      if (layer.kind !== "vector" || other.kind !== "vector") return;
      layer = next();
      use(layer as Vector); // report
      [other] = layers;
      use(other as Vector); // report`,
    "a write later in a loop": `
      if (layer.kind !== "vector") return;
      while (flag) {
        use(layer as Vector); // report
        layer = next();
      }`,
    "a replaced property, owner or index": `
      if (box.layer.kind === "vector") {
        use(box.layer.name = "", box.layer as Vector);
        box = { layer };
        use(box.layer as Vector); // report
      }
      let index = 0;
      if (layers[index].kind === "vector") {
        use(layers[index] as Vector);
        index++;
        use(layers[index] as Vector); // report
      }`,
    "a shadowed name": `
      if (layer.kind === "vector") layers.forEach((layer) => use(layer as Vector)); // report
      { const other = next(); if (other.kind !== "label") return; }
      use(other as Label); // report`,
    closures: `
      if (layer.kind !== "vector" || other.kind !== "vector") return;
      use(() => layer as Vector);
      use(() => other as Vector); // report
      other = next();`,
    "a call that takes a new value each time": `
      if (layers.pop()?.kind === "vector") use(layers.pop() as Vector); // report`,
  });
});

describe("idioms", () => {
  cases({
    "a cast that is part of a test": `
      const isWide = (value: Layer): value is Raster => (value as Raster).dpi > 0;
      use((layer as Vector).kind === "vector", typeof (layer as Label).text);
      use((layer as Raster).dpi ?? 72, (layer as unknown as Label) === other);
      const label = layer as Label;
      if (label.kind === "label") use(label.text);
      const raster = flag ? (other as Raster) : new Raster();
      use(raster);
      if (typeof raster.dpi !== "number") throw new Error();
      if ((layer as Raster).dpi > 100) use(); // report`,
  });

  test("copies, opaque types and a union that closes a hierarchy", () => {
    expectReports(
      rule,
      `class Node { clone(): Node { return this; } }
      class Leaf extends Node { size = 0; twin() { return this.clone() as Leaf; } }
      export const copy = <T extends Node>(node: T) => node.clone() as T;
      export const same = (leaf: Leaf, simplify: (node: Node) => Node) => simplify(leaf) as Leaf;
      export const after = <T extends Node & { next: Node }>(node: T) => node.next as T;
      export const wrong = (node: Node) => node.clone() as Leaf; // report

      declare const brand: unique symbol;
      interface Queue { readonly [brand]: true }
      interface QueueImpl extends Queue { items: number[] }
      export const size = (queue: Queue) => (queue as QueueImpl).items.length;

      interface Op { op: string }
      interface Add extends Op { op: "add" }
      interface Neg extends Op { op: "neg" }
      interface Custom extends Op { run(): void }
      type BuiltIn = Add | Neg;
      export const open = (op: Op) => op as BuiltIn;`,
    );
  });
});

test("the message names the types and a value that fails", () => {
  const [message] = lint(
    rule,
    `${LAYERS}export const f = (l: Layer) => (l instanceof Raster ? 0 : l as Vector);`,
  );
  expect(message?.message).toContain("from `Layer` to `Vector`. Any `Label` would pass");
  expect(message?.suggestions).toBeUndefined();
});

test("half-written code", () => {
  expectReports(
    rule,
    `import { Gone } from "./missing.js";
    class A extends B {} class B extends A {}
    type Loop = Loop | Loop[];
    const x = y, y = x;
    export const f = <T extends T>(a: A, gone: Gone) => [a as B, gone as A, a as Gone, a as Loop, x as A, nothing as T];`,
  );
});

describe("the checked narrowing", () => {
  const CHECK =
    'if (!(layer instanceof Raster)) throw new TypeError("Expected an instance of Raster");';
  const THROWN = "Uncaught TypeError: Expected an instance of Raster";
  const CALLS = "\nconsole.log(f(new Photo())); console.log(f(new Vector()));";

  test.each([
    [
      "a statement",
      "function f(layer: Layer) {\n  // Dots per inch.\n  return (layer as Raster).dpi;\n}",
      `function f(layer: Layer) {\n  ${CHECK}\n  // Dots per inch.\n  return layer.dpi;\n}`,
    ],
    [
      "one line",
      "function f(layer: Layer) { return(<Raster>layer).dpi; }",
      `function f(layer: Layer) { ${CHECK} return layer.dpi; }`,
    ],
    [
      "an arrow's result",
      "const f = (layer: Layer) =>\n  (layer as unknown as Raster).dpi;",
      `const f = (layer: Layer) => {\n  ${CHECK}\n  return layer.dpi;\n};`,
    ],
    [
      "the result of a call",
      "function f(value: Layer) {\n  const layer = [value].at(0) as Raster; // The first.\n  return layer.dpi;\n}",
      `function f(value: Layer) {\n  const layer = [value].at(0); // The first.\n  ${CHECK}\n  return layer.dpi;\n}`,
    ],
  ])("%s", (_, before, after) => {
    const result = suggested(rule, "checkFirst", LAYERS + before + CALLS);
    expect(result).toBe(LAYERS + after + CALLS);
    expect(run(LAYERS + before + CALLS)).toEqual(["72", "undefined"]);
    expect(run(result ?? "")).toEqual(["72", THROWN]);
    expect(lint(rule, result ?? "")).toEqual([]);
  });

  test("keeps a cast with type arguments, and the file's style", () => {
    const code = [
      "class Box { label = 'box' }",
      "class Full<T> extends Box { constructor(readonly value: T) { super() } }",
      "function open(box: Box) {",
      "\treturn (box as Full<number>).value",
      "}",
      "console.log(open(new Full(1)))",
    ].join("\r\n");
    const result = suggested(rule, "checkFirst", code);
    expect(result).toContain(
      "throw new TypeError('Expected an instance of Full')\r\n\treturn (box as Full<number>).value",
    );
    expect(run(result ?? "")).toEqual(["1"]);
  });

  test("says that it changes behaviour", () => {
    const [message] = lint(rule, `${LAYERS}export const f = (layer: Layer) => layer as Raster;`);
    expect(message?.suggestions?.[0]?.desc).toContain("throws a TypeError");
  });

  test.each([
    ["the cast may not run", "return flag && (layer as Raster).dpi;"],
    ["something runs first", "return [use(), layer as Raster];"],
    ["there is no block", "if (flag) return layer as Raster;"],
    ["it is in a loop's condition", "while ((layer as Raster).dpi > 0) layer = next();"],
    ["the target is an interface", "return shape as Circle;"],
    ["undefined is allowed", "return layer as Raster | undefined;"],
    ["later code tests again", "use(layer as Vector); return layer.kind === 'label';"],
    ["a comment would be lost", "return layer as /* surely */ Raster;"],
    ["the class's name is shadowed", "const Raster = 0; return layer as Raster;"],
    [
      "a hoisted function reads the constant",
      "const r = next() as Raster; function g() { return r.dpi; }",
    ],
  ])("is withheld where %s", (_, body) => {
    const code = `${LAYERS}export function f(layer: Layer, shape: Shape) { ${body} }`;
    expect(suggested(rule, "checkFirst", code)).toBeUndefined();
  });

  test("needs an import that can run", () => {
    const use = "export const f = (layer: Layer) => (layer as Raster).dpi;";
    const plain = {
      "layers.ts": LAYERS,
      "main.ts": `import { Layer, Raster, Photo } from "./layers.js";\n${use}\nconsole.log(f(new Photo()));`,
    };
    expect(run({ ...plain, "main.ts": suggested(rule, "checkFirst", plain) ?? "" })).toEqual([
      "72",
    ]);

    const typeOnly = {
      ...plain,
      "main.ts": `import type { Layer, Raster } from "./layers.js";\n${use}`,
    };
    expect(suggested(rule, "checkFirst", typeOnly)).toBeUndefined();

    const cycle = {
      "raster.ts":
        'import { Layer } from "./main.js"; export class Raster extends Layer { dpi = 0; }',
      "main.ts": `import { Raster } from "./raster.js"; export class Layer {}\n${use}`,
    };
    expect(suggested(rule, "checkFirst", cycle)).toBeUndefined();
  });
});

describe("less usual checks", () => {
  cases({
    "a test for a key": `
      if (Object.hasOwn(layer, "dpi")) use(layer as Raster);
      if (layer.hasOwnProperty("dpi")) use(layer as Raster);
      if (Object.prototype.hasOwnProperty.call(layer, "dpi")) use(layer as Raster);
      if (Reflect.has(layer, "dpi")) use(layer as Raster);
      if (Object.hasOwn(layer, "name")) use(layer as Raster); // report
      if (!Object.hasOwn(layer, "dpi")) use(layer as Raster); // report
      if (Object.hasOwn(other, "dpi")) use(layer as Raster); // report`,
    "a test of the prototype": `
      if (Object.getPrototypeOf(layer) === Raster.prototype) use(layer as Raster);
      if (Object.getPrototypeOf(other) === Raster.prototype) use(layer as Raster); // report`,
    "an index that was searched for": `
      const index = layers.findIndex((each) => each instanceof Raster);
      use(layers[index] as Raster);
      use(layers[index] as Vector); // report
      use(layers[index + 1] as Raster); // report
      use([other][index] as Raster); // report`,
    "a conversion of all that fails the test": `
      const convert: (from: Layer) => Layer = next;
      if (!(layer instanceof Raster)) layer = convert(layer);
      use(layer as Raster);
      use(layer as Photo); // report
      if (!(other instanceof Raster)) other = next();
      use(other as Raster); // report`,
    "a factory that passes its literal through a helper": `
      const circle = (radius: number): Shape => Object.freeze({ kind: "circle" as const, radius });
      const made = circle(1);
      use(made as Circle);
      use(made as Square); // report`,
  });
});
