import { expect, test } from "vitest";
import rule from "../../rules/no-unreliable-instanceof/index.js";
import { applyFix, expectReports, lint } from "../support/lint.js";
import { run } from "../support/project.js";

const FUELS = `class Gas { bar = 1; } class Oil { litres = 1; }
declare function structuredClone<T>(value: T): T;\n`;

test.each([
  ["{ bar: 2 }", " // report"],
  ["{ ...new Gas() }", " // report"],
  ["JSON.parse('{}')", " // report"],
  ["structuredClone(new Gas())", " // report"],
  ["new Gas()", ""],
  ["{ litres: 2 }", ""],
])("a value from %s", (value, mark) => {
  expectReports(
    rule,
    `${FUELS}const isGas = (fuel: Gas | Oil) => fuel instanceof Gas;${mark}\nisGas(${value});`,
  );
});

test("a type that admits plain data is being told apart", () => {
  expectReports(
    rule,
    `${FUELS}const isGas = (fuel: Gas | { bar: number }) => fuel instanceof Gas;\nisGas({ bar: 2 });`,
  );
});

const plan = (test: string, mark = "") => `class Plan {
  steps = 1;
  static is(value: unknown): value is Plan { return ${test}; }
}
const isPlan = (value: unknown) => value instanceof Plan;${mark}
console.log(isPlan({ steps: 2 }));`;

test("a guard of the class that takes no more is no reason", () => {
  expectReports(rule, plan("value instanceof Plan"));
  expectReports(rule, plan("value instanceof Plan && value.steps > 0"));
});

test("one that takes more is suggested", () => {
  const code = plan("value instanceof Plan || 'steps' in Object(value)", " // report");
  expectReports(rule, code);
  const fix = lint(rule, code)[0]?.suggestions?.[0]?.fix;
  expect(fix && run(applyFix(code, fix))).toEqual(["true"]);
});

test("a class that is given its own `Symbol.hasInstance` afterwards is left alone", () => {
  const code = plan("'steps' in Object(value)");
  expectReports(
    rule,
    `${code}\nObject.defineProperty(Plan, Symbol.hasInstance, { value: Plan.is });`,
  );
});

test("with `evidence`, the first of many tests stands for all, and one beside the guard is meant", () => {
  const code = `${plan("'steps' in Object(value)", " // report")}
const second = (value: unknown) => value instanceof Plan;
const third = (value: unknown) => value instanceof Plan;
const revive = (value: unknown) => (value instanceof Plan ? value : Plan.is(value) && new Plan());`;
  const [first] = expectReports(rule, code, { options: { evidence: true } });
  expect(first?.message).toContain("Call it instead, here and at 2 more tests.");
  expect(lint(rule, code)).toHaveLength(4);
});

test.each([
  "const fuel: Gas | Oil = Object.assign({}, new Gas());",
  "const fuel = JSON.parse('{}');",
  "interface Response { json(): Promise<any> } declare const reply: Response; const fuel: Gas | Oil = await reply.json();",
])("after %s", (code) => {
  expectReports(rule, `${FUELS}${code}\nconsole.log(fuel instanceof Gas); // report`);
});

test("a reviver may give parsed data its class", () => {
  expectReports(
    rule,
    `${FUELS}const fuel = JSON.parse('{}', () => new Gas());\nconsole.log(fuel instanceof Gas);`,
  );
});

test("parsed data that is passed on as plain data is sorted out on its way", () => {
  expectReports(
    rule,
    `${FUELS}const isGas = (fuel: Gas | Oil) => fuel instanceof Gas;
    const read = (given: Gas | Oil | string[]) => Array.isArray(given) || isGas(given);
    read(JSON.parse("[]"));`,
  );
});
