import { describe, expect, test } from "vitest";
import rule from "../../rules/no-narrowed-override/index.js";
import { applyFix, expectReports, lint } from "../support/lint.js";
import { run } from "../support/project.js";
import { suggested } from "../support/suggestion.js";

const FUEL = `export class Fuel { litres = 0; }
export class Diesel extends Fuel { cetane = 50; }
`;
const check = (code: string, options?: object) => expectReports(rule, FUEL + code, { options });

describe("parameters", () => {
  test.each([
    ["f(x: Fuel)", "f(x: Diesel)"],
    ["f(x: string | number)", "f(x: string)"],
    ["f(x: string)", 'f(x: "a" | "b")'],
    ["f(x: unknown)", "f(x: Fuel)"],
    ["f(x: Fuel | null)", "f(x: Fuel)"],
    ["f(x: Fuel | undefined)", "f(x: Fuel)"],
    ["f(x: Fuel[])", "f(x: Diesel[])"],
    ["f(x: readonly Fuel[])", "f(x: Fuel[])"],
    ["f(x: { a: 1 })", "f({ b }: { a: 1; b: 2 })"],
    ["f(x?: number)", "f(x: number)"],
    ["f(x = 0)", "f(x: number)"],
    ["f(x?: Fuel)", "f(x?: Diesel)"],
    ["f(x: Fuel)", "f(x = new Diesel())"],
    ["f(...xs: Fuel[])", "f(...xs: Diesel[])"],
    ["f(...xs: Fuel[])", "f(x: Fuel)"],
    ["f(a: Diesel, b: Fuel)", "f(...xs: Diesel[])"],
    ["f(...xs: [number, Fuel])", "f(a: number, b: Diesel)"],
    ["f(this: A, x: Fuel)", "f(x: Diesel)"],
    ["f<T extends Fuel>(x: T)", "f<U extends Diesel>(x: U)"],
    ["f<T extends Fuel>(x: T)", "f(x: Diesel)"],
    ["f(a: Fuel, b: Fuel)", "f(a: Diesel, b: Diesel)"],
    ["protected f(x: Fuel)", "protected f(x: Diesel)"],
  ])("%s is narrowed by %s", (base, own) => {
    check(`class A { ${base} {} }\nclass B extends A { ${own} {} } // report`);
  });

  test.each([
    ["f(x?: number)", "f(x = 0)"],
    ["f(n: number, x?: boolean)", "f(n: number, x = false)"],
    ["f(x = 0)", "f(x?: number)"],
    ["f(x?: number)", "f(x: number | undefined)"],
    ["f(x: number | undefined)", "f(x = 0)"],
    ["f(x?: number)", "f(x: unknown)"],
    ["f(x: Diesel, y: number)", "f(x: Fuel)"],
    ["f(x: Fuel)", "f(x: Fuel, extra?: string)"],
    ["f(x: Fuel)", "f(x: Fuel & { extra?: 1 })"],
    ["f(x: any)", "f(x: Diesel)"],
    ["f(...xs: any[])", "f(x: Diesel)"],
    ["f(...xs: never[])", "f(x: Diesel)"],
    ["f(a: Fuel, b?: Fuel)", "f(...xs: [Fuel, Fuel?])"],
    ["f(a: Fuel, b?: number)", 'f(...xs: Parameters<A["f"]>)'],
    ["f(x: this)", "f(x: this)"],
    ["f(x: this)", "f(x: B)"],
    ["f(x: A)", "f(x: this)"],
    ["f<T extends Fuel>(x: T)", "f<U extends Fuel>(x: U)"],
    ["f<T>(x: T, xs: T[], g: (x: T) => T)", "f<U>(x: U, xs: U[], g: (x: U) => U)"],
    ["f<K extends keyof Fuel>(k: K, v: Fuel[K])", "f<K extends keyof Fuel>(k: K, v: Fuel[K])"],
    ["f(x: Fuel)", "f<T extends Fuel>(x: T)"],
    ["f(x: string)", "f(x: number)"],
    ["f(x: Fuel)", "f(x: Missing)"],
    ["static f(x: Fuel)", "static f(x: Diesel)"],
    ["constructor(x: Fuel)", "constructor(x: Diesel)"],
  ])("%s is served by %s", (base, own) => {
    check(`class A { ${base} {} }\nclass B extends A { own = 1; ${own} {} }`);
  });

  test("type arguments are filled in at every level", () => {
    check(`
      abstract class A<T> { abstract f(x: T): void; }
      abstract class B<U> extends A<U[]> {}
      class C extends B<Diesel> { f(x: Diesel[]) {} }
      class D extends B<Fuel> { f(x: Diesel[]) {} } // report
      class E<T extends Fuel> extends A<T> { f(x: T) {} }
      class F<T extends Fuel> extends A<Fuel> { f(x: T) {} } // report`);
  });

  test("interfaces, aliases, class expressions and arrow properties", () => {
    check(`
      interface Pump { pump(x: Fuel): void; prime?(x: Fuel): void }
      interface Wide extends Pump {}
      interface Narrow extends Wide { pump(x: Diesel): void } // report
      type Alias = { pump(x: Fuel): void };
      class A implements Alias { pump(x: Diesel) {} } // report
      class B implements Wide { pump = (x: Diesel) => {}; } // report
      const C = class implements Pump { pump() {} prime(x: Diesel) {} }; // report
      class D implements Pump, Alias { pump(x: Diesel) {} } // report`);
  });

  test("a subclass is narrower even if it adds no member, and an interface is not", () => {
    check(`
      class Petrol extends Fuel {}
      interface Order { id: 1 } interface Rush extends Order {}
      class A { f(x: Fuel) {} g(x?: Fuel) {} h(x: Order) {} i(x: Petrol) {} }
      class B extends A {
        f(x: Petrol) {} // report
        g(x?: Petrol) {} // report
        h(x: Rush) {}
        i(x: Fuel) {}
      }`);
  });

  test("a bare type parameter copes with a missing argument", () => {
    check(`interface A<T> { f(x?: T): void } class B<T> implements A<T> { f(x: T) {} }`);
  });

  test("a narrowing is reported where it starts, not in each class below", () => {
    check(`
      class A { f(x: Fuel) {} }
      class B extends A { f(x: Diesel) {} } // report
      class C extends B { f(x: Diesel) {} }`);
  });

  test("overloads", () => {
    check(`
      interface A { f(x: string): void; f(x: number, y: Fuel): void }
      class B implements A { f(x: string | number, y?: Fuel) {} }
      class C implements A { f(x: string | number, y?: Diesel) {} } // report
      interface Either { f(x: string | number): void }
      interface Split extends Either { f(x: string): void; f(x: number): void }
      class D implements Either {
        f(x: string): void;
        f(x: number): void;
        f(x: string | number) {}
      }`);
  });

  test("a library's member is narrowed by code, but only typed better by a signature", () => {
    expectReports(rule, {
      "node_modules/events/index.d.ts": "export class Emitter { on(name: string): void }",
      "main.ts": `import { Emitter } from "events";
        interface Typed extends Emitter { on(name: "open"): void }
        declare class Ambient extends Emitter { on(name: "open"): void }
        class Door extends Emitter { on(name: "open") {} } // report`,
    });
  });

  test("two types of one name in two files", () => {
    expectReports(rule, {
      "base.ts": "interface Options { a: 1 } export class A { f(o: Options) {} }",
      "main.ts": `import { A } from "./base"; interface Options { a: 1; b: 2 }
        class B extends A { f(o: Options) {} } // report`,
    });
  });
});

