import { describe, expect, it } from "vitest";
import { buildReport } from "../../src/cli/report/build.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { createProgram } from "../support/project.js";

const CLASSES = `
  abstract class Shape { abstract readonly kind: string }
  class A extends Shape { readonly kind: string = "a"; a = 1 }
  class A1 extends A { a1 = 1 }
  class B extends Shape { readonly kind = "b"; b = 1 }
  class C extends Shape { readonly kind = "c"; c = 1 }
  declare function fail(): never;
  declare const flag: boolean;
`;

function hierarchiesOf(source: string) {
  const hierarchy = Hierarchy.of(createProgram(source));
  return buildReport(hierarchy.ownedFiles, hierarchy, () => ({ remedy: null, refusals: [] }))
    .hierarchies;
}

/** Each site's column, as "A:handled B:missing? new:fallback". */
function columnsOf(source: string) {
  return hierarchiesOf(source).flatMap(({ sites }) =>
    sites.map(({ cells, newSubclass }) =>
      Object.entries({ ...cells, new: newSubclass })
        .map(([id, { coverage, guarded }]) => `${id}:${coverage}${guarded ? "?" : ""}`)
        .join(" "),
    ),
  );
}

const AB = "if (s instanceof A) return 1; if (s instanceof B) return 2;";

describe("the cells of a site", () => {
  it.each([
    [`${AB} return 0;`, "fallback"],
    [`${AB} if (flag) return 0; throw new Error();`, "fallback"],
    [`${AB} throw new Error();`, "missing"],
    [`${AB} console.log(s); fail();`, "missing"],
    [`${AB} return fail();`, "missing"],
    [`${AB} if (s) fail();`, "missing"],
    ["let n = 0; if (s instanceof A) n = 1; else if (s instanceof B) n = 2;", "fallback"],
    [AB, "missing"],
    ["return s instanceof A ? 1 : s instanceof B ? 2 : fail();", "missing"],
    ["switch (s.kind) { case 'a': return 1; case 'b': return 2; default: break; }", "missing"],
    ["switch (s.kind) { case 'a': return 1; case 'b': return 2; default: return 0; }", "fallback"],
    ["if (s instanceof A) return 1; else if (!(s instanceof B)) fail(); else return 2;", "missing"],
  ])("%s leaves the rest as %s", (body, rest) => {
    expect(columnsOf(`${CLASSES} function f(s: Shape) { ${body} }`)).toEqual([
      `A:handled A1:inherited B:handled C:${rest} new:${rest}`,
    ]);
  });

  it.each([
    [
      "a child after its parent",
      `${AB} if (s instanceof A1) return 3;`,
      "A:handled A1:inherited B:handled C:missing new:missing",
    ],
    [
      "constructor tests",
      "if (s.constructor === A) return 1; if (s.constructor === B) return 2; return 0;",
      "A:handled A1:fallback B:handled C:fallback new:fallback",
    ],
    [
      "a guard",
      `if (s instanceof A1 && flag) return 0; ${AB} if (s instanceof C && flag) return 3;`,
      "A:handled A1:handled B:handled C:handled? new:missing",
    ],
    [
      "an earlier exit",
      `if (s instanceof C) return 3; console.log(s); ${AB}`,
      "A:handled A1:inherited B:handled C:excluded new:missing",
    ],
    [
      "a test of the root",
      "if (s.constructor === A) return 1; if (s instanceof Shape) return 2;",
      "A:handled A1:inherited B:inherited C:inherited new:inherited",
    ],
  ])("follows %s", (_, body, column) => {
    expect(columnsOf(`${CLASSES} function f(s: Shape) { ${body} }`)).toEqual([column]);
  });

  it("excludes what the subject's type keeps out", () => {
    expect(columnsOf(`${CLASSES} function f(s: A | B) { ${AB} }`)).toEqual([
      "A:handled A1:inherited B:handled C:excluded new:excluded",
    ]);
  });

  it("covers an interface with several tags only if each has a branch", () => {
    const source = `
      interface Node { kind: string }
      interface End extends Node { kind: "end" }
      interface Gap extends Node { kind: "gap" }
      interface Sign extends Node { kind: "+" | "-" }
      interface Text extends Node { kind: "word" | "space" }
      function f(n: Node) { switch (n.kind) { case "+": return 1; case "-": return 2; case "word": return 3; } }`;
    expect(columnsOf(source)).toEqual([
      "End:missing Gap:missing Sign:handled Text:handled? new:missing",
    ]);
  });
});

