import { describe, expect, test } from "vitest";
import rule from "../../rules/no-redundant-dispatch/index.js";
import { applyFix, expectReports, lint } from "../support/lint.js";
import { run } from "../support/project.js";

const ACCOUNTS = `
abstract class Account { abstract kind: string; abstract close(): string; }
class Savings extends Account {
  kind = "s"; owner = "Ann"; id = 1; private pin = 1;
  close() { return "savings"; }
  put(value: number) { return value; }
}
class Current extends Account {
  kind = "c"; owner = "Bob"; id = "x"; private pin = 2;
  close() { return "current"; }
  put(value: string) { return value; }
}
class Loan extends Account { kind = "l"; close() { return "loan"; } }
const log = console.log;
`;
const USE = `
for (const value of [new Savings(), new Current(), new Loan(), null, { close: () => "foreign" }]) {
  try { log("result", f(value as Account)); } catch (error) { log((error as Error).name); }
}`;

/** `S` and `C` stand for the tests of `a`. */
const program = (body: string) =>
  `${ACCOUNTS}function f(a: Account): unknown {\n  ${body
    .replaceAll(/\bS\b/g, "a instanceof Savings")
    .replaceAll(/\bC\b/g, "a instanceof Current")}\n  return "end";\n}${USE}`;

function fixed(body: string) {
  const before = program(body);
  const reports = lint(rule, before);
  expect(reports).toHaveLength(1);
  const after = applyFix(before, reports[0]?.fix);
  expect(run(after)).toEqual(run(before));
  return after;
}

describe("the fix keeps behaviour", () => {
  test.each([
    [
      "if (S) log((a as Savings).close());\n  else if (C) log((<Current>a).close());",
      "if (S || C) log(a.close());",
    ],
    [
      "if (S) { log(a.owner); } else if (C) log(a.owner)\n  else log(0);",
      "if (S || C) log(a.owner)\n  else log(0);",
    ],
    ["if (S) return a.id;\n  if (C) return (a.id);", "if (S || C) return (a.id);"],
    [
      "if (S) {\n    log(`a\n    b`);\n  } else {\n    if (C) {\n      log(`a\n    b`);\n    }\n  }",
      "if (S || C) {\n    log(`a\n    b`);\n  }",
    ],
    ["log(S ? a.owner : C ? a.owner : 0);", "log(S || C ? a.owner : 0);"],
    [
      "if (S && Date.now()) log('x');\n  else if (C) log(\"x\");",
      'if ((S && Date.now()) || C) log("x");',
    ],
    [
      'switch (a.kind) {\n    case "s":\n      return (a as Savings).owner;\n    case "c":\n      return (a as Current).owner;\n  }',
      'switch (a.kind) {\n    case "s":\n    case "c":\n      return (a as Savings | Current).owner;\n  }',
    ],
    [
      'if (a.kind === "s") log((a as Savings).close());\n  else if (a.kind === "c") log((a as Current).close());',
      'if (a.kind === "s" || a.kind === "c") log(a.close());',
    ],
    [
      "if (S) log(a.close());\n  else if (C) log(a.close());\n  else log(a.close());",
      "log(a.close());",
    ],
    [
      "if (S) { const n = a.close(); log(n); } else { const n = a.close(); log(n); }",
      "{\n    const n = a.close(); log(n);\n  }",
    ],
    ["log(S ? (a as Savings).close() : a.close());", "log(a.close());"],
    [
      "if (S) log(1); // first\n  else if (C) log(1); // second",
      "// first\n  if (S || C) log(1); // second",
    ],
  ])("of %s", (body, expected) => {
    expect(fixed(body)).toBe(program(expected));
  });

  test("of early returns before the same return", () => {
    expect(fixed('if (S) return "end";\n  if (C) return "end";')).not.toContain("instanceof");
  });

  test.each([
    ["const next = () => (log('read'), a);", "next()"],
    ["const box = { get a() { log('read'); return a; } };", "box.a"],
  ])("of a subject with effects: %s", (declaration, subject) => {
    const tests = `if (${subject} instanceof Savings) log(1); else if (${subject} instanceof Current) log(1);`;
    expect(fixed(`${declaration} ${tests} else log(1);`)).toContain(`|| ${subject} instanceof`);
  });

  test("of a tag that is read from a value which may be missing", () => {
    const tests = 'if (a!.kind === "s") log(1); else if (a!.kind === "c") log(1);';
    expect(fixed(`${tests} else log(1);`)).toContain("|| a!.kind");
  });

  test("and removes an import that only a cast used", () => {
    const main = `import { type Account, Current, Savings } from "./accounts.js";
      export function f(a: Account) {
        if (a.kind === "s") return (a as Savings).close();
        if (a.kind === "c") return (a as Current).close();
        return "";
      }`;
    const files = {
      "accounts.ts": ACCOUNTS.replaceAll(/^(?=\w)/gm, "export ").replaceAll("private ", ""),
      "main.ts": main,
    };
    const after = applyFix(main, lint(rule, files)[0]?.fix);
    expect(run({ ...files, "main.ts": after }, { noUnusedLocals: true })).toEqual([]);
  });
});

