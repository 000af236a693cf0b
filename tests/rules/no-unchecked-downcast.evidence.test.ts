import { describe, expect, test } from "vitest";
import rule from "../../rules/no-unchecked-downcast/index.js";
import { expectReportsOnLayers, LAYERS } from "../support/layers.js";
import { expectReports, lint } from "../support/lint.js";

const options = { evidence: true };

describe("with evidence", () => {
  test.each([
    [
      "another caller of a function that hands its argument back",
      `const fill = (layer: Layer) => layer;
      use(fill(new Vector()));
      export const f = () => (fill(new Raster()) as Raster).dpi;`,
    ],
    [
      "a choice that the branch around the cast repeats",
      `export function f(isFlat: boolean) {
        const layer: Layer = isFlat ? new Raster() : new Vector();
        if (isFlat) use((layer as Raster).dpi);
      }`,
    ],
    [
      "a field that the function has asked about",
      `abstract class Link { abstract isEnd(): boolean; }
      class End extends Link { isEnd() { return Date.now() > 0; } }
      export class Cell extends Link {
        private next: Link = new End();
        size = 1;
        isEnd() { return Date.now() < 0; }
        sizeOfNext() { if (this.next.isEnd()) return 0; return (this.next as Cell).size; }
      }`,
    ],
    [
      "a default that the call replaces",
      `const fill = (layer: Layer = new Vector()) => layer;
      const start = (layer?: Layer) => fill(layer ?? new Label());
      export const f = () => (start(new Raster()) as Raster).dpi;`,
    ],
    [
      "a test whose answer a variable carries to the cast",
      `export function f(layer: Layer) {
        let dpi = 0;
        if (layer instanceof Raster) dpi = layer.dpi;
        if (dpi > 300) use((layer as Raster).dpi);
      }`,
    ],
    [
      "a test that is tied to the cast by a flag",
      `export function f(layer: Layer, isFlat: boolean) {
        if (isFlat && !(layer instanceof Raster)) return;
        use(isFlat ? (layer as Raster).dpi : 0);
      }`,
    ],
    [
      "a subclass that narrows its base's look-up",
      `class Stack {
        protected layers = new Map<string, Layer>();
        add(layer: Layer) { this.layers.set(layer.name, layer); }
        find(name: string) { return this.layers.get(name); }
      }
      export class Photos extends Stack {
        override find(name: string) { return super.find(name) as Raster; }
      }`,
    ],
  ])("takes none from %s", (_, code) => {
    expectReportsOnLayers(rule, code, { options });
  });

  test("follows a result back to the argument of that call", () => {
    expectReportsOnLayers(
      rule,
      `const fill = (layer: Layer) => layer;
      export const f = () => (fill(new Vector()) as Raster).dpi; // report`,
      { options },
    );
  });

  test.each([
    [
      "`dpiOf` is called with a `Vector` on line 16",
      `function dpiOf(layer: Layer) { return (layer as Raster).dpi; } // report
      use(dpiOf(new Raster()), dpiOf(new Vector()));`,
    ],
    [
      "`pass` is called with a `Label`",
      `const dpiOf = (layer: Layer) => (layer as Raster).dpi; // report
      const pass = (layer: Layer) => dpiOf(layer);
      export const f = (label: Label) => pass(label);`,
    ],
    [
      "`top` is given a `Label`",
      `export class Stack {
        private top: Layer = new Raster();
        caption() { this.top = new Label(); }
        dpi() { return (this.top as Raster).dpi; } // report
      }`,
    ],
    [
      "`make` returns a `Vector`",
      `function make(isFlat: boolean): Layer { return isFlat ? new Raster() : new Vector(); }
      export const f = (isFlat: boolean) => (make(isFlat) as Raster).dpi; // report`,
    ],
    [
      "The test on line 16 expects other kinds",
      `export function f(layer: Layer, isFinal: boolean) {
        use(layer.kind === "label");
        if (isFinal) use((layer as Label).text); // report
        use((layer as Label).text.length);
      }`,
    ],
    [
      "by key from `layers`",
      `const layers: Record<string, Layer> = {};
      export const add = (layer: Layer) => (layers[layer.name] = layer);
      const find = async (name: string) => layers[name];
      export const f = async () => ((await find("top")) as Raster).dpi; // report`,
    ],
    [
      "here and at 2 more casts",
      `const layers = new Map<string, Layer>([["a", new Label()], ["b", new Vector()]]);
      export const f = (name: string) => (layers.get(name) as Raster).dpi; // report
      export const g = (name: string) => (layers.get(name) as Label).text;
      export const h = (name: string) => (layers.get(name) as Vector).paths;`,
    ],
  ])("%s", (words, code) => {
    expect(expectReportsOnLayers(rule, code, { options })[0]?.message).toContain(words);
  });

  test.each(
    Object.entries({
      "no caller is in sight": `export const f = (layer: Layer) => (layer as Raster).dpi;`,
      "the caller tests first": `const f = (layer: Layer) => (layer as Raster).dpi;
      export const g = (layer: Label | Raster) => (layer instanceof Raster ? f(layer) : 0);`,
      "another argument decides": `const f = (layer: Layer, isFlat: boolean) => isFlat && (layer as Raster).dpi;
      use(f(new Raster(), true), f(new Label(), false));`,
      "the argument picks the result": `function make(kind: string): Layer { return kind === "a" ? new Raster() : new Label(); }
      use((make("a") as Raster).dpi);`,
      "the member is only looked at or written": `function f(layer: Layer) {
        const { text } = layer as Label;
        if (text) use(text);
        (layer as Raster).dpi = 1;
        return (layer as Raster).dpi === next().name.length;
      }
      f(new Vector());`,
      "the store holds only the target": `const layers = new Map<string, Layer>();
      layers.set("a", new Photo());
      export const f = (name: string) => (layers.get(name) as Raster).dpi;`,
      "the key is given the target": `const layers = new Map<string, Layer>([["a", new Raster()], ["b", new Label()]]);
      use((layers.get("a") as Raster).dpi);`,
      "the caller picks the type": `const layers = new Map<string, Layer>([["a", new Label()]]);
      export const get = <T extends Layer>(name: string) => layers.get(name) as T;`,
    }),
  )("is silent where %s, though the rule alone is not", (_, code) => {
    expectReportsOnLayers(rule, code, { options });
    expect(lint(rule, LAYERS + code)).not.toEqual([]);
  });
});

