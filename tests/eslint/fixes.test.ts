import type { Linter } from "eslint";
import { expect, test } from "vitest";
import rule from "../../rules/no-instanceof-chain.js";
import { TARGETS } from "../../src/refactorings/targets.js";
import { applyFix, lint } from "../support/lint.js";
import { run } from "../support/project.js";

const SHAPES = `
export abstract class Shape {
  label(): string { return "shape"; }
}
export class Circle extends Shape { radius = 1; }
export class Square extends Shape { side = 2; }
export class Line extends Shape { length = 3; }
`;
const chain = (name: string, factor: string) => `
function ${name}(shape: Shape, by = 2): number {
  if (shape instanceof Circle) return shape.radius * ${factor};
  if (shape instanceof Square) return shape.side * ${factor};
  if (shape instanceof Line) return shape.length * ${factor};
  return by;
}`;
const use = (...names: string[]) => `
for (const each of [new Circle(), new Square(), new Line()]) {
  console.log(${names.map((name) => `${name}(each)`).join(", ")});
}`;
const IMPORT = 'import { Circle, Line, Shape, Square } from "./shapes.js";';

test("every suggestion behaves as before and clears the report, and the best is the advice", () => {
  const code = SHAPES + chain("size", "3") + use("size");
  const [report] = lint(rule, code);
  expect(report?.fix).toBeUndefined();
  expect(report?.suggestions).toHaveLength(3);
  expect(report?.message).toContain(report?.suggestions?.[0]?.desc);
  for (const { fix } of report?.suggestions ?? []) {
    expect(run(applyFix(code, fix))).toEqual(run(code));
    expect(lint(rule, applyFix(code, fix))).toEqual([]);
  }
});

test("a rewrite of other files is given as a command, quoted for the shell", () => {
  const files = { "shapes.ts": SHAPES, "my app.ts": IMPORT + chain("size", "3") };
  const [report] = lint(rule, files, { file: "my app.ts", options: { autofix: "method" } });
  expect(report?.message).toContain("`npx polymorph refactor 'my app.ts:3' --to method`");
  expect(report?.fix).toBeUndefined();
  const odd = { "shapes.ts": SHAPES, "-it's.ts": IMPORT + chain("size", "3") };
  expect(lint(rule, odd, { file: "-it's.ts" })[0]?.message).toContain(
    `refactor './-it'\\''s.ts:3' --to`,
  );
});

test("no command is given for a rewrite that would be refused", () => {
  const files = {
    "node_modules/lib/index.ts": SHAPES,
    "main.ts": IMPORT.replace("./shapes.js", "lib") + chain("size", "3"),
  };
  const [report] = lint(rule, files, { options: { includeLibraryTypes: true } });
  expect(report?.message).not.toContain("polymorph refactor");
  expect(report?.suggestions).toBeUndefined();
});

/** One pass of `eslint --fix`: the fixes in order, less those that touch an earlier one. */
function fixOnce(code: string, messages: Linter.LintMessage[]) {
  const fixes = messages.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.range[0] - b.range[0]);
  const applied: typeof fixes = [];
  for (const fix of fixes) if (fix.range[0] > (applied.at(-1)?.range[1] ?? -1)) applied.push(fix);
  return applied.reduceRight(applyFix, code);
}

test.each(TARGETS)("autofix: %s converges on chains before and after the classes", (autofix) => {
  const names = ["a", "b", "c", "d"];
  const scoped = (name: string) =>
    `\nconst ${name} = (() => {${chain("size", String(name.charCodeAt(0)))}\nreturn size; })();`;
  const before =
    scoped("a") + chain("b", "by") + SHAPES + scoped("c") + chain("d", "5") + use(...names);
  let code = before;
  for (let pass = 0; pass < names.length; pass++) {
    code = fixOnce(code, lint(rule, code, { options: { autofix } }));
    expect(run(code)).toEqual(run(before));
  }
  expect(lint(rule, code)).toEqual([]);
});

test("a program of one file is given no fix, since it cannot show what one would break", () => {
  const code = SHAPES + chain("size", "3");
  const settings = { options: { autofix: "method" }, compilerOptions: { noResolve: true } };
  const [report] = lint(rule, code, settings);
  expect(report?.messageId).toBe("chain");
  expect([report?.fix, report?.suggestions]).toEqual([undefined, undefined]);
});

test.each(["#!/usr/bin/env node\n", "\uFEFF"])(
  "a file that starts with %j keeps its suggestions",
  (start) => {
    const code = start + SHAPES + chain("size", "3") + use("size");
    const suggestions = lint(rule, code)[0]?.suggestions ?? [];
    expect(suggestions).toHaveLength(3);
    for (const { fix } of suggestions) expect(run(applyFix(code, fix))).toEqual(run(code));
  },
);