test.each([
  'switch (a.kind) { case "s": return 1; default: return 0; case "c": return 1; }',
  "if (!(S)) { if (C) log(1); } else log(1);",
  "if (S) log(1); // @ts-ignore\n else if (C) log(1);",
  "if (S) return 1; else { if (C) return 1; log(2); }",
])("reports without a fix: %s", (body) => {
  expect(lint(rule, program(body)).map(({ fix }) => fix)).toEqual([undefined]);
});

test("has no fix that would leave a parameter unused where that is an error", () => {
  const code = `${ACCOUNTS} export const f = (a: Account) => (a instanceof Loan ? 1 : 1);`;
  expect(lint(rule, code)[0]?.fix).toBeDefined();
  const strict = lint(rule, code, { compilerOptions: { noUnusedParameters: true } });
  expect(strict.map(({ fix }) => fix)).toEqual([undefined]);
});

test.each([
  "if (S) log(a.owner); else if (C) log(a.id);",
  "if (S) log(1); else if (C) log(1); else if (a instanceof Loan) log(2);",
  "if (S) log(-a.kind); else if (C) log(+a.kind);",
  "if (S) { let n = 1; log(n); } else if (C) { const n = 1; log(n); }",
  "if (S) {} else if (C) {}",
  "if (S) a.put(a.id); else if (C) a.put(a.id);",
  "if (S) a.id = a.id; else if (C) a.id = a.id;",
  "if (S) log(a.id + a.id); else if (C) log(a.id + a.id);",
  "if (S) log({ id: a.id }); else if (C) log({ id: a.id });",
  "function g(v: Savings): 1; function g(v: Current): 2; function g(v: Account) { return 0; } if (S) g(a); else if (C) g(a);",
  "if (S && a.id > 1) log(1); else if (C && a.id) log(1);",
  "if (a.close()) log(1); else log(1);",
])("leaves alone %s", (body) => {
  expectReports(rule, program(body));
});

test("names the variants, and takes allow", () => {
  const code = program("if (S) log(1); else if (C) log(1);");
  expect(lint(rule, code)[0]?.message).toContain("`Savings` and `Current`");
  expectReports(rule, code, { options: { allow: ["Account"] } });
});

test.each([
  ["{ log(pet.name); return; }", " // report"],
  ["{ log(); return; }", " // report"],
  ["return;", ""],
  ["return log(pet.name);", ""],
])("with evidence, branches that are `%s`", (body, mark) => {
  const code = `class Pet { name = ""; } class Cat extends Pet { a = 1; } class Dog extends Pet { b = 1; }
    declare function log(text?: string): void;
    export function feed(pet: Pet): void {
      if (pet instanceof Cat) ${body}${mark}
      if (pet instanceof Dog) ${body}
      log();
    }`;
  expectReports(rule, code, { options: { evidence: true } });
});

test("a filter for what is not a class is no branch for it", () => {
  expectReports(
    rule,
    `class Pet { name = ""; } class Cat extends Pet { a = 1; } class Dog extends Pet { b = 1; }
    export function fits(pet: Pet, isSmall: boolean): boolean {
      if (isSmall && pet instanceof Dog) return false;
      if (!isSmall && !(pet instanceof Cat)) return false;
      return true;
    }`,
  );
});

test("a comment of a test that goes is kept above the whole `if`, not after its `else`", () => {
  const code = `class Pet { name = ""; } class Cat extends Pet { a = 1; }
export function feed(pet: Pet, isFull: boolean): void {
  if (isFull) console.log("no");
  else if (pet instanceof Cat /* fussy */) console.log(pet.name);
  else console.log(pet.name);
}
feed(new Cat(), false);
feed(new Pet(), true);`;
  const result = applyFix(code, lint(rule, code)[0]?.fix);
  expect(result).toContain('  /* fussy */\n  if (isFull) console.log("no");\n  else {');
  expect(run(result)).toEqual(run(code));
});