describe("accessors", () => {
  const BASE = "class A { get v(): Fuel { return new Fuel(); } set v(x: Fuel) {} }\n";

  test("a setter that is lost or narrowed", () => {
    check(`${BASE}
      class B extends A { get v() { return new Fuel(); } } // report
      class D extends A { get v(): Diesel { return new Diesel(); } set v(x: Fuel) {} }
      class E extends A {
        get v(): Diesel { return new Diesel(); }
        set v(x: Diesel) {} // report
      }
      class ReadOnly { get v() { return new Fuel(); } }
      class F extends ReadOnly { get v() { return new Diesel(); } }`);
  });

  test("a getter for an interface's property counts once something assigns it", () => {
    const code = (mark: string) => `
      interface Sized { size: number; readonly id: number }
      class A implements Sized { get size() { return 1; } get id() { return 1; } }${mark}\n`;
    check(code(""));
    check(`${code("")}class B implements Sized { size = 1; id = 1; grow() { this.size++; } }`);
    check(`${code(" // report")}const grow = (s: Sized) => s.size++;`);
    check(code(" // report"), { properties: true });
  });

  test("a getter for a library's property", () => {
    check(
      `class Failure extends Error { get message() { return ""; } }
      const clear = (error: Error) => (error.message = "");`,
      { properties: true },
    );
  });
});