describe("hierarchies", () => {
  const family = (root: string, base = "") => `
    abstract class ${root} ${base} { id = 0 }
    class ${root}1 extends ${root} { a = 1 }
    class ${root}2 extends ${root} { b = 1 }`;
  const site = (root: string, first = `${root}1`, second = `${root}2`) =>
    `(s: ${root}) => s instanceof ${first} ? 1 : s instanceof ${second} ? 2 : 0;`;
  const rank = (source: string) =>
    hierarchiesOf(source).map(({ name, typeTests }) => `${name} ${typeTests}`);
  const TWO = `class Base {} ${family("P", "extends Base")} ${family("Q", "extends Base")}`;

  it("ranks by type tests, and keeps apart those that only share a base", () => {
    expect(rank(`${TWO} ${site("P")} ${site("Q")} ${site("Q")}`)).toEqual(["Q 4", "P 2"]);
  });

  it("joins the sites on a part to those on the whole", () => {
    const source = `${TWO} ${site("P")} ${site("Base", "P", "Q")}`;
    expect(rank(source)).toEqual(["Base 4"]);
    expect(columnsOf(source)[0]).toBe(
      "Base:excluded P1:handled P2:handled Q1:excluded Q2:excluded new:excluded",
    );
  });

  it("finds the root of a subject that may also be something else", () => {
    for (const type of ["Shape | string", "object"]) {
      expect(columnsOf(`${CLASSES} function f(s: ${type}) { ${AB} return 0; }`)).toEqual([
        "A:handled A1:inherited B:handled C:fallback new:fallback",
      ]);
    }
  });

  it.each([
    `function f(s: unknown) { ${AB} }`,
    "function f(s: B | C) { switch (s.kind) { case 'b': return 1; case 'c': return 2; } }",
    "function f(e: Error) { if (e instanceof TypeError) return 1; if (e instanceof RangeError) return 2; }",
    "function f(s: Shape) { if (s instanceof A) return 1; return 0; }",
  ])("leaves out %s", (source) => {
    expect(rank(CLASSES + source)).toEqual([]);
  });

  it("takes in the project's classes below a library's root", () => {
    const source = `class A extends Error { a = 1 } class B extends Error { b = 1 } class C extends Error {}
      function f(s: Error) { ${AB} return 0; }`;
    expect(rank(source)).toEqual(["Error 2"]);
    expect(columnsOf(source)).toEqual(["A:handled B:handled C:fallback new:fallback"]);
  });

  it("takes in classes that only fit an interface, or derive through a library's class", () => {
    const fitting = `interface Sized { size: number } class A { size = 1; a = 1 } class A1 extends A {}
      class B implements Sized { size = 2; b = 1 } function f(s: Sized) { ${AB} }`;
    expect(columnsOf(fitting)).toEqual(["B:handled A:handled A1:inherited new:missing"]);
    const indirect = `class A extends Error { a = 1 } class B extends TypeError { b = 1 }
      function f(s: Error) { ${AB} }`;
    expect(columnsOf(indirect)).toEqual(["A:handled B:handled new:missing"]);
  });

  it("lists each type once, parents first, and tells namesakes apart", () => {
    const [hierarchy] = hierarchiesOf(`interface Root { id: number }
      interface Mark extends Root { mark: 1 }
      abstract class Base implements Root { id = 0 }
      class B extends Base implements Mark { mark = 1 as const }
      class A extends Base { a = 1 }
      namespace N { export class A extends B {} }
      function f(s: Root) { ${AB} }`);
    expect(hierarchy?.types.map((t) => [t.id, t.kind, t.parent, t.isVariant])).toEqual([
      ["Root", "interface", null, false],
      ["Base", "abstract class", "Root", false],
      [expect.stringMatching(/^A \(.*main\.ts:5:13\)$/), "class", "Base", true],
      ["B", "class", "Base", true],
      [expect.stringMatching(/^A \(.*main\.ts:6:34\)$/), "class", "B", true],
      ["Mark", "interface", "Root", false],
    ]);
  });

  it("survives classes that extend each other", () => {
    const [hierarchy] = hierarchiesOf(`class Root { id = 0 }
      class A extends B implements Root {} class B extends A {}
      function f(s: Root) { ${AB} }`);
    expect(hierarchy?.types.map(({ id }) => id)).toEqual(["Root", "A", "B"]);
  });
});

it.each([
  ["function draw(s: Shape) { const n = CHAIN; }", "draw"],
  ["const draw = (s: Shape) => CHAIN;", "draw"],
  ["class Pen { draw(all: Shape[]) { return all.map((s) => CHAIN); } }", "Pen.draw"],
  ["class Pen { draw = (s: Shape) => CHAIN; }", "Pen.draw"],
  ["class Pen { constructor(s: Shape) { CHAIN; } }", "Pen.constructor"],
  ["declare const s: Shape; const size = CHAIN;", "size"],
  ["declare const s: Shape; console.log(CHAIN);", "(top level)"],
])("names the site in %s", (source, name) => {
  const chain = "s instanceof A ? 1 : s instanceof B ? 2 : 0";
  expect(hierarchiesOf(CLASSES + source.replace("CHAIN", chain))[0]?.sites[0]?.name).toBe(name);
});
