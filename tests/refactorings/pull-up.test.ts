import { describe, expect, test } from "vitest";
import { rankTargets } from "../../src/refactorings/rank.js";
import { compileErrors } from "../support/project.js";
import { attempt, markedDispatch, refusal, rewrite, rewriteText } from "../support/rewrite.js";

const VERIFIED = { verified: true };
const CALL = `if (fuel instanceof Coal) return fuel.heat(); // here
  if (fuel instanceof Wood) return fuel.heat();
  throw new Error("unknown fuel");`;
const CAST = "return (fuel as Coal).heat(); // here";

function project({
  root = "abstract class Fuel { kilos = 1; }",
  heir = "extends Fuel {",
  coal = "heat(): number { return 30; }",
  wood = "heat(): number { return 15; }",
  type = "Fuel",
  body = CALL,
  more = "",
} = {}) {
  return `export ${root}
class Coal ${heir} seam = 1; ${coal} }
class Wood ${heir} rings = 1; ${wood} }
function burn(fuel: ${type}) {
  ${body}
}
console.log([new Coal(), new Wood()].map(burn));
${more}`;
}

describe("a dispatch", () => {
  test("becomes the one call, comes first, and a class without the member no longer compiles", () => {
    expect(rankTargets(markedDispatch(project()).dispatch)[0]).toBe("pull-up");
    const text = rewriteText(project(), "pull-up");
    expect(text).toContain("  abstract heat(): number;\n");
    expect(text).toContain("function burn(fuel: Fuel) {\n  return fuel.heat();\n}");
    expect(compileErrors(`${text}\nclass Peat extends Fuel {}`).join()).toContain("heat");
  });

  test.each([
    [
      "a ternary whose rest is a cast",
      "return fuel instanceof Coal ? fuel.heat() : (fuel as Wood).heat(); // here",
    ],
    [
      "one branch for all",
      "if (fuel instanceof Coal || fuel instanceof Wood) return fuel.heat(); // here\n  throw new Error();",
    ],
    [
      "branches that name a cast",
      `switch (fuel.constructor) { // here
    case Coal: { const coal = fuel as Coal; return coal.heat(); }
    case Wood: { const wood = fuel as Wood; return wood.heat(); }
    default: throw new Error();
  }`,
    ],
  ])("may be %s", (_, body) => {
    expect(rewriteText(project({ body }), "pull-up", VERIFIED)).toContain(
      "{\n  return fuel.heat();\n}",
    );
  });

  test("keeps the fallback for a missing subject, and the comments", () => {
    const body = CALL.replace('throw new Error("unknown fuel")', "return 0").replace(
      "  if (fuel instanceof Wood",
      "  // Dry first.\n$&",
    );
    const text = rewriteText(
      project({ body, type: "Fuel | undefined", more: "console.log(burn(undefined));" }),
      "pull-up",
    );
    expect(text).toMatch(/Dry first\.\s+if \(fuel\) \{\s+return fuel\.heat\(\);\s+\}\s+return 0;/);
  });

  test("keeps a foreign value with the same member from the call", () => {
    const more = "burn({ heat: () => console.log('called') } as unknown as Fuel);";
    expect(rewriteText(project({ more }), "pull-up", VERIFIED)).toContain(
      "if (fuel instanceof Fuel)",
    );
  });

  test("that drops a working default is not recommended", () => {
    const body = CALL.replace('throw new Error("unknown fuel")', "return 0");
    expect(attempt(project({ body }), "pull-up").outcome).toMatchObject({
      drawback: expect.stringContaining("default"),
    });
  });

  test.each([
    ["`Peat` has no branch", { more: "class Peat extends Fuel { heat() { return 9; } }" }],
    ["not the same code", { body: CALL.replace("heat()", "heat() + 1") }],
    ["picks the branch too", { body: CALL.replace("Coal", "Coal && fuel.kilos > 0") }],
    ["`Fuel` has no branch", { root: "class Fuel { kilos = 1; }", more: "new Fuel();" }],
    [
      "union",
      {
        type: "Coal | Wood",
        body: CALL.replace(
          "  if (fuel instanceof Wood) return fuel.heat();\n  throw",
          "  return fuel.heat();\n  //",
        ),
      },
    ],
  ])("is refused: %s", (words, parts) => {
    expect(refusal(project(parts), "pull-up", VERIFIED).reason).toContain(words);
  });

  test("is left to the compiler where later code may become unreachable", () => {
    const body = `try {\n${CALL.replace(/throw.*/, "")}\n} finally { console.log(1); }\nreturn 0;`;
    const compilerOptions = { allowUnreachableCode: false };
    expect(refusal(project({ body }), "pull-up", { compilerOptions }).code).toBe("unverified");
  });

  test("is refused where a plain object would lack the member", () => {
    const more = "export const plain: Fuel = { kilos: 2 };";
    expect(refusal(project({ more }), "pull-up", VERIFIED).code).toBe("does-not-compile");
  });
});

