import { describe, expect, test } from "vitest";
import rule from "../../rules/prefer-discriminated-union/index.js";
import { expectReports, lint } from "../support/lint.js";
import { suggested } from "../support/suggestion.js";

const TYPE = `export interface Delivery { mode: "email" | "sms"; address?: string; phone: string | null }`;
const using = (body: string, mark = "") =>
  `${TYPE}${mark}\nfunction f(d: Delivery, e: Delivery) { ${body} }`;

test.each([
  `switch (d.mode) { case "email": return d.address!; }`,
  `switch (d.mode) { case "email": return ""; default: return d.phone!; }`,
  `if (d.mode === "email") return d.address!.length;`,
  `if ("email" !== d.mode) return; return d.address!;`,
  `return d.mode === "email" ? "" : (d.phone as string);`,
  `return d.mode === "email" && d.address!;`,
  `const { mode } = d; if (mode === "sms") return d.phone!;`,
  `if (d.mode === "sms") return () => d.phone!;`,
])("reports for %s", (body) => {
  expectReports(rule, using(body, " // report"));
});

test.each([
  `return d.address!;`,
  `if (d.mode === "email") return d.address ?? "";`,
  `if (e.mode === "email") return d.address!;`,
  `if (d.mode === "email") { d = e; return d.address!; }`,
  `if (d.mode === "email") console.log(1); return d.address!;`,
  `return d.mode === "email" ? d.address! : d.address!.trim();`,
  `if (d.mode === "email") return d.address as unknown;`,
  `if (d.mode === "email") return [e].map((d) => d.address!);`,
  `if (d.mode === "email") return ({} as { address?: string }).address!;`,
])("is silent for %s", (body) => {
  expectReports(rule, using(body));
});

test("boolean and enum tags, aliases, and a use in another file", () => {
  expectReports(rule, {
    "main.ts": `export enum Kind { A, B }
      export type Result<T> = { ok: boolean; value?: T }; // report
      export interface Item { theme: "x" | "y"; kind: Kind; size?: number } // report
      export interface Open { kind: string; size?: number }`,
    "use.ts": `import { type Item, Kind, type Open, type Result } from "./main";
      (r: Result<number>) => r.ok && r.value!;
      (i: Item) => i.kind === Kind.A && i.size!;
      (o: Open) => o.kind === "a" && o.size!;`,
  });
});

test("an object with methods is no record", () => {
  const code = using("return d.mode === 'sms' && d.phone!;");
  expectReports(rule, code.replace("address?: string", "send(): void"));
});

test("allow, and the message", () => {
  const code = using(`return d.mode === "email" ? d.address! : d.phone!;`);
  expectReports(rule, code, { options: { allow: ["Delivery"] } });
  expect(lint(rule, code)[0]?.message).toBe(
    "`Delivery` leaves `address` and `phone` optional, yet code asserts presence once it has tested `mode`, so a value that lacks one compiles and fails later. Make `Delivery` a union with a member for each `mode`.",
  );
});

describe("the suggestion", () => {
  const FIELDS = `  mode: "email" | "sms";\n  address?: string;\n  phone?: string;\n`;
  const USE = `
export const to = (d: Delivery) => (d.mode === "email" ? d.address! : d.phone!);
`;
  const delivery = (rest: string, fields = FIELDS) =>
    suggested(rule, `export interface Delivery {\n${fields}}${USE}${rest}`)?.split(USE)[0];

  test("gives each value of the tag its fields", () => {
    expect(delivery(`console.log(to({ mode: "sms", phone: "1" }));`)).toBe(
      `export type Delivery =
  | { mode: "email"; address: string }
  | { mode: "sms"; phone: string };`,
    );
  });

  test("keeps shared members, comments, and fields that are read under any tag", () => {
    const fields = `  id?: number;\n  mode: "email" | "sms";\n  /** Where to. */\n  address?: string;\n  phone?: string;\n`;
    expect(delivery("(d: Delivery) => d.phone;", fields)).toBe(
      `export type Delivery = {
  id?: number;
  /** Where to. */
  address?: string;
  phone?: string;
} & (
  | { mode: "email"; address: string }
  | { mode: "sms"; phone: string }
);`,
    );
  });

  test("spells enum members and booleans", () => {
    expect(
      suggested(
        rule,
        `enum Kind { A, B }\ntype Item = { readonly kind: Kind; size: number | null };\n(i: Item) => i.kind === Kind.A && i.size!;`,
      ),
    ).toContain("| { readonly kind: Kind.A; size: number }\n  | { readonly kind: Kind.B };");
    expect(
      suggested(rule, `interface R { ok: boolean, value?: 1, id: 1 }\n(r: R) => r.ok && r.value!;`),
    ).toContain("| { ok: true; value: 1 }");
  });

  test.each([
    `to({ mode: "sms", phone: "1", address: "a" });`,
    `(d: Delivery) => { const { phone } = d; return phone; };`,
    `(d: Delivery) => d["phone"];`,
    `const one: Delivery = { mode: "sms", phone: "1" }; console.log(to(one));`,
    `(d: Delivery) => { if (d.mode === "sms") return () => d.phone!; };`,
    `(all: Delivery[], i: number) => all[i].mode === "sms" && all[i].phone!;`,
  ])("compiles beside %s", (rest) => {
    expect(delivery(rest)).toContain("export type Delivery");
  });

  test.each([
    `to({ mode: "sms" });`,
    `const one: Delivery = { mode: "sms", phone: "1" }; one.mode === "email";`,
    `(mode: "email" | "sms") => to({ mode, address: "", phone: "" });`,
    `(d: Delivery) => to({ ...d, mode: "sms" });`,
    `(d: Delivery) => { d.mode = "sms"; };`,
    `class Post implements Delivery { mode = "sms" as const; }`,
    `type Draft = Omit<Delivery, "phone">;`,
    `(d: Delivery) => { switch (d.mode) { case "email": case "sms": return; default: return d.mode; } };`,
  ])("is withheld beside %s", (rest) => {
    expect(delivery(rest)).toBeUndefined();
  });
});

describe("a tag and a field that are destructured together", () => {
  test.each([
    `const { mode, address } = d; if (mode === "email") return address!;`,
    `const { mode: how, phone: to } = d; switch (how) { case "sms": return () => to!; }`,
    `return ({ mode, address }: Delivery) => (mode === "email" ? address! : "");`,
  ])("reports for %s", (body) => {
    expectReports(rule, using(body, " // report"));
  });

  test.each([
    `const { mode, address } = d; return mode + address!;`,
    `const { mode } = d, { address } = e; if (mode === "email") return address!;`,
    `let { mode, address } = d; mode = e.mode; if (mode === "email") return address!;`,
    `return ({ mode, address }: { mode: string; address?: string }) => mode === "email" && address!;`,
  ])("is silent for %s", (body) => {
    expectReports(rule, using(body));
  });
});

test.each([
  ["readonly", "", " // report"],
  ["", 'send() { this.mode = "sms"; }', ""],
])("a class with a `%s` tag and optional fields", (modifier, member, mark) => {
  expectReports(
    rule,
    `
      export class Notice {${mark}
        constructor(public ${modifier} mode: "mail" | "sms", readonly address?: string) {}
        to() { return this.mode === "mail" ? this.address!.trim() : ""; }
        ${member}
      }`,
  );
});