test.each(
  Object.entries({
    "a name counts only if it names the target": `
    declare function isRaster(layer: Layer): boolean;
    declare function isHidden(layer: Layer): boolean;
    declare function ensureRaster(layer: Layer): void;
    declare function verify(layer: Layer): void;
    export const a = (layer: Layer) => isRaster(layer) && (layer as Raster).dpi;
    export const b = (layer: Layer) => isRaster(layer) && (layer as Label).text; // report
    export const c = (layer: Layer) => isHidden(layer) && (layer as Raster).dpi; // report
    export function d(layer: Layer) { ensureRaster(layer); return (layer as Raster).dpi; }
    export function e(layer: Layer) { verify(layer); return (layer as Raster).dpi; } // report`,
    "a flag or method that only the target answers, and not state that all share": `
    class Door { opens = false; type = "plain"; slides(): boolean { return this.type === ""; } }
    class Hatch extends Door { override opens = true; hinge = 1; }
    class Gate extends Door { override slides() { return true; } rail = 1; }
    export const a = (door: Door) => door.opens && (door as Hatch).hinge;
    export const b = (door: Door) => door.slides() && (door as Gate).rail;
    export const c = (door: Door) => door.type === "plain" && (door as Gate).rail; // report`,
    "a method of the project is no filter for being called one": `
    class Stack { all = [next()]; filter(name: string) { return this.all.slice(name.length); } }
    export const f = (stack: Stack) => stack.filter("") as Label[]; // report`,
    "a member that only a subclass has, through any": `
    export const a = (layer: Layer) => (layer as any).text.length; // report
    export const b = (layer: Layer) => layer instanceof Label && (layer as any).text.length;
    export const c = (layer: Layer) => use((layer as any).name, (layer as any).other, (layer as any).text ?? "");`,
    "a type argument": `
    export const a = (layer: Promise<Layer>) => layer as Promise<Raster>; // report
    export const b = (all: Map<string, Layer>) => all as Map<string, Label>; // report
    export const c = (layer: Promise<Photo>) => layer as Promise<Raster>;`,
    "a type parameter that an argument settles through its bound": `
    interface Kinds { label: Label; vector: Vector }
    export const a = <K extends Layer, T extends K>(_like: K) => next() as T;
    export const b = <T extends Layer>(_kind: keyof Kinds) => next() as T; // report`,
    "a target that adds no required member": `
    interface Row { id: string } interface Priced extends Row { price: number }
    interface Loose extends Row { note?: string; [key: string]: unknown }
    export const a = (row: Row) => (row as Loose).other;
    export const b = (row: Row) => (row as Priced).price + 1; // report`,
  }),
)("%s", (_, code) => void expectReportsOnLayers(rule, code));

