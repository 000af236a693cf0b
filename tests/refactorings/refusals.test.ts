import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { REFUSAL_CODES, type RefusalCode } from "../../src/refactorings/refusal.js";
import type { Target } from "../../src/refactorings/targets.js";
import type { Files } from "../support/project.js";
import { attempt, refusal, rewrite, type RewriteSettings } from "../support/rewrite.js";
import { SHAPE_FILES, SHAPE_IMPORTS, SHAPES, withShapes } from "./shapes.js";

interface Example {
  code: RefusalCode;
  source: Files | string;
  refuses: Target[];
  /** The targets that take the same code. */
  works?: Target[];
  /** How the text at the obstacle starts. */
  at?: string;
  settings?: RewriteSettings;
}

const CALLS: Target[] = ["method", "visitor"];
const ALL: Target[] = [...CALLS, "match"];
const chain = (circle: string, rest = "") => `
  if (s instanceof Circle) { ${circle} } // here
  else if (s instanceof Square) console.log(s.side);${rest}`;

const EXAMPLES: Record<string, Example> = {
  "break and continue": {
    code: "jumps",
    source: `${SHAPES}for (const s of shapes) {${chain("continue;", ' else break;\n  console.log("next");')} }`,
    refuses: CALLS,
    works: ["match"],
    at: "break",
  },
  "an await in one branch": {
    code: "await",
    source: withShapes(
      `async function f(s: Shape) {${chain("await 0;")}\n  console.log("done"); }`,
      "void f(shape)",
    ),
    refuses: CALLS,
    works: ["match"],
    at: "await",
  },
  "a yield": {
    code: "host-context",
    source: withShapes(`function* f(s: Shape) {${chain("yield s.radius;")} }`, "[...f(shape)]"),
    refuses: CALLS,
    works: ["match"],
    at: "yield",
  },
  arguments: {
    code: "host-context",
    source: withShapes(`function f(s: Shape) {${chain("console.log(arguments.length);")} }`),
    refuses: ["method"],
    works: ["visitor", "match"],
    at: "arguments",
  },
  "a private field that a branch writes": {
    code: "private-member",
    source: withShapes(
      `class Pen { private n = 0; f(s: Shape) {${chain("this.n++;")}\n  return this.n; } }`,
      "new Pen().f(shape)",
    ),
    refuses: ["method"],
    works: ["visitor", "match"],
    at: "this.n",
  },
  "a local that a closure changes during the branch": {
    code: "captured-variable",
    source: withShapes(
      `function f(s: Shape) { let n = 0; const bump = () => n++;${chain("bump(); console.log(n);")} }`,
    ),
    refuses: ["method"],
    works: ["visitor", "match"],
  },
  "a constant that only a later call would read": {
    code: "captured-variable",
    source: withShapes(
      `function f(shape: Shape) {
  const g = (s: Shape) => {${chain("console.log(late);")} };
  g(new Square());
  const late = 1;
  g(shape);
}`,
    ),
    refuses: ["method"],
    works: ["visitor", "match"],
  },
  "an assignment that a catch sees": {
    code: "captured-variable",
    source: withShapes(
      `function f(s: Shape) { let n = 0; try {${chain('n = 1; JSON.parse("?");')} } catch { return n; } return -1; }`,
    ),
    refuses: ["method"],
    works: ["visitor", "match"],
  },
  "a var that outlives its branch": {
    code: "captured-variable",
    source: withShapes(
      `function f(s: Shape) {${chain("var r: number | undefined = s.radius;")}\n  return r; }`,
    ),
    refuses: CALLS,
  },
  "a getter with an effect as the subject": {
    code: "unstable-subject",
    source: withShapes(`function f(s: Shape) {
  const box = { get shape() { console.log("read"); return s; } };
  if (box.shape instanceof Circle) return 1; // here
  if (box.shape instanceof Square) return 2;
  return 0;
}`),
    refuses: ALL,
  },
  "a class with its own instanceof": {
    code: "undecidable-test",
    source:
      withShapes(`class Odd extends Shape { odd = true; static override [Symbol.hasInstance](s: Shape) { return s.id > 0; } }
function f(s: Shape) {
  if (s instanceof Odd) return 1; // here
  if (s instanceof Square) return 2;
  return 0;
}`),
    refuses: ALL,
  },
  "library classes": {
    code: "library-class",
    source: `function f(v: object) {\n  if (v instanceof Map) return 1; // here\n  if (v instanceof Set) return 2;\n  return 0;\n}\nf({});`,
    refuses: ALL,
  },
  "unrelated classes": {
    code: "no-common-base",
    source: `class A { a = 1; }\nclass B { b = 2; }\nfunction f(v: unknown) {\n  if (v instanceof A) return 1; // here\n  if (v instanceof B) return 2;\n  return 0;\n}\nf(1);`,
    refuses: ALL,
  },
  "parsed data that passes a tag test": {
    code: "plain-data",
    source: `abstract class Pet { abstract readonly kind: string; }
class Cat extends Pet { readonly kind = "cat"; }
class Dog extends Pet { readonly kind = "dog"; }
function f(pet: Pet) {
  if (pet.kind === "cat") return 1; // here
  if (pet.kind === "dog") return 2;
  return 0;
}
console.log(f(new Cat()), f(new Dog()), f(JSON.parse('{ "kind": "dog" }')));`,
    refuses: CALLS,
    works: ["match"],
    at: "JSON.parse",
  },
  "an object literal that would lack the method": {
    code: "does-not-compile",
    source: `${withShapes(`function f(s: Shape) {${chain("")} }`)}f({ id: 1 });`,
    refuses: CALLS,
    works: ["match"],
    at: "{ id",
    settings: { verified: true },
  },
  "the same, with no compiler to ask": {
    code: "unverified",
    source: `${withShapes(`function f(s: Shape) {${chain("")} }`)}f({ id: 1 });`,
    refuses: ALL,
  },
  "a branch that uses nine locals": {
    code: "too-many-parameters",
    source: withShapes(
      `function f(s: Shape) { const [a, b, c, d, e, g, h, i, j] = "abcdefghi";${chain("console.log(a, b, c, d, e, g, h, i, j);")} }`,
    ),
    refuses: ["method"],
    works: ["visitor", "match"],
  },
  "a tag for classes that the project uses interchangeably": {
    code: "unverified",
    source: withShapes(
      `class Dot extends Shape { side = 0; }\nconst dot: Square = new Dot();\nfunction f(s: Shape) {${chain("")} }`,
    ),
    refuses: ["match"],
    works: CALLS,
  },
  "a function whose only return cannot be reached": {
    code: "unverified",
    source: withShapes(
      `function f(s: Shape): number | undefined {${chain("", " else if (s instanceof Ring) return 1;")} }`,
    ),
    refuses: ALL,
  },
  "a name that is taken": {
    code: "name-taken",
    source: withShapes(`function f(s: Shape) {${chain("")} }\nconst hole = 0;`),
    refuses: ALL,
    settings: { name: "hole" },
  },
  "a type that is local to the host": {
    code: "out-of-scope",
    source: withShapes(
      `function f(s: Shape) { type Size = number;${chain("const r: Size = s.radius; console.log(r);")} }`,
    ),
    refuses: ["method"],
    works: ["visitor", "match"],
  },
  "classes in other files": {
    code: "other-files",
    source: {
      ...SHAPE_FILES,
      "host.ts": `${SHAPE_IMPORTS}export function f(s: Shape) {${chain("")} }`,
    },
    refuses: ALL,
    settings: { onlyFile: true },
  },
  "a fallback that makes a subclass": {
    code: "import-cycle",
    source: {
      ...SHAPE_FILES,
      "host.ts": `${SHAPE_IMPORTS}export function f(s: Shape) {${chain("", " else console.log(new Square());")} }`,
    },
    refuses: ["method"],
    works: ["visitor", "match"],
  },
  "a class from a module with effects": {
    code: "load-order",
    source: {
      ...SHAPE_FILES,
      "square.ts": `${SHAPE_FILES["square.ts"]}console.log("square");`,
      "log.ts": `console.log("log");\nexport class Log {}`,
      "host.ts": `${SHAPE_IMPORTS}import { Log } from "./log.js";\nexport function f(s: Shape) {${chain("console.log(new Log());")} }`,
    },
    refuses: ["method"],
    works: ["visitor", "match"],
  },
  "a switch that already ends in a never check": {
    code: "already-matched",
    source: `function f(v: { kind: "a" } | { kind: "b" }) {
  switch (v.kind) { // here
    case "a": return 1;
    case "b": return 2;
    default: return v satisfies never;
  }
}
f({ kind: "a" });`,
    refuses: ["match"],
  },
};