describe("the declaration", () => {
  const read = (use: string) => CALL.replaceAll("heat()", use);

  test.each([
    ["heat = 1;", "heat = 2;", "heat", "abstract heat: number;"],
    ["readonly heat = 1;", "get heat() { return 2; }", "heat", "abstract readonly heat: number;"],
    [
      "heat(air = 1) { return air; }",
      "heat() { return 2; }",
      "heat()",
      "abstract heat(air?: number): number;",
    ],
    [
      "heat(air: 1 | 2) { return air; }",
      "heat(_: number) { return 2; }",
      "heat(1)",
      "abstract heat(air: 1 | 2): number;",
    ],
    [
      "heat(): Coal { return this; }",
      "heat(): Wood { return this; }",
      "heat()",
      "abstract heat(): Fuel;",
    ],
    [
      "heat<T>(x: T): T { return x; }",
      "heat<T>(x: T): T { return x; }",
      "heat(1)",
      "abstract heat<T>(x: T): T;",
    ],
    ["heat = () => 1;", "heat() { return 2; }", "heat()", "abstract heat(): number;"],
  ])("of %s and %s", (coal, wood, use, expected) => {
    expect(rewriteText(project({ coal, wood, body: read(use) }), "pull-up", VERIFIED)).toContain(
      expected,
    );
  });

  test("joins an interface, or makes a base abstract that nothing constructs", () => {
    const parts = {
      root: "interface Fuel { kilos: number; }",
      heir: "implements Fuel { kilos = 1;",
    };
    expect(rewriteText(project(parts), "pull-up", VERIFIED)).toContain("\n  heat(): number;\n}");
    expect(rewriteText(project({ root: "class Fuel { kilos = 1; }" }), "pull-up")).toContain(
      "export abstract class Fuel",
    );
  });

  test("imports the types that it names", () => {
    const after = rewrite(
      {
        "fuel.ts": "export abstract class Fuel { kilos = 1; }\n",
        "heat.ts": "export interface Heat { joules: number }\n",
        "main.ts": project({
          root: "{}",
          coal: "heat(): Heat { return { joules: 1 }; }",
          wood: "heat(): Heat { return { joules: 2 }; }",
        }).replace(
          "export {}",
          'import { Fuel } from "./fuel.js";\nimport type { Heat } from "./heat.js";',
        ),
      },
      "pull-up",
      VERIFIED,
    );
    expect(after["fuel.ts"]).toContain('import type { Heat } from "./heat.js";');
  });
});

describe("a cast", () => {
  test("goes, with the others that reach the member", () => {
    const more =
      "export const twice = (fuel: Fuel) => { const wood = fuel as Wood; return 2 * wood.heat(); };";
    const text = rewriteText(project({ body: CAST, more }), "pull-up", VERIFIED);
    expect(text).toContain("abstract heat(): number;");
    expect(text).not.toContain(" as ");
  });

  test("that also ruled out `undefined` leaves a `!`", () => {
    expect(
      rewriteText(project({ body: CAST, type: "Fuel | undefined" }), "pull-up", VERIFIED),
    ).toContain("fuel!.heat()");
  });

  test("is refused with the class that lacks the member", () => {
    const more = "class Peat extends Fuel {}";
    expect(refusal(project({ body: CAST, more }), "pull-up", VERIFIED).reason).toBe(
      "`Peat` has no `heat`",
    );
  });
});

const STOVES = `export class Coal BASE { kilos = 1; heat() { return 2; } ash() { return 3; } }
export class Wood BASE { kilos = 2; heat() { return 4; } ash() { return 5; } }
export function burn(fuel: Fuel): number {
  return (fuel as Coal).heat(); // here
}
`;

test.each([
  [
    "may leave the member out",
    `interface Fuel { kilos: number }\n${STOVES.replaceAll("BASE", "implements Fuel")}`,
  ],
  [
    "the same cast would stay",
    `abstract class Fuel { price = 0; }\n${STOVES.replaceAll("BASE", "extends Fuel")}export const sweep = (fuel: Fuel) => (fuel as Coal).ash();`,
  ],
])("a cast's pull-up is not recommended where %s", (words, code) => {
  expect(attempt(code, "pull-up", VERIFIED).outcome).toMatchObject({
    drawback: expect.stringContaining(words),
  });
});