test("a message tells namesakes apart, repeats no member, and takes a class that is constructed", () => {
  const messages = expectReports(rule, {
    "base.ts": "export class Tool<T = 1> { size?: T; }",
    "main.ts": `import { Tool as Base } from "./base.js";
      class Awl extends Base { point = 1; }
      class Saw extends Base { teeth = 1; }
      class Tool extends Base { run() {} }
      export const kit = [new Saw()];
      export const a = (tool: Base) => (tool as Tool).run(); // report
      export const b = (tool: Base<1> | Base<2>) => (tool as unknown as Awl).point + 1; // report`,
  });
  expect(messages[0]?.message).toContain(
    "from `Tool (base.ts:1)` to `Tool (main.ts:4)`. Any `Saw`",
  );
  expect(messages[1]?.message).toContain("from `Tool` to `Awl`");
});

const LAYOUTS = `export const COLUMNS = Symbol();
export class Layout { [COLUMNS] = [1]; }
export class Flow extends Layout { gap = 1; }
export class Grid extends Layout { rows = [1]; }
`;

test.each(
  Object.entries({
    "the member under a symbol is common to all": `function f(layout: Layout) { return (layout as Grid)[COLUMNS].length; }
      f(new Flow());`,
    "another class's field only starts with it": `export class Pane { layout: Layout = new Flow(); use(layout: Layout) { this.layout = layout; } }
      export const f = (pane: Pane) => (pane.layout as Grid).rows.length;`,
    "it is passed to some other instance": `export class Pane { layout?: Layout; use(layout: Layout) { this.layout = layout; } }
      new Pane().use(new Flow());
      export const f = (pane: Pane) => (pane.layout as Grid).rows.length;`,
    "the cast is behind a wider condition": `export function f(layout: Layout, isGrid: boolean) {
        return layout instanceof Grid || isGrid ? (layout as Grid).rows.length : 0; }`,
    "a flag of the value's owner is asked": `export class Pane { isFixed = true; layout: Layout = new Grid(); free() { this.layout = new Flow(); this.isFixed = false; } }
      export function f(pane: Pane) { const layout = pane.layout; return pane.isFixed ? [1].map(() => (layout as Grid).rows.length) : 0; }`,
    "each class of a union has its own method": `class A { make(): Layout { return new Flow(); } } class B { make(): Layout { return new Grid(); } }
      export const f = (maker: A | B) => (maker.make() as Grid).rows.length;`,
    "the key is the object's own": `const all = new Map<string, Layout>([["a", new Flow()]]);
      export class Cell { gridId = ""; rows() { return (all.get(this.gridId) as Grid).rows.length; } }`,
    "an argument that is left out picks it": `function make(isFlow?: boolean): Layout { if (isFlow) return new Flow(); return new Grid(); }
      export const f = () => (make() as Grid).rows.length;`,
  }),
)("no evidence where %s", (_, code) => {
  expect(lint(rule, LAYOUTS + code, { options: { evidence: true } })).toEqual([]);
  expect(lint(rule, LAYOUTS + code)).toHaveLength(1);
});

test("a cast behind a guard that accepts more is not said to lie outside it", () => {
  const code = `${LAYOUTS}const isGrid = (layout: Layout): layout is Grid => layout instanceof Grid || layout instanceof Flow;
    export function f(layout: Grid | Flow) { if (isGrid(layout)) return (layout as Grid).rows.length; return 0; }`;
  expect(lint(rule, code, { options: { evidence: true } })).toEqual([]);
});

test("a tag may be compared with a member of an object that lacks `as const`", () => {
  const code = `export const Kind = { Leaf: "leaf", Fork: "fork" };
    export interface Tree { kind: string }
    export interface Leaf extends Tree { kind: typeof Kind.Leaf; colour: string }
    export interface Fork extends Tree { kind: typeof Kind.Fork; arms: Tree[] }
    export const f = (tree: Tree) => (tree.kind === Kind.Leaf ? (tree as Leaf).colour : "");`;
  expect(lint(rule, code)).toEqual([]);
});
