import { describe, expect, test } from "vitest";
import rule from "../../rules/no-instanceof-chain.js";
import { PARCELS, PAYMENTS } from "../support/hierarchies.js";
import { expectReports, lint } from "../support/lint.js";

const chain = (subject = "p", mark = " // report") => `
  if (${subject} instanceof Letter) return 1;${mark}
  if (${subject} instanceof Box) return 2;
  if (${subject} instanceof Pallet) return 3;
  return 0;`;
const silent = chain("p", "");

describe("reports", () => {
  test.each(
    Object.entries({
      "a nullable subject": `function f(p?: Parcel | null) {${chain()} }`,
      "a bounded type parameter": `function f<T extends Parcel>(p: T) {${chain()} }`,
      "a property": `class Van { p!: Parcel; f() {${chain("this.p")} } }`,
      "an element": `function f(all: Parcel[], i: number) {${chain("all[i]")} }`,
      "a call": `function f(next: () => Parcel) {${chain("next()")} }`,
      "an object that turns out to be of one hierarchy": `function f(p: object) {${chain()} }`,
      "an unknown that is known to be a root by now": `function f(p: unknown) {
        if (!(p instanceof Parcel)) throw new Error();
        console.log(p);${chain()} }`,
      "the one member that is left of a union": `function f(p: Parcel | string) {
        if (typeof p === "string") return 0;${chain()} }`,
      "a root that an earlier test narrowed to a union": `function f(p: Parcel) {
        if (p instanceof Letter || p instanceof Box || p instanceof Pallet) {${chain()} } }`,
      "three classes in two branches": `function f(p: Parcel) {
        if (p instanceof Letter || p instanceof Tube) return 1; // report
        if (p instanceof Box) return 2; }`,
      "guarded tests": `function f(p: Parcel, fast: boolean) {
        if (fast && p instanceof Letter) return 1; // report
        if (p instanceof Box && p.volume > 1) return 2;
        if (p instanceof Pallet) return 3; }`,
      "a chain in a loop": `function f(all: Parcel[]) { for (const p of all) {
        if (p instanceof Letter) { console.log(1); continue; } // report
        if (p instanceof Box) break;
        if (p instanceof Pallet) throw new Error(); } }`,
      "a chain nested in another, once each": `function f(p: Parcel, q: Parcel) {
        if (q instanceof Letter) { // report
          ${chain()}
        } else if (q instanceof Box) return 2;
        else if (q instanceof Tube) return 3; }`,
      "classes that fit an owned type without naming it": `type Heavy = { weight: number };
        function f(p: Heavy) {${chain()} }`,
      "a chain that mixes a tag in": `${PAYMENTS} function f(p: Payment) {
        if (p instanceof Card) return 1; // report
        if (p.kind === Kind.Transfer) return 2;
        if (p instanceof Voucher) return 3; }`,
    }),
  )("%s", (_, code) => {
    expectReports(rule, PARCELS + code);
  });

  test("the project's classes behind a library's interface", () => {
    expectReports(rule, {
      "node_modules/post/index.d.ts": "export interface Item { weight?: number }",
      "main.ts": `import type { Item } from "post";
        class Letter implements Item {} class Box implements Item {} class Pallet implements Item {}
        function f(p: Item) {${chain()} }`,
    });
  });

  test("classes from other files, under other names", () => {
    expectReports(rule, {
      "parcels.ts": PARCELS,
      "index.ts": `export { Box as Crate } from "./parcels.js"; export * from "./parcels.js";`,
      "main.ts": `import * as post from "./index.js";
        import { Crate, Letter as Mail } from "./index.js";
        function f(p: post.Parcel) {
          if (p instanceof Mail) return 1; // report
          if (p instanceof Crate) return 2;
          if (p instanceof post.Pallet) return 3;
        }`,
    });
  });
});

