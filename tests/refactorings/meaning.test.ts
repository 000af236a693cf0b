import ts from "typescript";
import { describe, expect, test } from "vitest";
import { TARGETS } from "../../src/refactorings/targets.js";
import { enterProject, polymorph } from "../cli/support.js";
import { refusal, rewrite, rewriteText } from "../support/rewrite.js";

const TOOLS = `export abstract class Tool { weight = 1; }
export class Saw extends Tool { teeth = 40; }
export class Awl extends Tool { point = 2; }
`;
const IMPORT = 'import { Awl, Saw, type Tool } from "./tools.js";';
const price = (saw: string) => `function price(tool: Tool) {
  if (tool instanceof Saw) return ${saw}; // here
  if (tool instanceof Awl) return tool.point;
  return 0;
}
console.log(price(new Saw()), price(new Awl()));
`;

describe("a name in moved code", () => {
  test("stays the global where the class's file has a namesake", () => {
    const files = rewrite(
      {
        "tools.ts": `const Math = { max: () => -1 };\n${TOOLS}console.log(Math.max());`,
        "main.ts": `${IMPORT}\n${price("Math.max(tool.teeth, 1)")}`,
      },
      "method",
    );
    expect(files["tools.ts"]).toContain("globalThis.Math.max(");
  });

  test("does not hide a global that the class's file uses", () => {
    const files = rewrite(
      {
        "tools.ts": `${TOOLS}console.log(({ Number }).Number("7"));`,
        "number.ts": "export const Number = (value: unknown) => (value ? -1 : -2);",
        "main.ts": `${IMPORT}\nimport { Number } from "./number.js";\n${price("Number(tool.teeth)")}`,
      },
      "method",
    );
    expect(files["tools.ts"]).toContain("Number as ImportedNumber");
  });

  test("is not respelled as one of the branch's own variables", () => {
    rewrite(
      {
        "half.ts": "export const half = (n: number) => n / 2;",
        "tools.ts": `import { half } from "./half.js";\n${TOOLS}console.log(half(1));`,
        "main.ts": `${IMPORT}\nimport { half as halve } from "./half.js";
${price("[tool.teeth].map((half) => halve(half))[0]")}`,
      },
      "method",
    );
  });
});

describe("an import", () => {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, noUnusedLocals: true };

  test("with `require` moves with the code that uses it", () => {
    const files = rewrite(
      {
        "tax.ts": "export const add = (n: number) => n + 1;",
        "tools.ts": TOOLS,
        "main.ts": `${IMPORT}\nimport tax = require("./tax.js");\n${price("tax.add(tool.teeth)")}`,
      },
      "method",
      { compilerOptions },
    );
    expect(files["main.ts"]).not.toContain("require");
    expect(files["tools.ts"]).toContain('import tax = require("./tax.js");');
  });

  test("by a call of `require` closes a cycle too", () => {
    const files = rewrite(
      {
        "tax.ts": `declare function require(name: string): { Saw: { name: string } };
const rate = require("./tools.js").Saw.name.length;
export const add = (n: number) => n + rate;`,
        "tools.ts": TOOLS,
        "main.ts": `${IMPORT}\nimport { add } from "./tax.js";\n${price("add(tool.teeth)")}`,
      },
      "method",
      { compilerOptions },
    );
    expect(files["tools.ts"]).not.toContain("import");
  });

  test("stays a value while decorator metadata names it", () => {
    const shop =
      "const service = (_: unknown) => {};\n@service class Shop { constructor(_: Saw) {} }";
    const files = rewrite(
      {
        "tools.ts": TOOLS,
        "main.ts": `${IMPORT}\n${shop}\n${price("tool.teeth").replace("new Saw()", "new Awl()")}`,
      },
      "method",
      { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
    );
    expect(files["main.ts"]).toContain(IMPORT);
  });
});

