import { expect, test } from "vitest";
import rule from "../../rules/no-unsound-guard/index.js";
import { applyFix, expectReports, lint } from "../support/lint.js";
import { run } from "../support/project.js";

const FUELS = `abstract class Fuel { abstract readonly kind: string; }
class Gas extends Fuel { readonly kind = "gas"; bar = 1; }
class Propane extends Gas { purity = 1; }
class Oil extends Fuel { readonly kind = "oil"; litres = 1; }
`;

test.each([
  "const f = (x: Fuel): x is Gas => x instanceof Oil;",
  "const f = (x: Fuel): x is Propane => x instanceof Gas;",
  "const f = (x: Fuel): x is Oil => x.kind !== 'oil';",
  "function f(x: Fuel): x is Gas { switch (x.kind) { case 'gas': case 'oil': return true; default: return false; } }",
  "class Can<T> extends Oil { held?: T } const f = <T>(x: Fuel): x is Can<T> => x instanceof Gas;",
  "function f(x: unknown): x is Gas { return x instanceof Gas || x instanceof Oil; }",
  "function f(x: Fuel): asserts x is Gas { if (!(x instanceof Oil)) throw new Error(); }",
  "type U = { k: 'a'; a: 1 } | { k: 'b' }; const f = (x: U): x is { k: 'a'; a: 1 } => x.k === 'b';",
])("reports %s", (code) => {
  expectReports(rule, `${FUELS}${code} // report`);
});

test.each([
  "const f = (x: Fuel): x is Gas => x instanceof Propane;",
  "function f(x: Fuel): x is Gas { if (x instanceof Oil) return false; return true; }",
  "function f(x: Fuel): x is Oil { if (x instanceof Gas && x.bar > 9) return true; return x instanceof Oil; }",
  "const f = (x: Fuel): x is Gas | Oil => x instanceof Gas || x.kind === 'oil';",
  "const f = (x: Fuel): x is Propane => x instanceof Gas && 'purity' in x;",
  "const f = (x: Fuel): x is Fuel & { bar: number } => x instanceof Gas;",
  "const f = <T extends Gas>(x: Fuel): x is T => x instanceof Gas;",
  "function f(x: Fuel): asserts x is Gas { if (!(x instanceof Gas)) throw new Error(); }",
])("leaves %s", (code) => {
  expectReports(rule, FUELS + code);
});

test("the suggestion tests for the promised class", () => {
  const code = `${FUELS}const isGas = (x: Fuel): x is Gas => x instanceof Oil;
    console.log(isGas(new Gas()), isGas(new Oil()));`;
  const fix = lint(rule, code)[0]?.suggestions?.[0]?.fix;
  expect(fix && run(applyFix(code, fix))).toEqual(["true false"]);
});

const EVIDENCE = { options: { evidence: true } };

test.each([
  ["a sibling", "export const f = (x: Fuel): x is Gas => x instanceof Oil;", true],
  [
    "another tag",
    "type U = { k: 'a' } | { k: 'b' }; export const f = (x: U): x is { k: 'a' } => x.k === 'b';",
    true,
  ],
  [
    "a base that is constructed",
    "new Gas(); export const f = (x: Fuel): x is Propane => x instanceof Gas;",
    true,
  ],
  ["a base that is not", "export const f = (x: Fuel): x is Propane => x instanceof Gas;", false],
  ["a boxed value", "export const f = (x: unknown): x is string => x instanceof String;", false],
  [
    "what no caller passes",
    "const f = (x: Fuel): x is Oil => x instanceof Oil || x instanceof Propane; f(new Oil());",
    false,
  ],
])("with `evidence`, %s", (_, code, isReported) => {
  expectReports(rule, `${FUELS}${code} // report`);
  expect(lint(rule, FUELS + code, EVIDENCE)).toHaveLength(Number(isReported));
});