describe("leaves alone", () => {
  test.each(
    Object.entries({
      any: `function f(p: any) {${silent} }`,
      unknown: `function f(p: unknown) {${silent} }`,
      "an unknown narrowed to an object": `function f(p: unknown) {
        if (typeof p !== "object" || !p) return;${silent} }`,
      "a type parameter without a bound": `function f<T>(p: T) {${silent} }`,
      "a union behind an alias": `type Any = Letter | Box | Pallet | undefined;
        function f(p: Any) {${silent} }`,
      "a type parameter bounded by a union": `function f<T extends Letter | Box | Pallet>(p: T) {${silent} }`,
      "one class tested three times": `function f(p: Parcel) {
        if (p instanceof Box && p.volume > 9) return 1;
        if (p instanceof Box && p.volume > 3) return 2;
        if (p instanceof Box) return 3; }`,
      "tests that add up": `function f(p: Parcel) {
        if (p instanceof Letter) console.log(1);
        if (p instanceof Box) console.log(2);
        if (p instanceof Pallet) console.log(3); }`,
      "a subject that changes midway": `function f(p: Parcel, q: Parcel) {
        if (p instanceof Letter) return 1;
        if ((p = q) instanceof Box) return 2;
        if (p instanceof Pallet) return 3; }`,
      "classes that the caller picks": `function f(p: Parcel, A: typeof Box, B: typeof Box, C: typeof Box) {
        if (p instanceof A) return 1;
        if (p instanceof B) return 2;
        if (p instanceof C) return 3; }`,
      "unresolved classes": `function f(p: Parcel) {
        if (p instanceof A) return 1;
        if (p instanceof B) return 2;
        if (p instanceof C) return 3; }`,
      "a library's base": `class A extends Error {} class B extends Error {} class C extends Error {}
        function f(e: Error) {
          if (e instanceof A) return 1;
          if (e instanceof B) return 2;
          if (e instanceof C) return 3; }`,
    }),
  )("%s", (_, code) => {
    expectReports(rule, PARCELS + code);
  });
});

describe("options", () => {
  test("minVariants", () => {
    const two = `function f(p: Parcel) {
      if (p instanceof Letter) return 1; // report
      if (p instanceof Box) return 2; }`;
    expectReports(rule, PARCELS + two, { options: { minVariants: 2 } });
    expectReports(rule, `${PARCELS} function f(p: Parcel) {${silent} }`, {
      options: { minVariants: 4 },
    });
  });

  test.each(["Parcel", "Box"])("allow: %s", (name) => {
    expectReports(rule, `${PARCELS} function f(p: Parcel) {${silent} }`, {
      options: { allow: [name] },
    });
  });

  test("includeLibraryTypes", () => {
    const project = (body: string) => ({
      "node_modules/post/index.ts": PARCELS,
      "main.ts": `import { Parcel, Letter, Box, Pallet } from "post"; function f(p: Parcel) {${body} }`,
    });
    expectReports(rule, project(silent));
    expectReports(rule, project(chain()), { options: { includeLibraryTypes: true } });
  });
});

test("names the classes and underlines the first test", () => {
  const [report] = expectReports(rule, `${PARCELS} function f(p: Parcel) {${chain()} }`);
  expect(report?.message).toContain("`Letter`, `Box` and `Pallet`");
  expect(report?.message).toContain("a new kind of `Parcel`");
  expect([report?.column, report?.endColumn]).toEqual([7, 7 + "p instanceof Letter".length]);
});

describe("a chain that ends in a ternary", () => {
  const ending = (tail: string, mark = "") => `${PARCELS} function f(p: Parcel, q: Parcel) {
    if (p instanceof Letter) return 1;${mark}
    if (p instanceof Box) return 2;
    return ${tail}
  }`;

  test("counts the ternary's classes", () => {
    const [report] = expectReports(rule, ending("p instanceof Pallet ? 3 : 0;", " // report"));
    expect(report?.message).toContain("`Letter`, `Box` and `Pallet`");
  });

  test("does not count a test of something else", () => {
    expectReports(rule, ending("q instanceof Pallet ? 3 : 0;"));
  });
});

test("reads a guard whose predicate is inferred", () => {
  const code = (modifier: string, mark: string) => `${PARCELS}
    const isBox = ${modifier} (p: Parcel) => p instanceof Box;
    function f(p: Parcel) {${chain("p", mark).replace("p instanceof Box", "isBox(p)")} }`;
  expectReports(rule, code("", " // report"));
  expectReports(rule, code("async", ""));
});

test("does not say that a kind of a tested class has no branch", () => {
  const [report] = expectReports(
    rule,
    `${PARCELS} function f(p: object) {${chain().replace("Pallet", "Parcel")} }`,
  );
  expect(report?.message).toContain("so a new class will compile");
});

const NODES = `abstract class Part { inner?: Part; }${Array.from("ABCDEFGH", (name) => `class ${name} extends Part { ${name} = 1; }`).join("")}`;

test.each(["return 0", "throw new Error()"])(
  "with evidence, a few exceptions before `%s`",
  (rest) => {
    const code = `${NODES}
    export function size(part: Part): number {
      if (part instanceof A) return 1;
      if (part instanceof B) return 2;
      if (part instanceof C) return 3;
      ${rest};
    }`;
    expectReports(rule, code, { options: { evidence: true } });
    expect(lint(rule, code)).toHaveLength(1);
  },
);

test("one `if`, then a returned ternary with two more classes", () => {
  expectReports(
    rule,
    `${NODES}
    export function size(part: Part): number {
      if (part instanceof A) return 1; // report
      return part instanceof B ? 2 : part instanceof C ? 3 : 0;
    }`,
  );
});

