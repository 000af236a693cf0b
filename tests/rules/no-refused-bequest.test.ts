import { describe, expect, test } from "vitest";
import rule from "../../rules/no-refused-bequest/index.js";
import { expectReports, lint } from "../support/lint.js";

const HELPERS = `function fail(): never { throw new Error(); }
const Errors = { unsupported(): never { throw new Error(); } };
function warn() {}
`;
const check = (code: string, options?: object) => expectReports(rule, HELPERS + code, { options });
const WORKING = "class A { n = 0; f(x?: unknown): unknown { return this.n++; } }\n";

test.each([
  "f() { throw new Error(); }",
  "f(): never { throw new Error(); }",
  "async f() { throw new Error(); }",
  "f() { fail(); }",
  "f() { return fail(); }",
  "f() { Errors.unsupported(); }",
  "f() { this.no(); } no(): never { throw new Error(); }",
  "f() { return Promise.reject(new Error()); }",
  "async f() { await Promise.reject<void>(new Error()); }",
  "f = () => fail();",
  "f = () => { throw new Error(); };",
  "f(x: unknown) { void x; const why = `no ${x}`; console.log(why); throw new Error(why); }",
  "/** @throws always */ f() { throw new Error(); }",
])("reports %s", (own) => {
  check(`${WORKING}class B extends A { ${own} } // report`);
});

test.each([
  "f() { if (this.n) throw new Error(); }",
  "f() { this.n = 0; throw new Error(); }",
  "f() { const result = super.f(); throw result; }",
  "f() { warn(); }",
  "f() { Promise.reject(new Error()); }",
  "f(error: unknown) { throw error; }",
  "f() {}",
  "g() { throw new Error(); }",
  "static f() { throw new Error(); }",
])("leaves %s", (own) => {
  check(`${WORKING}class B extends A { ${own} }`);
});

test("interfaces, abstract members and distant bases", () => {
  check(`${WORKING}
    interface I { seek(): void; pause?(): void; stop: () => void }
    interface J extends I {}
    class Live implements J {
      seek() { throw new Error(); } // report
      pause() { throw new Error(); } // report
      stop() { throw new Error(); } // report
    }
    abstract class Shape { abstract area(): number; }
    class Line extends Shape { area(): number { throw new Error(); } } // report
    class B extends A {}
    class C extends B { f() { throw new Error(); } } // report`);
});

test("accessors", () => {
  check(`
    class A { get v() { return 1; } set v(x) {} get w() { return 1; } }
    class B extends A {
      get v() { return 1; }
      set v(x) { throw new Error(); } // report
      get w() { return 1; }
      set w(x) { throw new Error(); }
    }
    class C extends A {
      get v(): number { throw new Error(); } // report
      set v(x) { throw new Error(); }
    }`);
});

test("a base that says it may fail", () => {
  check(`
    interface I<T> {
      /** @throws if it cannot */
      documented(): void;
      ends(): never;
      rejects(): Promise<never>;
      arrow: () => never;
      getOrThrow(): number;
      value(): T;
    }
    class A implements I<never> {
      documented() {}
      ends(): never { throw new Error(); }
      rejects() { return Promise.reject(); }
      arrow = () => fail();
      getOrThrow(): number { throw new Error(); }
      value(): never { throw new Error(); }
      stub(): void { throw new Error(); }
    }
    class B extends A {
      documented() { throw new Error(); }
      stub() { throw new RangeError(); }
    }`);
});

test("empty overrides of working methods, on request", () => {
  const code = `
    interface I { signature(): void }
    class A { n = 0; f() { this.n++; } g() { this.n++; } hook() {} stub() { throw new Error(); } }
    class B extends A implements I {
      f() {} // report
      g() { return; } // report
      hook() {}
      stub() {}
      signature() {}
    }
    class Quiet implements A { n = 0; f() {} g() {} hook() {} stub() {} }`;
  check(code, { empty: true });
  expect(lint(rule, code)).toEqual([]);
});

describe("ignoreTestFiles", () => {
  const count = (file: string, options?: object) =>
    lint(
      rule,
      { [file]: `${WORKING}class B extends A { f() { throw new Error(); } }` },
      { file, options },
    ).length;

  test.each(["a.test.ts", "src/a.spec.tsx", "tests/fakes.ts", "src/__mocks__/a.ts"])(
    "skips %s",
    (file) => {
      expect([count(file), count(file, { ignoreTestFiles: true })]).toEqual([1, 0]);
    },
  );

  test.each(["src/latest.ts", "contest/a.ts"])("keeps %s", (file) => {
    expect(count(file, { ignoreTestFiles: true })).toBe(1);
  });
});

