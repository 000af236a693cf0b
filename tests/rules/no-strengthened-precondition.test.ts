import { expect, test } from "vitest";
import rule from "../../rules/no-strengthened-precondition/index.js";
import { expectReports, lint } from "../support/lint.js";

const PRELUDE = `class Cargo { tonnes = 0; }
class Liquid extends Cargo { litres = 0; }
class Oil extends Liquid { grade = 0; }
const MAX = 80, E = new Error();
function fail(): never { throw E; }
function assert(ok: unknown): asserts ok { if (!ok) throw E; }
function assertLiquid(x: Cargo): asserts x is Liquid { if (!(x instanceof Liquid)) throw E; }
function inspect(n: number) { if (n > 80) throw E; }
const isLiquid = (c: Cargo): c is Liquid => c instanceof Liquid;
`;
const check = (code: string, options?: object) => expectReports(rule, PRELUDE + code, { options });
const pair = (base: string, own: string) => `
  class A { open = true; f(n: number, c: Cargo, s: string | null): unknown { ${base}; return n; } }
  class B extends A { f(m: number, c: Cargo, s: string | null, extra = 0): unknown { ${own}; return m; } }`;

test.each([
  ["", "if (m > 80) throw E"],
  ["", "if (m > MAX) { console.log(m); throw E; }"],
  ["", "if (!(c instanceof Liquid)) fail()"],
  ["", "if (c instanceof Liquid) throw E"],
  ["", "if (!isLiquid(c)) throw E"],
  ["", "if (c.tonnes > 3) return Promise.reject(E)"],
  ["", "if (s === null) throw E"],
  ["", "if (typeof s !== 'string') throw E"],
  ["", "if (m <= 80) { this.open = true; } else { throw E; }"],
  ["", "if (c instanceof Liquid) return 1; throw E"],
  ["", "assert(m <= 80)"],
  ["", "assertLiquid(c)"],
  ["", "if (!this.open) return 0; if (m > 80) throw E"],
  ["", "if (this.open && m > 80) throw E"],
  ["if (!this.open) throw E", "if (m > 80) throw E"],
  ["if (!s) throw E", "if (m > 80) throw E"],
  ["if (n < 0) throw E", "if (m < 0 || m > 80) throw E"],
  ["if (n < 0) throw E", "if (m <= 0) throw E"],
  ["if (n > 100) throw E", "if (m > MAX) throw E"],
  ["if (!Number.isInteger(n)) throw E", "if (m > 80) throw E"],
  ["if (!s) throw E", "if (!s || s.length > 8) throw E"],
  ["if (!(c instanceof Liquid)) throw E", "if (!(c instanceof Oil)) throw E"],
])("over a base with `%s`, reports `%s`", (base, own) => {
  check(`${pair(base, own)} // report`);
});

test.each([
  ["", "if (!this.open) throw E"],
  ["", "if (m > 80) return 0"],
  ["", "if (extra > 1) throw E"],
  ["", "if (!c) throw E"],
  ["", "if (m === undefined || typeof m !== 'number') throw E"],
  ["", "if (!(c instanceof Cargo)) throw E"],
  ["", "m = Math.min(m, 80); if (m > 80) throw E"],
  ["", "if (s === null) return 0; if (typeof s !== 'string') throw E"],
  ["", "[1].forEach((m) => { if (m > 80) throw E; })"],
  ["if (n < 0) throw E", "if (m < 0) throw E"],
  ["if (n < 0) throw E", "if (0 > m) fail()"],
  ["if (n < 0) throw E", "if (!(m >= 0)) throw E"],
  ["if (n <= 0) throw E", "if (m < 1) throw E"],
  ["if (n > 50) throw E", "if (m > 80) throw E"],
  ["if (n < 0 || n > 80) throw E", "if (m > MAX) throw E; if (m < 0) throw E"],
  ["assert(n >= 0)", "if (m < 0) throw E"],
  ["if (n % 2) throw E", "if (m % 2) throw E"],
  ["if (!s) throw E", "if (s === null || s.length < 1) throw E"],
  ["if (!(c instanceof Oil)) throw E", "if (!(c instanceof Liquid)) throw E"],
  ["assertLiquid(c)", "assertLiquid(c)"],
  ["assertLiquid(c)", "if (!(c instanceof Liquid)) throw E"],
  ["inspect(n)", "if (m > 80) throw E"],
  ["const speed = n; if (speed > 80) throw E", "if (m > 80) throw E"],
  ["for (;;) if (n > 80) throw E", "if (m > 80) throw E"],
  ["throw E", "if (m > 80) throw E"],
])("over a base with `%s`, leaves `%s`", (base, own) => {
  check(pair(base, own));
});

test("each guard is reported", () => {
  check(`
    class A { f(a: number, b: number) {} set v(x: number) {} g = (x: number) => x; }
    class B extends A {
      f(a: number, b: number) {
        if (a < 0) throw E; // report
        else if (b < 0) throw E; // report
      }
      set v(x: number) { if (x < 0) throw E; } // report
      g = (x: number) => { if (x < 0) throw E; return x; }; // report
    }`);
});

