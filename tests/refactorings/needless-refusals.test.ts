import { describe, expect, test } from "vitest";
import { rewrite, rewriteText } from "../support/rewrite.js";

const TOOLS = `export abstract class Tool { weight = 1; }
export class Saw extends Tool { teeth = 3; }
export class Awl extends Tool { point = 2; }
export class Axe extends Tool { edge = 9; }
`;
const using = (body: string, result = "") => `${TOOLS}function use(tool: Tool, n: number)${result} {
${body}
}
for (const each of [new Saw(), new Awl(), new Axe()]) console.log(use(each, 0), use(each, 1));`;

describe.each(["method", "visitor"] as const)("%s", (target) => {
  const verified = { verified: true, compilerOptions: { noUnusedLocals: true } };

  test("gives each branch its own copy of a counter with no declared type", () => {
    const text = rewriteText(
      using(`let i, count = n;
  if (tool instanceof Saw) { // here
    for (i = 0; i < tool.teeth; i++) console.log(i);
  } else if (tool instanceof Awl) {
    for (i = 1; i < tool.point; i++) console.log(i);
  }
  return count;`),
      target,
      verified,
    );
    expect(text).toContain("let count = n;");
    expect(text.match(/let i;/g)).toHaveLength(2);
  });

  test("hands back no counter that the code below sets anew", () => {
    const text = rewriteText(
      using(`let i;
  if (tool instanceof Saw) { // here
    for (i = 0; i < tool.teeth; i++) console.log(i);
  } else if (tool instanceof Awl) console.log(tool.point);
  for (i = 0; i < n; i++) console.log("again", i);`),
      target,
      verified,
    );
    expect(text).not.toMatch(/i = tool\./);
  });

  test("ignores an assignment that nothing reads, but not one that the next turn does", () => {
    const loop = (declaration: string, inner: string) =>
      using(`${declaration}
  for (const turn of [1, 2]) {
    ${inner}
    if (tool instanceof Saw) { // here
      seen += tool.teeth;
      console.log(seen);
      if (n > 0) break;
    } else if (tool instanceof Awl) console.log(turn);
    console.log("next");
  }`);
    rewrite(loop("", "let seen = 1;"), target, verified);
    rewrite(loop("let seen = 1;", "").replace("if (n > 0) break;", ""), target, verified);
  });

  test.each([
    ["let r;", "{ r = tool.teeth; console.log(r); }", "r = tool.point;", "r"],
    ["let r = null;", "r = tool.teeth;", "r = tool.point;", "r ?? n"],
    ["const r = [];", "r.push(tool.teeth);", "r.push(tool.point);", "r"],
  ])("works out the type of `%s`", (declaration, saw, awl, result) => {
    const text = rewriteText(
      using(`${declaration}
  if (tool instanceof Saw) ${saw} // here
  else if (tool instanceof Awl) ${awl}
  return ${result};`),
      target,
      verified,
    );
    expect(text).not.toMatch(/\bany\b/);
  });

  test("tells a returned `undefined` from going on", () => {
    const text = rewriteText(
      using(
        `if (tool instanceof Saw) return [tool.teeth].at(n); // here
  else if (tool instanceof Awl) console.log(tool.point);
  return -1;`,
        ": number | undefined",
      ),
      target,
    );
    expect(text).toContain("if (result) return result.value;");
  });
});

test("a visitor's branch may write to a generic member of a union", () => {
  const text = rewriteText(
    `class Slot<Item extends string = string, Locked extends boolean = false> {
  locked?: Locked;
  constructor(public item: Item) {}
}
class Pile { items: string[] = []; }
function store(place: Slot | Pile, item: string): void {
  if (place instanceof Slot) place.item = item; // here
  else if (place instanceof Pile) place.items.push(item);
}
for (const place of [new Slot<string>("a"), new Pile()]) console.log(store(place, "b"), JSON.stringify(place));`,
    "visitor",
    { verified: true },
  );
  expect(text).not.toMatch(/\bany\b/);
});

test.each([
  ["tool.weight > 1 || tool instanceof Axe", "return true;"],
  ["tool instanceof Axe && tool.edge > 1", "return this.edge > 1;"],
  ["!(tool instanceof Axe)", "return false;"],
])("a fallback of `%s` is one more override", (fallback, override) => {
  const text = rewriteText(
    using(`if (tool instanceof Saw) return tool.teeth > n; // here
  if (tool instanceof Awl) return tool.point > n;
  return ${fallback};`)
      .replace("abstract ", "")
      .replace("[new Saw()", "[new Tool(), new Saw()"),
    "method",
    { verified: true },
  );
  expect(text).not.toContain("instanceof");
  expect(text.slice(text.indexOf("class Axe"))).toContain(override);
});