const PARTS = `import { UNIT } from "./units";
  export abstract class Part { id = UNIT; inner!: Part; }
  export class A extends Part { a = 1; } export class B extends Part { b = 1; } export class C extends Part { c = 1; }`;
const UNITS = "export const UNIT = 1, INCH = 2;";
const PAGES = "export const MARGIN = 1; export interface Page { width: number }";

test.each([
  ["the subject's members", "part.a", "", 1],
  ["a parameter", "part.a * times", "", 1],
  ["a global", "Math.abs(part.a)", "", 1],
  ["a name that the classes know", "part.a * UNIT", "", 1],
  ["a module that the classes know", "part.a * INCH", "", 1],
  ["a module of helpers", "half(part.a)", "", 1],
  ["a name from another layer", "part.a * MARGIN", "", 0],
  ["a value of another layer's type", "part.a * page.width", "", 0],
  ["a function that was passed in", "map(part.a)", "", 0],
  ["the caller's object", "part.a * this.scale", "", 0],
  ["the subject's members, amid other work", "part.a", "console.log(times);", 0],
])("with evidence, branches that use %s", (_, first, before, count) => {
  const main = `import { A, B, C, type Part } from "./parts"; import { INCH, UNIT } from "./units";
    import { MARGIN, type Page } from "./pages"; import { half } from "./maths";
    export class Printer {
      scale = 2;
      size(part: Part, times: number, page: Page, map: (n: number) => number): number {
        ${before}
        if (part instanceof A) return ${first};
        if (part instanceof B) return part.b;
        if (part instanceof C) return part.c;
        throw new Error(String(this.scale));
      }
    }`;
  const maths = "export const half = (n: number) => n / 2;";
  const files = {
    "parts.ts": PARTS,
    "units.ts": UNITS,
    "pages.ts": PAGES,
    "maths.ts": maths,
    "main.ts": main,
  };
  expect(lint(rule, files, { options: { evidence: true } })).toHaveLength(count);
  expect(lint(rule, files)).toHaveLength(1);
});

test("with evidence, a chain that recurses is the classes' own behaviour", () => {
  const main = `import { A, B, C, type Part } from "./parts";
    export function size(part: Part): number {
      if (part instanceof A) return part.a + size(part.inner);
      if (part instanceof B) return part.b;
      if (part instanceof C) return part.c;
      return 0;
    }`;
  const files = { "parts.ts": PARTS, "units.ts": UNITS, "main.ts": main };
  expect(lint(rule, files, { options: { evidence: true } })).toHaveLength(1);
});

test.each([
  ["", " // report"],
  ["class D extends Part { d = 1; }", ""],
])("with evidence, another object's work beside its classes must be complete: %s", (more, mark) => {
  const code = `abstract class Part { id = 0; } ${more}
    class A extends Part { a = 1; } class B extends Part { b = 1; } class C extends Part { c = 1; }
    export class Printer {
      scale = 2;
      size(part: Part): number {
        if (part instanceof A) return this.scale * part.a;${mark}
        if (part instanceof B) return part.b;
        if (part instanceof C) return part.c;
        return 0;
      }
    }`;
  expectReports(rule, code, { options: { evidence: true } });
});

test("a flag that several classes set tells none of them apart", () => {
  expectReports(
    rule,
    `abstract class Step { get isFree(): boolean { return false; } }
    class Call extends Step { depth = 1; }
    class Skip extends Step { override get isFree() { return true; } }
    class Mark extends Step { override get isFree() { return true; } }
    export function cost(step: Step): number {
      if (step instanceof Call) return step.depth;
      if (step.isFree) return 0;
      return 1;
    }`,
  );
});

test("with evidence, a chain that hands each class to a function is left alone", () => {
  const code = `${NODES.replace(/class D.*/, "")}
    declare function save(part: Part): number;
    declare function store(part: Part): number;
    export function write(part: Part): number {
      if (part instanceof A) return save(part);
      if (part instanceof B) return store(part);
      if (part instanceof C) return 3;
      throw new Error();
    }`;
  expectReports(rule, code, { options: { evidence: true } });
  expect(lint(rule, code)).toHaveLength(1);
});

test("with evidence, type guards for interfaces alone are left alone", () => {
  const code = `interface Item { id: number }
    interface A extends Item { a: 1 } interface B extends Item { b: 1 } interface C extends Item { c: 1 }
    const isA = (item: Item): item is A => "a" in item;
    const isB = (item: Item): item is B => "b" in item;
    const isC = (item: Item): item is C => "c" in item;
    export function size(item: Item): number {
      if (isA(item)) return item.a;
      if (isB(item)) return item.b + 1;
      if (isC(item)) return item.c + 2;
      throw new Error();
    }`;
  expectReports(rule, code, { options: { evidence: true } });
  expect(lint(rule, code)).toHaveLength(1);
});