describe("properties", () => {
  const CODE = `
    class A { a = new Fuel(); b: Fuel[] = []; c = new Fuel(); d = new Fuel(); readonly e = new Fuel(); }
    class B extends A {
      a = new Diesel(); // report
      b: Diesel[] = []; // report
      declare c: Diesel; // report
      constructor(public d: Diesel) { super(); } // report
      e = new Diesel();
    }`;

  test("are reported only on request", () => {
    check(CODE, { properties: true });
    expect(lint(rule, FUEL + CODE)).toEqual([]);
  });

  test("an interface may refine the fields of another", () => {
    check(`interface A { tank: Fuel } interface B extends A { tank: Diesel }`, {
      properties: true,
    });
  });

  test("tags, readonly fields and fields made present count once the base's users break them", () => {
    const code = (mark: string) => `
      interface A { kind: string; tank: Fuel; owner?: string }
      class B implements A {
        kind: "b" = "b";${mark}
        readonly tank = new Diesel();${mark}
        owner = "";${mark}
      }\n`;
    check(`${code("")}function name(a: A) { a.owner = "me"; }`, { properties: true });
    check(
      `${code(" // report")}function reset(a: A) { a.kind = ""; a.tank = new Fuel(); a.owner = undefined; }`,
      { properties: true },
    );
  });
});

test("allow covers a type and all below it", () => {
  check(`class A { f(x: Fuel) {} } class B extends A { f(x: Diesel) {} }`, { allow: ["A"] });
});

test("messages name both members and both types, and underline the name", () => {
  const messages = lint(
    rule,
    `${FUEL}class A { f(x: Fuel) {} g(n?: number) {} set v(x: number) {} }
class B extends A { f(x: Diesel) {} g(n: number) {} get v() { return 1; } }`,
  );
  expect(messages.map(({ message }) => message)).toEqual([
    "`B.f` takes only `Diesel` for `x`, but a caller of `A.f` may pass any `Fuel`. Accept that type, or make it a type parameter of `A`.",
    "`B.g` requires `n`, but a caller of `A.g` may leave it out. Make it optional, or give it a default.",
    "`B.v` has only a getter, so an assignment that `A.v` allows will throw. Add a setter, or make `A.v` read-only.",
  ]);
  expect(messages[0]).toMatchObject({ column: 21, endColumn: 22 });
});

