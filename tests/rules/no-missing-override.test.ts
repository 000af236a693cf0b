import { expect, test } from "vitest";
import rule from "../../rules/no-missing-override/index.js";
import { applyFix, expectReports, lint } from "../support/lint.js";
import { run } from "../support/project.js";

const SIBLINGS = `class A extends Base { override f() { return 1; } }
class B extends Base { override f() { return 2; } }`;
const USE = "export const use = (base: Base) => base.f();";
const program = (rest: string, method = "f(): number { throw new Error(); }", use = USE) =>
  `abstract class Base { ${method} }\n${SIBLINGS}\n${rest}\n${use}`;

test.each([
  "class C extends Base {} // report",
  "abstract class M extends Base {}\nclass C extends M {} // report",
  "class C extends Base {} // report\nclass D extends C {}\nclass E extends A {} new C();",
  "class C extends Base { static f() {} } // report",
])("reports %s", (rest) => {
  expectReports(rule, program(rest));
});

test.each([
  "",
  "abstract class C extends Base {}",
  "class C extends A {}",
  "class C extends Base {} class D extends Base {}",
  "class M extends Base {} class C extends M { override f() { return 3; } }",
  "export function make() { class C extends Base {} return C; }",
])("leaves `%s` alone", (rest) => {
  expectReports(rule, program(rest));
});

test.each([
  "f(): number { return 0; }",
  "f(): number { if (Math.random()) throw new Error(); return 0; }",
])("leaves a class that inherits `%s`", (method) => {
  expectReports(rule, program("class C extends Base {}", method));
});

test("needs a call through the base", () => {
  expectReports(rule, program("class C extends Base {}", undefined, "new A().f();"));
});

test.each([
  "export function use(base: Base) { if (canDo(base)) base.f(); }",
  "export function use(base: Base) { if (base instanceof C) return; base.f(); }",
])("leaves a class that callers may turn away: %s", (use) => {
  const rest = "class C extends Base { c = 0; } declare function canDo(base: Base): boolean;";
  expectReports(rule, program(rest, undefined, use));
  const documented =
    "/** @throws Unless a subclass overrides it. */ f(): number { throw new Error(); }";
  expectReports(rule, program(`${rest} // report`, documented, use));
});

test("leaves a class that overrides the only caller", () => {
  const members = "f(): number { throw new Error(); } g() { return this.f(); }";
  expectReports(rule, program("class C extends Base { override g() { return 0; } }", members, ""));
  expectReports(rule, program("class C extends Base {} // report", members, ""));
});

test("takes a default that is marked @abstract for a placeholder", () => {
  const method = "/** @abstract */ f(): number | undefined { return undefined; }";
  const [message] = expectReports(rule, program("class C extends Base {} // report", method));
  expect(message?.message).toBe(
    "`C` inherits `Base.f`, which is marked `@abstract` and does nothing. Override it, as `A` and `B` do.",
  );
});

test("leaves test doubles, and what `allow` names", () => {
  const files = {
    "main.ts": `export ${program("")}`,
    "main.test.ts": `import { Base } from "./main.js";\nclass C extends Base {}`,
  };
  expectReports(rule, files, { file: "main.test.ts" });
  expectReports(rule, program("class C extends Base {}"), { options: { allow: ["C"] } });
});

test("the suggestion adds an override that says what is missing", () => {
  const source = program("class C extends Base {}", undefined, `${USE}\nuse(new C());`);
  const fixed = applyFix(source, lint(rule, source)[0]?.suggestions?.[0]?.fix);
  expect(run(fixed)).toEqual(["Uncaught Error: Not implemented: C.f"]);
  expect(lint(rule, fixed)).toEqual([]);
});

test("there is no suggestion where the signature would need an import", () => {
  const files = {
    "base.ts": `type Count = number;\nexport ${program("", "f(): Count { throw new Error(); }")}`,
    "main.ts": `import { Base } from "./base.js";\nexport class C extends Base {} // report`,
  };
  expect(expectReports(rule, files)[0]?.suggestions).toBeUndefined();
});

test.each([
  ["every step calls it", "", "go() { this.undo(); }", 1, 1],
  ["the base calls it at times", "", "go(isBack: boolean) { if (isBack) this.undo(); }", 1, 0],
  ["three classes leave it out", "", "go() { this.undo(); }", 3, 0],
  ["it asks for an override", "/** Override this. */", "go() { this.undo(); }", 3, 3],
])("with evidence, where %s", (_, documentation, caller, missing, count) => {
  const classes = (names: string, body: string) =>
    Array.from(names, (name) => `export class ${name} extends Step { ${body} }`).join("\n");
  const code = `export abstract class Step {
      ${documentation}
      undo(): void { throw new Error(); }
      ${caller}
    }
    ${classes("ABCD", "override undo() {}")}
    ${classes("XYZ".slice(0, missing), "")}`;
  expect(lint(rule, code)).toHaveLength(missing);
  expect(lint(rule, code, { options: { evidence: true } })).toHaveLength(count);
});