test("a signature promises its types, and nothing about their values", () => {
  check(`
    type Load = { kind: "box" } | { kind: "tank" };
    interface I { f(c: Cargo, n: number, l: Load, u: unknown, id: string | number): void }
    class A implements I {
      f(c: Cargo, n: number, l: Load, u: unknown, id: string | number) {
        if (!(c instanceof Liquid)) throw E; // report
        if (n < 0) throw E;
        if (l.kind !== "box") throw E; // report
        if (typeof u !== "string") throw E;
        if (typeof id === "number") throw E; // report
      }
    }`);
});

test("a guard that lets every variant through, or that the type argument makes needless", () => {
  check(`
    abstract class Pet { abstract name: string }
    class Cat extends Pet { name = "c"; } class Dog extends Pet { name = "d"; }
    class A<T> { f(p: Pet) {} g(x: T) {} }
    class B extends A<Liquid> {
      f(p: Pet) { if (!(p instanceof Cat) && !(p instanceof Dog)) throw E; }
      g(x: Liquid) { if (!(x instanceof Liquid)) throw E; }
    }`);
});

test("@throws, a guard further up, and a hook whose job is to validate", () => {
  check(`
    class A {
      /** @throws RangeError */
      f(n: number) {}
      g(n: number) {}
      h(n: number) { if (n < 0) throw E; }
      validate(n: number) {}
    }
    class B extends A { f(n: number) {} h(n: number) { super.h(n); } }
    class C extends B {
      f(n: number) { if (n < 0) throw E; }
      /** @throws RangeError */
      g(n: number) { if (n < 0) throw E; }
      h(n: number) { if (n < 0) throw E; }
      validate(n: number) { if (n < 0) throw E; }
    }`);
});

test("allow", () => {
  check(pair("", "if (m > 80) throw E"), { allow: ["A"] });
});

test("the message", () => {
  expect(lint(rule, PRELUDE + pair("", "if (m > 80) throw E"))).toMatchObject([
    {
      message:
        "`B.f` fails on values of `m` that `A.f` accepts, so code that works with any `A` can break on this one. Handle them, or document `@throws` on `A.f`.",
    },
  ]);
});

test("a switch on the argument whose default throws", () => {
  expectReports(
    rule,
    `
    type Size = "s" | "m" | "l";
    export class Shop { price(size: Size): number { return size.length; } }
    export class Kiosk extends Shop {
      override price(size: Size): number {
        switch (size) { // report
          case "s": case "m": return 1;
          default: throw new Error();
        }
      }
    }
    export class Store extends Shop {
      override price(size: Size): number {
        switch (size) {
          case "s": case "m": case "l": return 1;
          default: throw new Error();
        }
      }
    }`,
  );
});

test("with evidence, a throw counts and an assertion does not", () => {
  const code = (mark: string) => `declare function assert(value: unknown): asserts value;
    export class Car { speed = 0; go(kmh: number) { this.speed = kmh; } }
    export class Van extends Car { override go(kmh: number) { assert(kmh < 90); } }${mark}
    export class Bus extends Car { override go(kmh: number) { if (kmh > 80) throw new Error(); } } // report
    export const race = (car: Car) => { car.go(100); };`;
  expectReports(rule, code(" // report"));
  const [report] = expectReports(rule, code(""), { options: { evidence: true } });
  expect(report?.message).toContain("One is called through the base on line 5.");
});

test.each([
  ["race(new Bus());", " // report"],
  ["race(new Car());", ""],
])("with evidence, the class must get to a call: %s", (call, mark) => {
  const code = `export class Car { speed = 0; go(kmh: number) { this.speed = kmh; } }
    export class Bus extends Car { override go(kmh: number) { if (kmh > 80) throw new Error(); } }${mark}
    function race(car: Car) { car.go(100); }
    ${call}`;
  expectReports(rule, code, { options: { evidence: true } });
});

test.each([
  ['typeof value !== "string" && !Array.isArray(value)', ""],
  ['typeof value !== "string" && typeof value !== "number"', " // report"],
])("a guard that lists the types it takes: %s", (condition, mark) => {
  expectReports(
    rule,
    `export class Cell<T> { value?: T | string; set(value: T | string) { this.value = value; } }
    export class List extends Cell<number[]> {
      override set(value: number[] | string) {
        if (value != null && ${condition}) throw new Error();${mark}
        super.set(value);
      }
    }`,
  );
});

test("with evidence, a member whose overrides all reject is there to reject", () => {
  const limited = (name: string, limit: number) =>
    `export class ${name} extends Car { override go(kmh: number) { if (kmh > ${limit}) throw new Error(); } }`;
  const code = `export class Car { speed = 0; go(kmh: number) { this.speed = kmh; } }
    ${limited("Bus", 80)} ${limited("Van", 90)} ${limited("Cab", 70)}
    export const race = (car: Car) => { car.go(100); };`;
  expect(lint(rule, code)).toHaveLength(3);
  expect(lint(rule, code, { options: { evidence: true } })).toEqual([]);
});
