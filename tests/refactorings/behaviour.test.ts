import { describe, expect, test } from "vitest";
import { TARGETS } from "../../src/refactorings/targets.js";
import { rewrite, rewriteText } from "../support/rewrite.js";
import { SHAPES, withShapes } from "./shapes.js";

/** Programs that every target rewrites with no compiler to ask, leaving no test of a class. */
const PROGRAMS: Record<string, string> = {
  "a child before its parent, a group and a guard": withShapes(`function f(s: Shape) {
  if (s instanceof Ring && s.hole > 1) return "ring"; // here
  else if (s instanceof Circle) return "circle";
  else if (s instanceof Square || s instanceof Line) return "straight";
  return "other";
}`),
  "a child after its parent": withShapes(`function f(s: Shape) {
  if (s instanceof Square) return "square"; // here
  if (s instanceof Circle) return "circle";
  if (s instanceof Ring) return "ring";
  return "other";
}`),
  "constructor tests, which exclude subclasses": withShapes(`function f(s: Shape) {
  switch (s.constructor) { // here
    case Circle: return (s as Circle).radius;
    case Square: return (s as Square).side;
    default: return -1;
  }
}`),
  "a negated test": withShapes(`function f(s: Shape) {
  if (!(s instanceof Circle)) return "no circle"; // here
  else if (s instanceof Ring) return "ring";
  else return "disc";
}`),
  "a condition on something else between the tests": withShapes(
    `function f(s: Shape, flat: boolean) {
  if (s instanceof Circle) return s.radius; // here
  else if (flat) return 0;
  else if (s instanceof Square) return s.side;
  return -1;
}`,
    "f(shape, true), f(shape, false)",
  ),
  "ternaries in a call": withShapes(`function f(s: Shape) {
  return String(s instanceof Circle ? s.radius : s instanceof Square ? s.side : 0); // here
}`),
  "ternaries in a constant": withShapes(`function f(s: Shape) {
  const size = s instanceof Circle ? s.radius : s instanceof Square ? s.side : 0; // here
  return size * 2;
}`),
  "ternaries as an arrow's body": withShapes(`const f = (s: Shape) =>
  s instanceof Circle ? { r: s.radius } // here
  : s instanceof Square ? { r: s.side }
  : null;`),
  "a case that runs on, and a break half-way": withShapes(`function f(s: Shape) {
  const seen: string[] = [];
  switch (true) { // here
    case s instanceof Ring:
      seen.push("ring");
    case s instanceof Circle:
      if (seen.length > 0) break;
      seen.push("circle");
      break;
    default:
      seen.push("other");
  }
  return seen;
}`),
  "a case that replaces the subject and runs on": withShapes(`function f(s: Shape) {
  switch (s.constructor) { // here
    case Circle:
      s = Object.assign(new Line(), { id: 7 });
    case Square:
      console.log(s.id);
      break;
  }
}`),
  "recursion in a function that assigns its parameter": withShapes(`function f(s: Shape): void {
  if (s instanceof Circle) { // here
    s = new Line();
    console.log(s.id);
  } else if (s instanceof Square) console.log(f(new Circle()));
}`),
  "type guards": withShapes(`const isCircle = (s: Shape): s is Circle => s instanceof Circle;
function isSquare(s: Shape): s is Square { return s instanceof Square; }
function f(s: Shape) {
  if (isCircle(s)) return s.radius; // here
  if (isSquare(s)) return s.side;
  return 0;
}`),
  "a property as the subject": withShapes(
    `function f(box: { shape: Shape; scale: number }) {
  if (box.shape instanceof Circle) return box.shape.radius * box.scale; // here
  if (box.shape instanceof Square) return box.shape.side;
  return box.shape.id;
}`,
    "f({ shape, scale: 2 })",
  ),
  "a subject that is evaluated once": withShapes(`let calls = 0;
function f(s: Shape) {
  const next = (): Shape => (calls++, s);
  switch (next().constructor) { // here
    case Circle: return calls;
    case Square: return next().id + calls;
    default: return -calls;
  }
}`),
  "a sum kept in a local": withShapes(`function f(s: Shape) {
  let total = 10;
  if (s instanceof Circle) total += s.radius * 2; // here
  else if (s instanceof Square) total *= s.side + 1;
  return total;
}`),
  "two assigned locals": withShapes(`function f(s: Shape) {
  let width: number;
  let label = "none";
  if (s instanceof Circle) { // here
    width = s.radius;
    label = "round";
  } else if (s instanceof Square) {
    width = s.side;
  } else {
    width = 0;
  }
  return [width, label];
}`),
  "an assignment before a bare return": withShapes(`function f(s: Shape): void {
  let total = 1;
  if (s instanceof Circle) { // here
    total += s.radius;
    console.log(total);
    return;
  }
  if (s instanceof Square) return;
  throw new Error(String(total));
}`),
  "a subject whose type is a parameter": withShapes(`function f<T extends Shape>(s: T): number {
  if (s instanceof Circle) return s.radius; // here
  if (s instanceof Square) return s.side;
  return s.id;
}`),
  "a local that the branches narrow": withShapes(`function f(s: Shape) {
  let name: string | undefined;
  if (s instanceof Circle) name = "circle"; // here
  else if (s instanceof Square) name = "square";
  else name = "other";
  return name.length;
}`),
  "a local that was narrowed before": withShapes(
    `function f(s: Shape, scale?: number) {
  if (scale === undefined) return 0;
  if (s instanceof Circle) return s.radius * scale; // here
  else if (s instanceof Square) return s.side * scale;
  return scale;
}`,
    "f(shape, 2), f(shape)",
  ),
  "a return from one branch only": withShapes(`function f(s: Shape) {
  const seen: number[] = [];
  if (s instanceof Circle) return "round"; // here
  else if (s instanceof Square) seen.push(s.side);
  return seen.join();
}`),
  "a continue from one branch": `${SHAPES}for (const s of shapes) {
  if (s instanceof Circle) continue; // here
  else if (s instanceof Square) console.log(s.side);
  console.log("next");
}`,
  "a value from some branches and a continue from another": `${SHAPES}for (const s of shapes) {
  let size: number;
  if (s instanceof Circle) size = s.radius; // here
  else if (s instanceof Square) size = 0;
  else continue;
  console.log(size);
}`,
  "a value from some branches and a constant return from another":
    withShapes(`function f(s: Shape) {
  let size: number;
  if (s instanceof Circle) size = s.radius; // here
  else if (s instanceof Square) size = s.side;
  else return null;
  return size * 2;
}`),
  "a return of undefined from one branch": withShapes(`function f(s: Shape) {
  if (s instanceof Circle) return undefined; // here
  else if (s instanceof Square) console.log(s.side);
  return s.id;
}`),
  "a break out of a loop": `${SHAPES}for (const s of shapes) {
  if (s instanceof Square) break; // here
  else if (s instanceof Circle) console.log(s.radius);
}`,
  "a dispatch that is a loop's whole body": `${SHAPES}for (const s of shapes)
  if (s instanceof Square) console.log(s.side); // here
  else if (s instanceof Circle) console.log(s.radius);`,
  "a name that a branch shadows": withShapes(`function f(s: Shape) {
  const size = 5;
  if (s instanceof Circle) { // here
    const size = s.radius;
    return [size].map((s) => s + 1);
  } else if (s instanceof Square) return [size, s.side];
  return [];
}`),
  "the host's this and its private members": `${SHAPES}class Pen {
  colour = "red";
  private readonly width = 2;
  #twice(n: number) { return n * this.width; }
  draw(s: Shape) {
    if (s instanceof Circle) return this.colour + this.#twice(s.radius); // here
    if (s instanceof Square) return [1].map(function () { return s.side; }).join() + this.width;
    return JSON.stringify({ s });
  }
}
console.log(shapes.map((s) => new Pen().draw(s)));`,
  "private fields that change, but not during a branch": `${SHAPES}class Pen {
  private out: string[] = [];
  reset() { this.out = []; }
  draw(s: Shape) {
    if (s instanceof Circle) this.out.push(String(s.radius)); // here
    else if (s instanceof Square) console.log(Math.round(s.side), this.out.length);
    return this.out;
  }
}
console.log(shapes.map((s) => new Pen().draw(s)));`,
  "null and undefined with branches of their own": `${SHAPES}function f(s: Shape | null | undefined) {
  if (s instanceof Circle) return s.radius; // here
  else if (s === null) return "null";
  else if (s instanceof Square) return s.side;
  else return "other";
}
console.log([...shapes, null, undefined].map(f));`,
  "an async function that ends in the dispatch": `${SHAPES}async function f(s: Shape): Promise<number> {
  const margin = 1;
  if (s instanceof Circle) { // here
    const radius = await Promise.resolve(s.radius);
    return radius + margin;
  } else if (s instanceof Square) return s.side;
  return 0;
}
for (const s of shapes) void f(s).then(console.log);
void Promise.resolve().then(() => console.log("tick"));`,
  "an async function with no result": `${SHAPES}async function f(s: Shape) {
  if (s instanceof Circle) { // here
    console.log(await Promise.resolve(s.radius));
    return;
  }
  if (s instanceof Square) return;
  throw new Error("other");
}
for (const s of shapes) f(s).then(() => console.log("done"), () => console.log("failed"));`,
  "an await at the end of each branch": `${SHAPES}async function f(s: Shape) {
  let size: number;
  if (s instanceof Circle) size = await Promise.resolve(s.radius); // here
  else if (s instanceof Square) size = await Promise.resolve(s.side).then((n) => n);
  else throw new Error("other");
  console.log(size);
}
for (const s of shapes) f(s).catch(() => console.log("failed"));`,
  "a generic function": withShapes(
    `function f<T>(s: Shape, round: T, other: T): T {
  if (s instanceof Circle) return round; // here
  if (s instanceof Square) return other;
  return other;
}`,
    'f(shape, "round", "other")',
  ),
  "classes in a namespace": `namespace Geo {
  export class Shape { id = 0; }
  export class Circle extends Shape { radius = 2; }
  export class Square extends Shape { side = 3; }
}
export function f(s: Geo.Shape) {
  if (s instanceof Geo.Circle) return s.radius; // here
  if (s instanceof Geo.Square) return s.side;
  return 0;
}
console.log([new Geo.Shape(), new Geo.Circle(), new Geo.Square()].map(f));`,
  "an anonymous subclass and a mixin": `${SHAPES}const Tagged = <T extends new (...all: any[]) => object>(Base: T) => class extends Base { tag = 1; };
class Wheel extends Tagged(Circle) { spokes = 8; }
shapes.push(new Wheel(), new (class extends Square {})());
function f(s: Shape) {
  if (s instanceof Wheel) return s.spokes; // here
  if (s instanceof Circle) return s.radius;
  if (s instanceof Square) return s.side;
  return 0;
}
console.log(shapes.map(f));`,
  "a union of classes": `${SHAPES}function f(s: Square | Line): number {
  if (s instanceof Square) return s.side; // here
  if (s instanceof Line) return s.span;
  return s satisfies never;
}
console.log(f(new Square()), f(new Line()));`,
  "a switch that covers an enum": `enum Kind { Card, Cash }
abstract class Payment { abstract readonly kind: Kind; }
class Card extends Payment { readonly kind = Kind.Card; digits = "42"; }
class Cash extends Payment { readonly kind = Kind.Cash; coins = 3; }
export function f(p: Payment): string {
  const { kind } = p;
  switch (kind) { // here
    case Kind.Card: {
      const card = p as Card;
      return card.digits;
    }
    case Kind.Cash:
      return String((p as Cash).coins);
  }
}
console.log(f(new Card()), f(new Cash()));`,
  "a switch that ends in a never check of the tag": `enum Kind { Card, Cash }
abstract class Payment { constructor(readonly kind: Kind) {} }
class Card extends Payment { digits = "42"; constructor() { super(Kind.Card); } }
class Cash extends Payment { coins = 3; constructor() { super(Kind.Cash); } }
function unreachable(kind: never): never { throw new Error(String(kind)); }
function f(p: Payment): string {
  switch (p.kind) { // here
    case Kind.Card: return (p as Card).digits;
    case Kind.Cash: return String((p as Cash).coins);
    default: return unreachable(p.kind);
  }
}
console.log(f(new Card()), f(new Cash()));`,
  "a tag that is a method": `interface Pet { species(): string; }
class Cat implements Pet { lives = 9; species() { return "cat"; } }
class Dog implements Pet { tricks = 2; species() { return "dog"; } }
export function f(pet: Pet) {
  if (pet.species() === "cat") return (pet as Cat).lives; // here
  else if (pet.species() === "dog") return (pet as Dog).tricks;
  return 0;
}
console.log(f(new Cat()), f(new Dog()));`,
  "a text that spans lines": withShapes(`function f(s: Shape) {
  if (s instanceof Circle) { // here
    return \`radius
      // \${s.radius}
end\`;
  } else if (s instanceof Square) return "square";
  return "";
}`),
};

