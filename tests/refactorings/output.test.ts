import { expect, test } from "vitest";
import { rankTargets } from "../../src/refactorings/rank.js";
import { markedDispatch, rewriteText } from "../support/rewrite.js";
import { SHAPES, withShapes } from "./shapes.js";

const TWO_CHAINS = withShapes(
  `export function f(s: Shape) {
  if (s instanceof Circle) return s.radius; // here
  if (s instanceof Square) return s.side;
  return 0;
}
export function g(s: Shape) {
  if (s instanceof Ring) return s.hole; // next
  if (s instanceof Line) return s.span;
  return -1;
}`,
  "f(shape), g(shape)",
);

test("a second visitor extends the first one's interface", () => {
  const second = rewriteText(
    rewriteText(TWO_CHAINS, "visitor").replace("// next", "// here"),
    "visitor",
  );
  expect(second.match(/^interface \w+/gm)).toEqual(["interface ShapeVisitor"]);
  expect(second).not.toContain("instanceof");
});

test("a second match on the same classes reuses the tag and the union", () => {
  const same = TWO_CHAINS.replace("Ring) return s.hole", "Circle) return -s.radius").replace(
    "Line) return s.span",
    "Square) return -s.side",
  );
  const first = rewriteText(same, "match");
  const second = rewriteText(first.replace("// next", "// here"), "match");
  const declarations = (text: string) => text.slice(0, text.indexOf("export function f"));
  expect(declarations(second)).toBe(declarations(first));
  expect(second).not.toContain("instanceof");
});

test("a second union is named after its function, not numbered", () => {
  const second = rewriteText(
    rewriteText(TWO_CHAINS, "match").replace("// next", "// here"),
    "match",
  );
  expect(second).toContain("type ShapeForG = Line | Ring;");
});

test("a visitor that was written by hand is reused, and gains an optional member", () => {
  const text = rewriteText(
    `interface Visitor<T> { leaf(leaf: Leaf): T; fork(fork: Fork): T; }
abstract class Tree { abstract visit<T>(v: Visitor<T>): T; }
class Leaf extends Tree { n = 1; visit<T>(v: Visitor<T>): T { return v.leaf(this); } }
class Bud extends Leaf { days = 2; }
class Fork extends Tree { arms = 3; visit<T>(v: Visitor<T>): T { return v.fork(this); } }
function f(tree: Tree) {
  if (tree instanceof Bud) return tree.days; // here
  if (tree instanceof Leaf) return tree.n;
  return 0;
}
console.log([new Leaf(), new Bud(), new Fork()].map(f), new Bud().visit({ leaf: () => "l", fork: () => "f" }));`,
    "visitor",
  );
  expect(text).toContain("visitBud?(bud: Bud): T;");
  expect(text).not.toContain("accept");
});

test("a chain on a discriminated union becomes the switch alone", () => {
  const text = rewriteText(
    `type Signal = { type: "start"; at: number } | { type: "stop" } | { type: "hold" | "pause"; ms: number };
function f(signal: Signal) {
  if (signal.type === "start") return signal.at; // here
  else if (signal.type === "stop") return 0;
  else return signal.ms;
}
console.log(f({ type: "start", at: 1 }), f({ type: "stop" }), f({ type: "hold", ms: 2 }));`,
    "match",
  );
  expect(text).toContain(`  switch (signal.type) {
    case "start":
      return signal.at;
    case "stop":
      return 0;
    case "hold":
    case "pause":
      break;
    default:
      signal satisfies never;
  }
  return signal.ms;`);
});

test("match needs no cast where the parameter can become the union", () => {
  const text = rewriteText(
    `abstract class Pet { name = ""; }
class Cat extends Pet { lives = 9; }
class Dog extends Pet { tricks = 2; }
function f(pet: Pet) {
  if (pet instanceof Cat) return pet.lives; // here
  if (pet instanceof Dog) return pet.tricks;
  throw new Error("unknown");
}
console.log(f(new Cat()), [new Cat(), new Dog()].map(f));`,
    "match",
  );
  expect(text).toContain("function f(pet: AnyPet)");
  expect(text).not.toContain(" as ");
});

