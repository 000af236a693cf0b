import { describe, expect, test } from "vitest";
import rule from "../../rules/prefer-abstract-method/index.js";
import { expectReports, lint } from "../support/lint.js";
import { suggested } from "../support/suggestion.js";

const BASE = "export class A { f(): number { throw new Error(); } }";
const B = "class B extends A { override f() { return 1; } }";

test.each([
  B,
  `${B} class C extends B {}`,
  `abstract class M extends A {} class C extends M { f() { return 1; } }`,
  `const C = class extends A { f = () => 1; };`,
  `${B} class C extends B { f() { return super.f(); } }`,
  `${B} class Lookalike implements A { f() { return 2; } }`,
])("reports a stub above %s", (rest) => {
  expectReports(rule, `${BASE} // report\n${rest}`);
});

test.each([
  "",
  "abstract class M extends A { f() { return 1; } }",
  `${B} class C extends A {}`,
  `${B} class M extends A {} class C extends M { f() { return 1; } }`,
  `${B} new A();`,
  `${B} A.prototype.f = () => 2;`,
  `class C extends A { f() { return Math.random() ? 1 : super.f(); } }`,
  `class C extends A { static f() { return 1; } }`,
  `class Lookalike implements A { f() { return 2; } }`,
])("leaves a stub above `%s`", (rest) => {
  expectReports(rule, `${BASE}\n${rest}`);
});

test("what counts as a stub", () => {
  expectReports(
    rule,
    `const todo = (): never => { throw new Error(); };
    abstract class A {
      a() { return todo(); } // report
      b() { return Promise.reject(new Error()); } // report
      get c(): number { throw new Error(); } // report
      d(): never { throw new Error(); }
      e(error: Error) { throw error; }
      f(n: number) { if (n) throw new Error(); }
      static g() { throw new Error(); }
    }
    class B extends A { a() {} b() {} get c() { return 1; } d() {} e() {} f() {} static g() {} }`,
  );
});

test("an instance made in another file, under another name", () => {
  const files = { "main.ts": `${BASE} ${B} export default A;` };
  const others = [
    `import { A as Z } from "./main"; new Z();`,
    `import Z from "./main"; new Z();`,
    `import * as all from "./main"; new all.A();`,
  ];
  expect(lint(rule, files)).toHaveLength(1);
  for (const other of others) expect(lint(rule, { ...files, "other.ts": other })).toEqual([]);
});

test("JavaScript has no `abstract`", () => {
  const files = { "a.js": "class A { f() { throw new Error(); } } class B extends A { f() {} }" };
  expect(lint(rule, files, { file: "a.js", compilerOptions: { allowJs: true } })).toEqual([]);
});

test("allow", () => {
  expectReports(rule, BASE + B, { options: { allow: ["A"] } });
});

describe("the suggestion", () => {
  const USE = "console.log(new B().f());";

  test("makes the class abstract too, and says so", () => {
    expect(suggested(rule, `${BASE}\n${B}\n${USE}`)).toContain(
      "export abstract class A { abstract f(): number; }",
    );
    expect(lint(rule, BASE + B)).toMatchObject([
      {
        message:
          "`A.f` only throws and is overridden in every concrete subclass (`B`), yet a new one that forgets it will compile and fail when run. Make it abstract.",
        suggestions: [{ desc: "Make `A.f` and its class abstract." }],
      },
    ]);
  });

  test.each([
    [
      "protected async f(n = 1, s: string = '') { throw 0; }",
      "async f() {}",
      "protected abstract f(n?: number, s?: string): Promise<void>;",
    ],
    ["f<T>(...xs: T[]) { throw 0; }", "f() {}", "abstract f<T>(...xs: T[]): void;"],
    [
      "public *f(): Iterable<number> { throw 0; }",
      "*f() {}",
      "public abstract f(): Iterable<number>;",
    ],
    ["get f(): number { throw 0; }", "get f() { return 1; }", "abstract get f(): number;"],
  ])("rewrites %s", (base, own, expected) => {
    const code = `abstract class A { ${base} }\nclass B extends A { override ${own} }`;
    expect(suggested(rule, code)).toContain(`abstract class A { ${expected} }`);
  });

  test("keeps comments, tabs, line ends and the lack of semicolons", () => {
    const file = (...members: string[]) =>
      [
        "export default abstract class A {",
        "\t/** Doc. */",
        ...members,
        "}",
        B.replace(";", ""),
        "console.log(new B().f())",
        "",
      ].join("\r\n");
    expect(
      suggested(rule, file("\tf(): number {", "\t\t// Why.", "\t\tthrow new Error()", "\t}")),
    ).toBe(file("\t// Why.", "\tabstract f(): number"));
  });

  test.each([
    `${BASE} ${B} const make = (C: new () => A) => new C(); make(A);`,
    `${BASE} ${B} const make = (C: typeof A) => new C();`,
    `${BASE} ${B} const name = (C: typeof A) => C.name; name(A);`,
    `class A { f(): number { throw 0; } static of() { return new this(); } } ${B}`,
    `class A { f(): number; f(n?: 1): number { throw 0; } } ${B}`,
    `class A { f({ n = 1 } = {}): number { throw 0; } } ${B}`,
    `class A { n = this.f; get f(): number { throw 0; } } class B extends A { override get f() { return 1; } }`,
  ])("is withheld for %s", (code) => {
    expect(suggested(rule, code)).toBeUndefined();
  });

  test("is withheld where it would leave a name unused", () => {
    const code = `class Todo extends Error {} class A { f(): number { throw new Todo(); } } ${B} ${USE}`;
    expect(suggested(rule, code, { compilerOptions: { noUnusedLocals: true } })).toBeUndefined();
  });
});

test("a stub that documents its throw is a deliberate default", () => {
  expectReports(
    rule,
    `
    abstract class Tool {
      /** @throws If a subclass has no use. */
      use(): void { throw new Error(); }
    }
    export class Saw extends Tool { override use(): void {} }`,
  );
});

test.each([
  ["", " // report"],
  ["export const token: new () => Store = Store;", ""],
])("with evidence, the class must be free to become abstract: %s", (use, mark) => {
  const code = `export class Store { load(): string { throw new Error(); } }${mark}
    export class Local extends Store { override load() { return ""; } }
    ${use}`;
  expectReports(rule, code, { options: { evidence: true } });
});