describe("a tag that is a field", () => {
  const tagged = (constructor: string, test: (name: string) => string) => `
abstract class Tool {
  abstract readonly kind: string;
  constructor() { ${constructor} }
  announce() { console.log(label(this)); }
  reset() { this.uses = 0; }
  uses = 1;
}
class Saw extends Tool { readonly kind = "Saw"; }
class Awl extends Tool { readonly kind = "Awl"; }
function label(tool: Tool): string {
  if (${test("Saw")}) return "cuts"; // here
  if (${test("Awl")}) return "pierces";
  return "unknown";
}
console.log(label(new Saw()), label(new Awl()));`;
  const byClass = (name: string) => `tool instanceof ${name}`;
  const byTag = (name: string) => `tool.kind === "${name}"`;

  test("stands for the class only if no base constructor lets `this` out", () => {
    expect(rewriteText(tagged("this.reset();", byClass), "match")).toContain(".kind)");
    expect(rewriteText(tagged("this.announce();", byClass), "match")).not.toContain(".kind)");
  });

  test.each(["method", "visitor"] as const)("and the class for it: %s", (target) => {
    rewrite(tagged("this.reset();", byTag), target);
    expect(refusal(tagged("this.announce();", byTag), target).reason).toContain("hands out `this`");
  });
});

test("a tag of a published root is read, and not replaced by the classes in sight", async () => {
  enterProject({
    "package.json": '{ "name": "tools", "type": "module", "exports": "./src/index.ts" }',
    "src/index.ts": `export abstract class Tool { abstract readonly grip: "one" | "two"; }
export class Saw extends Tool { readonly grip = "two"; }
export class Awl extends Tool { readonly grip = "one"; }
export function hands(tool: Tool): number {
  if (tool.grip === "one") return 1;
  if (tool.grip === "two") return 2;
  return 0;
}
`,
  });
  expect(await polymorph("refactor", "src/index.ts:5", "--to", "method")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("a subclass elsewhere may give it any value"),
  });
  const { stdout } = await polymorph("refactor", "src/index.ts:5", "--to", "match");
  expect(stdout).toMatch(/switch \(\w+\.grip\)/);
});

test.each(TARGETS)("%s keeps the test of a flag", (target) => {
  const text = rewriteText(
    `abstract class Tool { abstract readonly isSharp: boolean; }
class Saw extends Tool { readonly isSharp = true; teeth = 1; }
class Awl extends Tool { readonly isSharp = true; point = 2; }
class Maul extends Tool { readonly isSharp = false; head = 3; }
class Rasp extends Tool { readonly isSharp = false; }
function label(tool: Tool): string {
  if (tool instanceof Saw) return "saw"; // here
  if (tool instanceof Maul) return "maul";
  if (tool.isSharp) return "sharp";
  return "blunt";
}
const odd: Tool = Reflect.construct(Rasp, []) as Rasp;
Reflect.set(odd, "isSharp", true);
console.log([new Saw(), new Awl(), new Maul(), odd].map(label));`,
    target,
    { verified: true },
  );
  expect(text).toMatch(/if \(\w+\.isSharp\)/);
});

test.each(TARGETS)(
  "%s writes nothing past a complete `switch` where that is an error",
  (target) => {
    rewrite(
      `${TOOLS}function price(tool: Tool, size: "s" | "l" | boolean): number {
  if (tool instanceof Saw) { // here
    switch (size) { case "s": case false: return 1; case "l": case true: return 2; }
  } else if (tool instanceof Awl) console.log(tool.point);
  return 0;
}
console.log(price(new Saw(), "l"), price(new Awl(), "s"));`,
      target,
      { compilerOptions: { allowUnreachableCode: false } },
    );
  },
);

test.each(TARGETS)("%s keeps CR line ends", (target) => {
  const source = (TOOLS + price("tool.teeth")).replace(" // here", " // here\n  // By the piece.");
  const expected = rewriteText(source, target).replaceAll("\n", "\r");
  expect(rewriteText(source.replaceAll("\n", "\r"), target)).toBe(expected);
});