test("a base's method that tests `this` is itself overridden", () => {
  const text = rewriteText(
    `class Ticket {
  price(zones: number): number {
    if (this instanceof Season) return 0; // here
    return zones * 3;
  }
}
class Season extends Ticket {
  months = 12;
}
console.log(new Ticket().price(2), new Season().price(2));`,
    "method",
  );
  expect(text).toContain("price(zones: number): number {\n    return zones * 3;\n  }");
  expect(text).toContain("override price(_zones: number): number {\n    return 0;\n  }");
});

test("recursion calls the new method, with its other arguments", () => {
  const text = rewriteText(
    `abstract class Tree { id = 0; }
class Leaf extends Tree { n = 1; }
class Fork extends Tree { constructor(readonly arms: Tree[]) { super(); } }
function treeWeight(tree: Tree, depth: number): number {
  if (tree instanceof Leaf) return tree.n * depth; // here
  if (tree instanceof Fork) return tree.arms.reduce((sum, arm) => sum + treeWeight(arm, depth + 1), 0);
  return 0;
}
console.log(treeWeight(new Fork([new Leaf(), new Fork([new Leaf()])]), 1));`,
    "method",
  );
  expect(text).toContain("sum + arm.weight(depth + 1)");
});

test("a declaration and the assignments to it become one constant", () => {
  const text = rewriteText(
    withShapes(`function f(s: Shape) {
  let label: string;
  if (s instanceof Circle) label = "round"; // here
  else if (s instanceof Square) label = "square";
  else label = "other";
  return label;
}`),
    "method",
  );
  expect(text).toContain("{\n  const label = s.label();\n  return label;\n}");
});

test.each([
  ["method", "return s.radius * s.radius;"],
  ["visitor", "return pen.width + pen.width + pen.width;"],
  ["match", "break;"],
])("%s ranks first for `%s`", (best, branch) => {
  const { dispatch } = markedDispatch(`${SHAPES.replace("id = 0;", "draw() {}")}
function f(pen: { width: number }) {
  for (const s of shapes) {
    if (s instanceof Circle) { ${branch} } // here
    else if (s instanceof Square) return s.side;
  }
}`);
  expect(rankTargets(dispatch)[0]).toBe(best);
});

test("match ranks first for classes that are plain data", () => {
  expect(rankTargets(markedDispatch(TWO_CHAINS).dispatch)).toEqual(["match", "method", "visitor"]);
});

test("a tag kept in a constant stays the operand where the fallback checks it", () => {
  const text = rewriteText(
    `type Signal = { type: "start"; at: number } | { type: "stop" };
function f(signal: Signal): number {
  const { type } = signal;
  if (type === "start") return signal.at; // here
  else if (type === "stop") return 0;
  else return type satisfies never;
}
console.log(f({ type: "start", at: 1 }), f({ type: "stop" }));`,
    "match",
  );
  expect(text).toContain("switch (type) {");
});

test("a new tag does not take a name that `Object.assign` may bring", () => {
  const source = `${TWO_CHAINS}console.log(Object.assign(new Circle(), JSON.parse('{ "kind": 1 }')).id);`;
  expect(rewriteText(source, "match")).toContain("get shapeKind()");
});

test("a property that was checked before the dispatch is passed with its narrowed type", () => {
  const source = `function f(s: Shape, options: { scale?: number }) {
  if (!options.scale) return 0;
  if (s instanceof Circle) return s.radius * options.scale; // here
  if (s instanceof Square) return s.side * options.scale;
  return 1;
}`;
  expect(rewriteText(withShapes(source, "f(shape, { scale: 2 })"), "method")).toContain(
    "s.f(options.scale)",
  );
});

