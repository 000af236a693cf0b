import type { Linter } from "eslint";
import { expect, test } from "vitest";
import plugin from "../../rules/index.js";
import rule from "../../rules/no-instanceof-chain.js";
import { refactorCommand } from "../../src/core/command-line.js";
import { TARGETS } from "../../src/refactorings/outcome.js";
import { applyFix, lint, lintWith } from "../support/lint.js";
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
  expect(report?.message).toContain("`polymorph refactor 'my app.ts:3' --to method`");
  expect(report?.fix).toBeUndefined();
  expect(refactorCommand("-it's.ts", 1, "match")).toBe(
    `polymorph refactor './-it'\\''s.ts:1' --to match`,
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

test("the most specific dispatch rule reports, and the next once that fault is gone", () => {
  const rules = (code: string) =>
    lintWith([plugin.configs.strict], code)
      .map(({ ruleId }) => ruleId?.replace("polymorph/", ""))
      .filter((name) => name?.endsWith("-dispatch") || name === "no-instanceof-chain");
  const sound = SHAPES + chain("size", "3");
  const gap = `${sound.replace("return by;", "throw new Error();")} class Dot extends Shape {}`;
  expect(rules(gap.replaceAll(/shape\.\w+ \* /g, ""))).toEqual(["no-redundant-dispatch"]);
  expect(rules(gap)).toEqual(["exhaustive-dispatch"]);
  expect(rules(sound + chain("b", "4") + chain("c", "5").replace(/.*Line.*/, ""))).toEqual([
    "no-instanceof-chain",
    "no-instanceof-chain",
    "no-repeated-dispatch",
  ]);
});