test("allow", () => {
  check(`${WORKING}class B extends A { f() { throw new Error(); } }`, { allow: ["B"] });
});

test("the message", () => {
  expect(
    lint(rule, `${WORKING}class B extends A { f() { return Promise.reject(); } }`),
  ).toMatchObject([
    {
      message:
        "`B.f` only rejects, so code that works with any `A` fails when given this one. Implement it, move `f` to a narrower type, or document `@throws` on `A.f`.",
    },
  ]);
});

test("a handler may rethrow its argument as a cause", () => {
  check(`${WORKING}
    class B extends A { override f(x: unknown) { throw new Error("failed", { cause: x }); } }
    class C extends A { override f(cause: unknown) { throw new Error("failed", { cause }); } }
    class D extends A { override f(x: unknown) { throw new Error("no", { cause: 1 }); } } // report`);
});

test("names the setter where that is what is empty", () => {
  const [report] = check(
    `class A { n = 0; set size(n: number) { this.n = n; } }
    class B extends A { override set size(n: number) {} } // report`,
    { empty: true },
  );
  expect(report?.message).toMatch(/^The setter of `B.size` is empty/);
});

describe("with evidence", () => {
  const options = { evidence: true };
  const STORE =
    "export interface Store { read(): string; write(): void; erase(): void; lock(): void }\n";
  const refusing = (name: string, mark = "") => `export class ${name} implements Store {
    private text = "";
    read() { return this.text; }
    lock() { throw new Error(); }
    write() { throw new Error(); } ${mark}
    erase() { throw new Error(); }
  }\n`;
  const USE = "export function reset(store: Store) { store.erase(); store.write(); }";

  test("one report for a class names the members that are used through the base", () => {
    const [report] = expectReports(rule, STORE + refusing("Archive", "// report") + USE, {
      options,
    });
    expect(report?.message).toContain("`Archive.write` and `Archive.erase` only fail");
    expect(report?.message).toContain("`write` is used through the base on line 9");
  });

  test.each([
    ["new Emu().migrate();", " // report"],
    ["new Bird().migrate();", ""],
  ])("a use in an inherited method counts if the class gets there: %s", (call, mark) => {
    const code = `export class Bird { miles = 0; fly() { this.miles++; } migrate() { this.fly(); } }
      export class Emu extends Bird { override fly() { throw new Error("too heavy"); } }${mark}
      ${call}`;
    expectReports(rule, code, { options });
  });

  test("an editor's stub needs no use", () => {
    const code = refusing("Archive", "// report").replace(
      "write() { throw new Error()",
      'write() { throw new Error("Method not implemented.")',
    );
    expect(expectReports(rule, STORE + code, { options })[0]?.message).toContain("still the stub");
  });

  test.each(
    Object.entries({
      "nothing uses them": refusing("Archive"),
      "the caller catches": `${refusing("Archive")}export function f(store: Store) { try { store.write(); } catch {} }`,
      "the caller tests": `${refusing("Archive")}export function f(store: Store) { if (!(store instanceof Archive)) store.write(); }`,
      "only other classes get there": `${refusing("Archive")}${USE}
      reset({ read: () => "", write() {}, erase() {}, lock() {} });`,
      "it is a stand-in":
        refusing("Missing").replace('private text = "";', "").replace("this.text", '""') + USE,
      "many classes refuse them": ["A", "B", "C"].map((name) => refusing(name)).join("") + USE,
    }),
  )("is silent where %s", (_, code) => void expectReports(rule, STORE + code, { options }));
});

test("a new promise that only rejects", () => {
  expectReports(
    rule,
    `
    interface Feed { a(): Promise<void>; b(): Promise<void> }
    export class Closed implements Feed {
      a() { return new Promise<void>((_, reject) => reject(new Error())); } // report
      b() { return new Promise<void>((resolve) => resolve()); }
    }`,
  );
});

test("nobody is told to edit a library", () => {
  const [report] = expectReports(
    rule,
    `export class Frozen extends Set<number> { override clear(): void { throw new Error(); } } // report`,
  );
  expect(report?.message).toMatch(/Implement it, or stop deriving from `Set`\.$/);
});

test("with evidence, an editor's stub for a library's member needs a use", () => {
  const code = `export class Frozen extends Set<number> { override clear(): void { throw new Error("Method not implemented."); } }`;
  expectReports(rule, code, { options: { evidence: true } });
});
