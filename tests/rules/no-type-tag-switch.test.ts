import { describe, expect, test } from "vitest";
import rule from "../../rules/no-type-tag-switch/index.js";
import { PAYMENTS } from "../support/hierarchies.js";
import { expectReports, lint } from "../support/lint.js";

const cases = (operand: string, labels: string[], mark = " // report") => `
  switch (${operand}) {${mark}
    ${labels.map((label, index) => `case ${label}: return ${index};`).join("\n")}
  }`;
const KINDS = ["Kind.Card", "Kind.Transfer", "Kind.Voucher"];
const ABC = ['"a"', '"b"', '"c"'];

describe("a hierarchy", () => {
  test.each(
    Object.entries({
      "a field": `function f(p: Payment) {${cases("p.kind", KINDS)} }`,
      "a getter": `function f(p: Payment) {${cases("p.label", ['"Card"', '"Transfer"', '"Voucher"'])} }`,
      "a method": `function f(p: Payment) {${cases("p.type()", ['"card"', '"transfer"', '"voucher"'])} }`,
      "an optional chain": `function f(p?: Payment) {${cases("p?.kind", KINDS)} }`,
      "a renamed local": `function f(p: Payment) { const { kind: k } = p;${cases("k", KINDS)} }`,
      "two variants with a cast": `function f(p: Payment) {
        if (Kind.Card === p.kind) return (<Card>p).digits; // report
        if (p.kind == Kind.Voucher) return ""; }`,
      "a tag passed up to the constructor": `
        abstract class N { constructor(readonly t: string) {} }
        class A extends N { constructor() { super("a"); } }
        class B extends N { constructor() { super("b"); } }
        class C extends N { constructor() { super("c"); } }
        function f(n: N) {${cases("n.t", ABC)} }`,
      interfaces: `interface N { t: string }
        interface A extends N { t: "a" } interface B extends N { t: "b" } interface C extends N { t: "c" }
        function f(n: N) {${cases("n.t", ABC)} }`,
      "one boolean method for each class": `
        abstract class N { isA() { return false; } isB() { return false; } isC() { return false; } }
        class A extends N { override isA() { return true; } }
        class B extends N { override isB() { return true; } }
        class C extends N { override isC() { return true; } }
        function f(n: N) {
          if (n.isA()) return 1; // report
          if (n.isB()) return 2;
          if (n.isC()) return 3; }`,
      "branches that rebuild the subject": `function f(p: Payment) {
        if (p.kind === Kind.Card) { console.log((p as Card).digits); return new Card(); } // report
        if (p.kind === Kind.Voucher) return new Voucher(); }`,
    }),
  )("reports %s", (_, code) => {
    expectReports(rule, PAYMENTS + code);
  });

  test.each(
    Object.entries({
      "two variants without a cast": `function f(p: Payment) {${cases("p.kind", KINDS.slice(1), "")} }`,
      "two variants and a cast of something else": `function f(p: Payment, q: Payment) {
        if (p.kind === Kind.Card) return (q as Card).digits;
        if (p.kind === Kind.Voucher) return p.label as string; }`,
      "one branch": `function f(p: Payment) { switch (p.kind) {
        case Kind.Card: case Kind.Transfer: case Kind.Voucher: return true;
        default: return false; } }`,
      "a union": `function f(p: Card | Transfer | Voucher) {${cases("p.kind", KINDS, "")} }`,
      "a cast to a union": `function f(p: Payment) {${cases("(p as Card | Transfer | Voucher).kind", KINDS, "")} }`,
      "a bare enum": `function f(kind: Kind) {${cases("kind", KINDS, "")} }`,
      "a factory of other objects": `function f(p: Payment) { switch (p.kind) {
        case Kind.Card: return new Set([p as Card]);
        case Kind.Transfer: return new Map();
        case Kind.Voucher: return new Date(); } }`,
      "a tag that is assigned later": `abstract class N { abstract t: string; }
        class A extends N { t = "a"; } class B extends N { t = "b"; } class C extends N { t = "c"; }
        function set(n: N) { n.t = "b"; }
        function f(n: N) {${cases("n.t", ABC, "")} }`,
      "plain data": `interface Row { t: "a" | "b" | "c" } function f(r: Row) {${cases("r.t", ABC, "")} }`,
    }),
  )("leaves alone %s", (_, code) => {
    expectReports(rule, PAYMENTS + code);
  });

  test("leaves alone a library's hierarchy", () => {
    expectReports(rule, {
      "node_modules/pay/index.ts": PAYMENTS,
      "main.ts": `import { Payment, Kind } from "pay"; function f(p: Payment) {${cases("p.kind", KINDS, "")} }`,
    });
  });

  test("takes allow and minVariants", () => {
    const code = (labels: string[], mark?: string) =>
      `${PAYMENTS} function f(p: Payment) {${cases("p.kind", labels, mark)} }`;
    expectReports(rule, code(KINDS, ""), { options: { allow: ["Payment"] } });
    expectReports(rule, code(KINDS, ""), { options: { minVariants: 4 } });
    expectReports(rule, code(KINDS.slice(1)), { options: { minVariants: 2 } });
  });

  test("names the variants, the tag and the root", () => {
    const code = `${PAYMENTS} function f(p: Payment) {${cases("p.kind", KINDS)} }`;
    expect(expectReports(rule, code)[0]?.message).toMatch(
      /`Card`, `Transfer` and `Voucher` apart by `kind`, but `Payment`/,
    );
  });
});

