import { describe, expect, test } from "vitest";
import rule from "../../rules/no-marker-base/index.js";
import { expectReports, lint } from "../support/lint.js";
import { suggested } from "../support/suggestion.js";

const CLASSES = `
export class Won implements Outcome { prize = 1; }
export class Lost implements Outcome { reason = "late"; }
`;
const MARKER = "export interface Outcome {}";
const SHOW = `export const show = (o: Outcome) => (o instanceof Won ? o.prize : (o as Lost).reason);\n`;

test.each([
  "(o: Outcome) => o instanceof Won",
  "(o: Outcome | undefined) => o as Lost",
  "(o: Outcome) => (o as unknown as Lost).reason",
  "(o: Outcome) => o.constructor === Won",
  "(o: Outcome) => { switch (o.constructor) { case Won: return 1; } }",
  "(all: Outcome[]) => all.filter((o) => o instanceof Won)",
  "(game: { last: Outcome }) => game.last instanceof Won",
])("reports a marker used by %s", (use) => {
  expectReports(rule, `${MARKER} // report${CLASSES}const f = ${use};`);
});

test.each([
  "(all: Outcome[]) => all.length",
  "(x: unknown) => x instanceof Won",
  "(x: Won | Lost) => x instanceof Won",
  "(): Outcome => new Won()",
])("leaves a marker used by %s", (use) => {
  expectReports(rule, `${MARKER}${CLASSES}const f = ${use};`);
});

test.each([
  "interface Outcome { toString(): string }",
  "interface Outcome { [key: string]: any }",
  "interface Outcome {} interface Outcome { id?: 1 }",
  "interface Base { id?: 1 } interface Outcome extends Base {}",
  "class Outcome { constructor(readonly id?: 1) {} }",
])("%s is no marker", (root) => {
  expectReports(rule, root + CLASSES + SHOW);
});

test("one class is no choice", () => {
  expectReports(
    rule,
    `${MARKER} class Won implements Outcome {} (o: Outcome) => o instanceof Won;`,
  );
});

test("a class with only statics, and a user in another file", () => {
  expectReports(rule, {
    "main.ts": `export abstract class Outcome { static count = 0; } // report${CLASSES.replaceAll("implements", "extends")}`,
    "use.ts": `import { Outcome, Won as W } from "./main"; (o: Outcome) => o instanceof W;`,
  });
});

test("allow", () => {
  expectReports(rule, MARKER + CLASSES + SHOW, { options: { allow: ["Outcome"] } });
});

test("the message", () => {
  expect(lint(rule, MARKER + CLASSES + SHOW)[0]?.message).toBe(
    "`Outcome` has no members, so its users test or cast for `Won` and `Lost`, and nothing tells them when a class is added. Give it the methods that they need, or make it a union.",
  );
});

describe("the suggestion", () => {
  const USE = `${SHOW}const all: Outcome[] = [new Won(), new Lost()];\nconsole.log(all.map(show), show(new Won()));`;
  const UNION = `export type Outcome = Won | Lost;${CLASSES.replaceAll(" implements Outcome", "")}${USE}`;

  test("replaces an interface", () => {
    expect(suggested(rule, `/** Doc. */\n${MARKER}${CLASSES}${USE}`)).toBe(`/** Doc. */\n${UNION}`);
  });

  test("replaces an abstract class", () => {
    const code = `export abstract class Outcome {}${CLASSES.replaceAll("implements", "extends")}${USE}`;
    expect(suggested(rule, code)).toBe(UNION);
  });

  test("drops the calls of the lost constructor", () => {
    const won = "class Won extends Outcome { constructor(readonly prize = 1) { super(); } }";
    const code = `abstract class Outcome {} ${won} class Lost extends Outcome { reason = ""; } ${USE}`;
    expect(suggested(rule, code)).toContain("class Won { constructor(readonly prize = 1) { } }");
  });

  test("keeps the other interfaces of a class", () => {
    const classes = CLASSES.replace("Outcome {", "Outcome, I {").replace(
      "Outcome {",
      "I, Outcome {",
    );
    expect(suggested(rule, `interface I {} ${MARKER}${classes}${USE}`)).toContain(
      CLASSES.replaceAll("Outcome", "I"),
    );
  });

  test.each([
    "show({});",
    "show(5);",
    "const one: Outcome = new Won(); (one as Lost).reason;",
    "(o: Outcome) => (o instanceof Won || o instanceof Lost ? 1 : o.constructor.name);",
    "const more: Outcome[] = ['a'];",
    "const names = ['a']; const more: Outcome[] = names;",
    "class Draw implements Outcome {}",
    "class Kept<T> implements Outcome { value?: T; kept = 1; }",
    "(o: Outcome) => o as string;",
    "type Both = Outcome & { id: 1 };",
  ])("is withheld beside %s", (rest) => {
    expect(suggested(rule, MARKER + CLASSES + SHOW + rest)).toBeUndefined();
  });

  test.each([
    `import { show } from "./main"; show({});`,
    `import type { Outcome } from "./main"; class Draw implements Outcome { draw = 1; }`,
  ])("is withheld where another file has %s", (other) => {
    expect(
      suggested(rule, { "main.ts": MARKER + CLASSES + SHOW, "other.ts": other }),
    ).toBeUndefined();
  });
});