const SIZE = `function f(s: Shape) {
  if (s instanceof Circle) return s.radius; // here
  if (s instanceof Square) return s.side;
  return 0;
}`;

describe.each(TARGETS)("%s", (target) => {
  test.each(Object.entries(PROGRAMS))("%s", (_, source) => {
    const text = rewriteText(source, target);
    expect(text).not.toMatch(/instanceof|\.constructor/);
    expect(text.match(/\bany\b/g)).toEqual(source.match(/\bany\b/g));
  });

  test("a generic root keeps its type argument, with no any", () => {
    const source = `abstract class Box<T> { label = ""; abstract peek(): T | undefined; }
class Full<U> extends Box<U> { constructor(readonly value: U) { super(); } peek() { return this.value; } }
class Lazy<U> extends Box<U> { constructor(readonly make: () => U) { super(); } peek() { return undefined; } }
export function open<T>(box: Box<T>, spare: T): T {
  if (box instanceof Full) return box.value; // here
  if (box instanceof Lazy) return box.make();
  return spare;
}
console.log(open(new Full(1), 0), open(new Lazy(() => "a"), ""));`;
    expect(rewriteText(source, target)).not.toMatch(/\bany\b/);
  });

  test.each([
    `interface Source<T> { name: string; peek?: T }
class One<T> implements Source<T> { name = "one"; constructor(readonly item: T) {} }
class None implements Source<never> { name = "none"; }
export function total(source: Source<number>): number {
  if (source instanceof One) return source.item; // here
  if (source instanceof None) return 0;
  return -1;
}
console.log(total(new One(5)), total(new None()));`,
    `abstract class Expr<T> { abstract readonly sample: T; }
class Num extends Expr<number> { sample = 0; n = 1; }
class Str extends Expr<string> { sample = ""; s = "x"; }
export function show<T>(e: Expr<T>): string {
  if (e instanceof Num) return String(e.n); // here
  if (e instanceof Str) return e.s;
  return "";
}
console.log(show(new Num()), show(new Str()));`,
  ])("type arguments that the subject or a subclass fixes need no any (%#)", (source) => {
    expect(rewriteText(source, target, { verified: true })).not.toMatch(/\bany\b/);
  });

  test("only the class whose branch needs `C<any>` gets it", () => {
    const source = `abstract class Field { id = 0; }
class Fixed<T> extends Field { constructor(readonly value: T) { super(); } }
class Many<T> extends Field { constructor(readonly values: T[]) { super(); } }
export function f(field: Field): string {
  if (field instanceof Fixed) return field.value.toUpperCase(); // here
  if (field instanceof Many) return field.values.join();
  return "";
}
console.log(f(new Fixed("a")), f(new Many([1, 2])));`;
    expect(rewriteText(source, target, { verified: true }).match(/\w+<any>/g)).toEqual([
      "Fixed<any>",
    ]);
  });

  test.each(
    Object.entries({
      "an index access": `const table: Record<string, Shape> = {};\nconsole.log(f(table["absent"]));`,
      "a key of an index signature": `const table: Record<string, Shape> = {};\nconsole.log(f(table.absent));`,
      "a `!`": `console.log(f(new Map<number, Shape>().get(1)!));`,
      "an any": `console.log(f(JSON.parse('{ "kind": "circle" }')), f(JSON.parse("null")));`,
      "a cast": `console.log(f({} as Shape));`,
      "a lookup two calls away": `const g = (s: Shape) => f(s);\nconst [, , , , fifth] = shapes;\nconsole.log(g(fifth));`,
      "an element of a list": `console.log([shapes[9]].map(f));`,
    }),
  )("a value that comes from %s reaches the fallback", (_, call) => {
    const text = rewriteText(`${withShapes(SIZE)}${call}`, target, { verified: true });
    expect(text).not.toMatch(/instanceof (?:Circle|Square)/);
  });

  test("a missing value still throws where a later test reads its constructor", () => {
    const size = SIZE.replace(
      "s instanceof Square) return s.side",
      "s.constructor === Square) return 3",
    );
    const call =
      "try { console.log(f(shapes[9])); } catch (error) { console.log((error as Error).name); }";
    expect(rewriteText(withShapes(size) + call, target)).not.toContain("instanceof");
  });

  test("`guard` keeps a guard where no lie is in sight", () => {
    const source = `${withShapes(SIZE)}const call: Function = f;\nconsole.log(call(undefined));`;
    expect(rewriteText(source, target, { guard: true })).toMatch(/instanceof Shape|\?\.kind/);
  });

  test("a subject of unknown type is screened once", () => {
    const source = `${withShapes(SIZE.replace("s: Shape", "s: unknown"))}console.log(f(1), f({ kind: "circle" }));`;
    expect(rewriteText(source, target).match(/instanceof \w+/g)).toEqual(["instanceof Shape"]);
  });

  test("classes behind a library's interface are screened by their bases", () => {
    const { "main.ts": text } = rewrite(
      {
        "node_modules/syntax/index.d.ts": "export interface Part { id: number }",
        "main.ts": `import type { Part } from "syntax";
${SHAPES}class Text implements Part { id = 1; words = 5; }
function f(s: Part) {
  if (s instanceof Circle) return s.radius; // here
  if (s instanceof Square) return s.side;
  if (s instanceof Text) return s.words;
  return -s.id;
}
console.log([...shapes, new Text(), { id: 7 }].map(f));`,
      },
      target,
      { verified: true },
    );
    expect(text?.match(/instanceof \w+/g)).toEqual(["instanceof Shape", "instanceof Text"]);
  });

  test.each([
    "else if (s instanceof Square) console.log(s.side)\n  ;",
    "else if (s instanceof Square) { console.log(s.side) }\n  ",
  ])("without semicolons, a bracket on the next line starts its own statement (%#)", (rest) => {
    const source = withShapes(`function f(s: Shape) {
  if (s instanceof Circle) console.log(s.radius) // here
  ${rest}[s.id] = [5]
  return s.id
}`).replaceAll(/;$/gm, "");
    expect(rewriteText(source, target)).toMatch(/\n {2};?\[s\.id\] = /);
  });

  test("every comment survives", () => {
    const text = rewriteText(
      withShapes(`function f(s: Shape) {
  if (s instanceof Circle /* one */) { // here
    // two
    return s.radius; // three
    // four
  }
  // five
  else if (s instanceof Ring) return /* six */ 0;
  else if (s instanceof Square) {
    /* seven */
  } else return -1; // eight
  return 0;
}`),
      target,
    );
    const words = "one two three four five six seven eight".split(" ");
    expect(words.filter((word) => !text.includes(` ${word}`))).toEqual([]);
  });

  test("the file keeps its mark, line ends, tabs, quotes and lack of semicolons", () => {
    const source = `\uFEFF${withShapes(SIZE.replace("return 0", 'return "none"'))}`
      .replaceAll("  ", "\t")
      .replaceAll(/;(?=$| \/\/)/gm, "")
      .replaceAll('"', "'")
      .replaceAll("\n", "\r\n");
    const text = rewriteText(source, target);
    expect(text.startsWith("\uFEFF")).toBe(true);
    expect(text).not.toMatch(/[^\r]\n|^\t* |[;"]/m);
  });
});