describe("a type code", () => {
  const plan = (members: string, mark: string, operand = "this.t", labels = ABC) => `class Plan {
    ${members}
    seats() {${cases(operand, labels, mark)} }
    get price() {${cases(operand, labels, mark)} }
  }`;
  const REPORT = " // report";

  test.each(
    Object.entries({
      "a parameter property": plan(`constructor(private t: string) {}`, REPORT),
      "an assigned field": plan(`t: string; constructor(t: string) { this.t = t; }`, REPORT),
      "a private name": plan(
        `#t: string; constructor(t: string) { this.#t = t; }`,
        REPORT,
        "this.#t",
      ),
      "static codes": plan(
        `static A = 0; static B = 1; constructor(readonly t: number) {}`,
        REPORT,
        "this.t",
        ["Plan.A", "Plan.B"],
      ),
      "chains, ternaries and locals": `class Plan {
        constructor(readonly t: "a" | "b" | "c") {}
        seats() {
          if (this.t === "a") return 1; // report
          if (this.t === "b") return 2;
          if (this.t === "c") return 3;
        }
        price = () => {
          const { t } = this;
          return t === "a" ? 1 : t === "b" ? 2 : 3; // report
        };
      }`,
    }),
  )("is reported in %s", (_, code) => {
    expectReports(rule, code);
  });

  test.each(
    Object.entries({
      "a method assigns it": plan(`constructor(private t: string) {} up() { this.t = "c"; }`, ""),
      "other code assigns it": `${plan(`constructor(public t: string) {}`, "")}
        new Plan("a").t = "b";`,
      "no constructor sets it": plan(`t: string = "a";`, ""),
      "it is a getter": plan(`get t() { return String(Date.now()); }`, ""),
      "it is a quantity": plan(`constructor(readonly t: number) {}`, "", "this.t", ["1", "2", "4"]),
      "it belongs to another object": plan(
        `constructor(readonly o: { t: string }) {}`,
        "",
        "this.o.t",
      ),
      "one method branches on it, twice": `class Plan { constructor(readonly t: string) {}
        seats(big: boolean) { if (big) {${cases("this.t", ABC, "")} }${cases("this.t", ABC, "")} } }`,
      "each method makes one test": `class Plan { constructor(readonly t: string) {}
        seats() { if (this.t === "a") return 1; else return 2; }
        price() { return this.t === "b" ? 1 : 2; } }`,
    }),
  )("is left alone where %s", (_, code) => {
    expectReports(rule, code);
  });

  test("is reported once where it is also a hierarchy's tag", () => {
    expectReports(
      rule,
      `${plan(`constructor(readonly t: string) {}`, REPORT)}
      ${["a", "b", "c"].map((t) => `class ${t} extends Plan { constructor() { super("${t}"); } }`).join("\n")}`,
    );
  });

  test("names the class, the field and the methods, and takes allow", () => {
    const members = `constructor(readonly t: string) {}`;
    expect(expectReports(rule, plan(members, REPORT))[0]?.message).toMatch(
      /`Plan` fixes `t` .* `seats` and `price`/,
    );
    expectReports(rule, plan(members, ""), { options: { allow: ["Plan"] } });
  });
});

test("leaves the type code of a deprecated class alone", () => {
  const plan = (comment: string, mark: string) => `${comment}
    class Plan {
      constructor(readonly tier: "a" | "b" | "c") {}
      price() {${cases("this.tier", ABC, mark)} }
      seats() {${cases("this.tier", ABC, mark)} }
    }`;
  expectReports(rule, plan("/** A plan. */", " // report"));
  expectReports(rule, plan("/** @deprecated */", ""));
});

test("a boolean is no type code", () => {
  const flags = cases("this.isVerbose", ["true", "false"], "");
  expectReports(
    rule,
    `class Log { constructor(readonly isVerbose: boolean) {} f() {${flags} } g() {${flags} } }`,
  );
});

test.each([
  ["this.ttl", " // report"],
  ["0", ""],
])("with evidence, a type code needs data of its own: %s", (ttl, mark) => {
  const [report] = expectReports(
    rule,
    `
    export class Cache {
      constructor(private readonly policy: "timed" | "sized", private readonly ttl: number) {}
      limit(): number {
        if (this.policy === "timed") return ${ttl};${mark}
        else if (this.policy === "sized") return 100;
        return 0;
      }
      label(): string {
        if (this.policy === "timed") return "by age";
        else if (this.policy === "sized") return "by size";
        return "";
      }
    }`,
    { options: { evidence: true } },
  );
  expect(report?.message.includes('`ttl` is read only for `"timed"`') ?? false).toBe(!!mark);
});

test.each([
  ["(fuel as Gas).bar", " // report"],
  ["1", ""],
])("with evidence, a switch whose branch gives `%s`", (value, mark) => {
  const code = `abstract class Fuel { abstract readonly kind: string; }
    class Gas extends Fuel { readonly kind = "gas"; bar = 1; }
    class Oil extends Fuel { readonly kind = "oil"; }
    class Coal extends Fuel { readonly kind = "coal"; }
    export function rate(fuel: Fuel): number {
      switch (fuel.kind) {${mark}
        case "gas": return ${value};
        case "oil": return 2;
        case "coal": return 3;
        default: throw new Error();
      }
    }`;
  expectReports(rule, code, { options: { evidence: true } });
  expect(lint(rule, code)).toHaveLength(1);
});