test.each(Object.entries(EXAMPLES))(
  "refuses %s",
  (_, { code, source, refuses, works = [], at = "", settings }) => {
    for (const target of refuses) {
      const outcome = refusal(source, target, settings);
      expect([target, outcome.code], outcome.reason).toEqual([target, code]);
      expect(outcome.node.getText().slice(0, at.length)).toBe(at);
    }
    for (const target of works) rewrite(source, target, settings);
  },
);

test("refuses JavaScript, where no type could be written", () => {
  const files = {
    "main.js": `class A {}\nclass B extends A {}\nclass C extends A {}\n/** @param {A} a */\nexport function f(a) {\n  if (a instanceof B) return 1; // here\n  if (a instanceof C) return 2;\n}`,
  };
  const { outcome } = attempt(files, "method", { compilerOptions: { allowJs: true } });
  expect(outcome).toMatchObject({ code: "javascript" });
});

test("refuses more than 1,000 branches", () => {
  const branches = Array.from({ length: 1001 }, (_, n) => `if (s instanceof Circle) return ${n};`);
  const source = withShapes(
    `function f(s: Shape) {\n${branches.join("\n").replace("\n", " // here\n")}\n}`,
  );
  expect(attempt(source, "match").outcome).toMatchObject({ code: "too-large" });
});

test("the manual explains every kind of refusal", () => {
  const page = readFileSync(new URL("../../docs/refactorings.md", import.meta.url), "utf8");
  expect(REFUSAL_CODES.filter((code) => !page.includes(`| \`${code}\``))).toEqual([]);
});

test("refuses more than 100 levels of inheritance", () => {
  const levels = Array.from({ length: 101 }, (_, n) => `class C${n + 1} extends C${n} {}`);
  const source = `class C0 {} ${levels.join(" ")}
    export function f(c: C0) {
      if (c instanceof C3) return 3; // here
      if (c instanceof C2) return 2;
      return 0;
    }`;
  expect(attempt(source, "method").outcome).toMatchObject({ code: "too-large" });
});

test.each(["// @generated", "/* Written by a tool. DO NOT EDIT. */"])(
  "refuses a file under `%s`",
  (head) => {
    const source = `${head}
    abstract class Cell {} class A extends Cell { a = 1; } class B extends Cell { b = 1; }
    export function f(cell: Cell) {
      if (cell instanceof A) return cell.a; // here
      if (cell instanceof B) return cell.b;
      return 0;
    }`;
    expect(attempt(source, "method").outcome).toMatchObject({ code: "library-class" });
  },
);