test("a union declares no type parameter that its members do not use", () => {
  const source = `class Box<T> { readonly kind: string = "box"; items: T[] = []; }
class Tin extends Box<number> { override readonly kind = "tin"; }
class Jar extends Box<number> { override readonly kind = "jar"; }
export function f(box: Box<number>) {
  if (box.kind === "tin") return 1; // here
  if (box.kind === "jar") return 2;
  return 0;
}
console.log([new Box<number>(), new Tin(), new Jar()].map(f));`;
  expect(rewriteText(source, "match")).toContain("type AnyBox =");
});

test("a static `from` method becomes a `to` method of the subject", () => {
  const text = rewriteText(
    withShapes(
      `class Size {
  constructor(readonly value: number) {}
  static fromShape(s: Shape): Size {
    if (s instanceof Circle) return new Size(s.radius); // here
    if (s instanceof Square) return new Size(s.side);
    return new Size(0);
  }
}`,
      "Size.fromShape(shape).value",
    ),
    "method",
  );
  expect(text).toContain("return s.toSize();");
});

test("a result type with a member on each line is written on one", () => {
  const text = rewriteText(
    withShapes(
      `export function f(s: Shape):
  | number
  | string {
  if (s instanceof Circle) return s.radius; // here
  if (s instanceof Square) return "square";
  return 0;
}`,
      "f(shape)",
    ),
    "method",
  );
  expect(text).toContain("f(): number | string {");
});

test("a file that is mostly indented with tabs gets tabs, whatever it opens with", () => {
  const rows = Array.from({ length: 60 }, (_, index) => `\tconsole.log(${index});\n`);
  const text = rewriteText(
    withShapes(
      `export function f(s: Shape) {\n${rows.join("")}\tif (s instanceof Circle) return s.radius; // here
\tif (s instanceof Square) return s.side;\n\treturn 0;\n}`,
      "f(shape)",
    ),
    "visitor",
  );
  expect(text).toContain("\n\t\tvisitSquare: ");
});

const LABELS = (members: string) =>
  withShapes(
    `class Labels {
  of(s: Shape): string {
    return this.shapeTextLabel(2, s) + this.shapeTextLabel(3, s);
  }
${members}
  private shapeTextLabel(times: number, s: Shape): string {
    if (s instanceof Circle) return "o".repeat(times); // here
    if (s instanceof Square) return "#".repeat(times);
    return "";
  }
}`,
    "new Labels().of(shape)",
  );

test("a private method that would only pass its call on goes", () => {
  const text = rewriteText(LABELS(""), "method");
  expect(text).toContain("return s.textLabel(2) + s.textLabel(3);");
  expect(text).not.toContain("shapeTextLabel");
});

test.each([
  ["is passed around", "  all = [this.shapeTextLabel];"],
  ["is named in a string", '  static key = "shapeTextLabel";'],
  ["is given an effect", "  n = 0;\n  next(s: Shape) { return this.shapeTextLabel(this.n++, s); }"],
  ["is given a narrower receiver", "  round(s: Circle) { return this.shapeTextLabel(1, s); }"],
  [
    "is given a receiver that needs brackets",
    "  either(a: Shape, b: Shape) { return this.shapeTextLabel(1, a === b ? a : b); }",
  ],
  ["has a comment", "  /** The label. */"],
])("it stays if it %s", (_, members) => {
  expect(rewriteText(LABELS(members), "method")).toContain("return s.textLabel(times);");
});

test("it stays if a call would lose an argument", () => {
  const code = LABELS("").replaceAll(".repeat(times)", "").replace("(times: ", "(_times: ");
  expect(rewriteText(code, "method")).toContain("return s.textLabel();");
});

test("a first value that every branch replaces gives way to the call", () => {
  const code = `export function f(s: Shape) {
  let label = "";
  if (s instanceof Circle) label = "round"; // here
  else if (s instanceof Square) label = "square";
  else label = "other";
  return label.toUpperCase();
}`;
  expect(rewriteText(withShapes(code, "f(shape)"), "method")).toContain("const label = s.label();");
});