describe("the suggestion", () => {
  const override = (base: string, own: string) =>
    suggested(
      rule,
      `${FUEL}const burn = (x: Fuel) => x.litres, ignite = (x: Diesel) => x.cetane;
      class A<T> { ${base} }
      class B extends A<Fuel> { override ${own} }
      console.log(B.name);`,
    )?.match(/override (.*) }/)?.[1];

  test.each([
    [
      "f(x: Fuel) {}",
      "f(x: Diesel) { console.log(x.litres, burn(x)); }",
      "f(x: Fuel) { console.log(x.litres, burn(x)); }",
    ],
    [
      "f(x: Fuel) {}",
      "f(/* in */ x: Diesel) { super.f(x); }",
      "f(/* in */ x: Fuel) { super.f(x); }",
    ],
    ["f(x: T) {}", "f(x: Diesel) {}", "f(x: Fuel) {}"],
    [
      "f(a: string | number, b: Fuel) {}",
      "f(a: string, b: Diesel) { `${a}`; }",
      "f(a: string | number, b: Fuel) { `${a}`; }",
    ],
    [
      "f(a?: number, b?: Fuel) {}",
      "f(a: number, b: Diesel) { super.f(a, b); }",
      "f(a?: number, b?: Fuel) { super.f(a, b); }",
    ],
    ["f(x: T[]) {}", "f(x: Diesel[]) {}", "f(x: Fuel[]) {}"],
    ["f(n = 5) {}", "f(n: number) { n.toFixed(); }", "f(n: number = 5) { n.toFixed(); }"],
    ["f(...xs: Fuel[]) {}", "f(...xs: Diesel[]) { xs.length; }", "f(...xs: Fuel[]) { xs.length; }"],
  ])("takes %s for %s", (base, own, expected) => {
    expect(override(base, own)).toBe(expected);
  });

  test.each([
    ["f(x: Fuel) {}", "f(x: Diesel) { x.cetane; }"],
    ["f(x: Fuel) {}", "f(x: Diesel) { ignite(x); }"],
    ["f(x: Fuel) {}", "f(x: Diesel) { const y = x; y.cetane; }"],
    ["f(x: Fuel) {}", "f(x: Diesel) { ({ x }).x.cetane; }"],
    ["f(x: Fuel) {}", "f(x: Diesel) { Object.freeze(x).cetane; }"],
    ["f(x: Fuel) {}", "f({ cetane }: Diesel) {}"],
    ["f(n?: number) {}", "f(n: number) { n.toFixed(); }"],
    ["f(n?: number) {}", "f(n: number) { n + 1; }"],
    ["f(x: string | number) {}", "f(x: string) { const y: string | number = x; y.length; }"],
  ])("is withheld for %s and %s", (base, own) => {
    expect(override(base, own)).toBeUndefined();
  });

  test("imports the base's type, and drops the import that it replaces", () => {
    const base = `${FUEL}export class A { f(_x: Fuel) {} }`;
    const main = (names: string) =>
      `import { ${names} } from "./base"; export class B extends A { override f(_x: Diesel) {} }`;
    const files = { "base.ts": base, "main.ts": main("A, Diesel") };
    expect(suggested(rule, files, { compilerOptions: { noUnusedLocals: true } })).toBe(
      main("A, Fuel").replace("_x: Diesel", "_x: Fuel"),
    );
  });
});

describe("a protected method that is handed a field of its own object", () => {
  const engines = ({ access = "protected", tank = "Diesel", more = "", mark = " // report" }) => `
    class Engine {
      constructor(protected readonly tank: Fuel) {}
      start() { this.burn(this.tank); }
      idle() { const { tank } = this; this.burn(tank); }
      ${access} burn(fuel: Fuel) {}
      ${more}
    }
    class DieselEngine extends Engine {
      constructor(protected override readonly tank: ${tank}) { super(tank); }
      ${access} override burn(fuel: Diesel) {}${mark}
    }`;

  test("may narrow in step with that field", () => {
    check(engines({ mark: "" }));
  });

  test.each([
    { tank: "Fuel" },
    { access: "public" },
    { more: "prime(fuel: Fuel) { this.burn(fuel); }" },
    { more: "tow(other: Engine) { other.burn(this.tank); }" },
    { more: "drain(all: Fuel[]) { all.forEach(this.burn, this); }" },
  ])("is reported with %j", (change) => {
    check(engines(change));
  });
});

test("a dropped parameter is taken and passed on", () => {
  const code = `class Gate { open(code: number, force?: boolean) { return force ?? code > 0; } }
class Door extends Gate { override open(code: number) { return super.open(code); } }
const gates: Gate[] = [new Door()];
console.log(gates.map((gate) => gate.open(0, true)).join());`;
  const fixed = applyFix(code, lint(rule, code)[0]?.suggestions?.[0]?.fix);
  expect(fixed).toContain(
    "open(code: number, force?: boolean) { return super.open(code, force); }",
  );
  expect([run(code), run(fixed)]).toEqual([["false"], ["true"]]);
});
