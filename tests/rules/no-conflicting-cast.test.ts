import { describe, expect, test } from "vitest";
import plugin from "../../src/eslint/plugin.js";
import rule from "../../rules/no-conflicting-cast/index.js";
import { expectReportsOnLayers, LAYERS, suggested } from "../support/layers.js";
import { lint, lintWith } from "../support/lint.js";
import { run } from "../support/project.js";

test.each(
  Object.entries({
    "a sibling": `
      if (layer instanceof Raster) use(layer as unknown as Label); // report
      if (layer.kind === "vector") use(<Raster>layer); // report
      if (layer.constructor === Raster) use(layer as Photo); // report
      use(layer.kind === "label" && (layer as Vector).paths > 0); // report`,
    "the type that was excluded": `
      use(layer.kind === "label" ? 0 : (layer as Label).text); // report
      if (layer instanceof Raster) return;
      use(layer as Photo); // report
      use(layer as Vector);`,
    "only a part of the target was excluded": `
      if (layer.kind === "raster") return;
      use(layer as Raster);
      if (layer.kind === "photo") return;
      use(layer as Raster); // report
      use(layer as Raster | Label);`,
    "deeper, higher or the same": `
      if (layer instanceof Raster) use(layer as Photo, layer as Layer, layer as Raster);
      if (layer.kind === "photo") use(layer as Raster);`,
    switch: `
      switch (layer.kind) {
        case "vector": use(layer as Vector);
        case "label": use(layer as Vector, layer as Label); break;
        case "photo": use(layer as Label); break; // report
        default: use(layer as Vector); // report
      }`,
    "a discriminated union": `
      if (shape.kind === "circle") use(shape as unknown as Square); // report
      if (shape.kind !== "line") use(shape as unknown as Line); // report`,
    "an unknown value": `
      if (value instanceof Raster) use(value as unknown as Label); // report
      if (value instanceof TypeError) use(value as unknown as RangeError); // report
      if (value instanceof Error) use(value as RangeError);
      if (value instanceof Object) use(value as Label);`,
    "an interface that the class may satisfy": `
      interface Sized { dpi: number }
      if (layer instanceof Raster) use(layer as Sized);`,
    "guards, assertions and constants": `
      const isLabel = (each: Layer): each is Label => each instanceof Label;
      const isVector = layer.kind === "vector";
      if (isLabel(layer)) use(layer as unknown as Raster); // report
      if (isVector) use(layer as Raster); // report
      assert(layer.kind === "photo");
      use(layer as Label); // report`,
    "a test with a further condition": `
      if (layer.kind === "label" && flag) return;
      use(layer as Label);
      if (layer.kind === "vector" || flag) use(layer as Label);`,
    "a reassigned variable": `
      const wasLabel = layer.kind === "label";
      if (layer.kind === "label") {
        while (flag) { use(layer as Vector); layer = next(); }
      }
      if (wasLabel) use(layer as Vector);`,
    "a variable that a closure assigns": `
      const advance = () => { layer = next(); };
      if (layer.kind === "label") {
        use(layer as Vector); // report
        advance();
        use(layer as Vector);
      }`,
    "a property that a call or another name may replace": `
      if (box.layer.kind === "label") { use(); use(box.layer as Vector); }
      if (box.layer.kind === "label") { await 0; use(box.layer as Vector); }
      if (box.layer.kind === "label") { [box][0].layer = layer; use(box.layer as Vector); }
      if (box.layer.kind === "label") use(box.layer as Vector); // report
      if (box.fixed.kind === "label") { use(); use(box.fixed as Vector); }
      class Frame { readonly layer = next(); }
      const frame = new Frame();
      if (frame.layer.kind === "label") { use(); use(frame.layer as Vector); } // report
      if (next().kind === "label") use(next() as Vector);`,
    closures: `
      let later = next();
      if (layer.kind === "label") use(() => layer as Vector); // report
      if (later.kind === "label") use(() => later as Vector);
      later = next();`,
    "a write before an exception": `
      if (layer.kind !== "label") return;
      try { layer = next(); use(); return; } catch { use(layer as Vector); }`,
    "a cast in a branch that cannot run": `
      if (layer instanceof Raster) return;
      if (layer instanceof Photo) use(layer as Photo);`,
  }),
)("%s", (_, body) => {
  const head =
    "export async function f(layer: Layer, shape: Shape, value: unknown, box: { layer: Layer; readonly fixed: Layer }) {";
  expectReportsOnLayers(rule, `${head}\n${body}\n}`);
});

const inFunction = (body: string) => `${LAYERS}export function f(layer: Layer) {\n${body}\n}`;

test("the message names the test and the types", () => {
  const code = inFunction(
    `if (layer.kind === "label") return layer as Vector;\nreturn layer as Label;`,
  );
  expect(lint(rule, code).map(({ message }) => message.split(", so")[0])).toEqual([
    "After the test on line 16, `layer` is `Label` and never `Vector`",
    "After the test on line 16, `layer` is never `Label`",
  ]);
});

test("allow", () => {
  const code = inFunction(`if (layer.kind === "label") return layer as Vector;`);
  expect(lint(rule, code, { options: { allow: ["Layer"] } })).toEqual([]);
});

test("such a cast is not also an unchecked one, whether or not this rule is on", () => {
  const code = inFunction(`if (layer.kind === "label") return layer as Vector;`);
  const { strict } = plugin.configs;
  const without = { rules: { "polymorph/no-conflicting-cast": "off" as const } };
  expect(lintWith([strict], code)).toMatchObject([{ ruleId: "polymorph/no-conflicting-cast" }]);
  expect(lintWith([strict, without], code)).toEqual([]);
});

describe("casting to the tested type", () => {
  test.each([
    "return (layer as Vector).name;",
    "{ const it = layer as Vector; return it.name; }",
    "return ((each: Layer) => each.name)(layer as Vector);",
  ])("%s", (branch) => {
    const code = `${inFunction(`if (layer.kind === "label") ${branch}`)}\nconsole.log(f(Object.assign(new Label(), { name: "title" })));`;
    const result = suggested(rule, "castToTested", code);
    expect(result).toBe(code.replace("as Vector", "as Label"));
    expect(run(result ?? "")).toEqual(["title"]);
  });

  test.each([
    "return (layer as Vector).paths;",
    "{ const it = layer as Vector; return it.paths; }",
    "return ((each: Vector) => each.paths)(layer as Vector);",
    "{ type Label = 0; return (layer as Vector).name; }",
  ])("is withheld where it would not compile: %s", (branch) => {
    expect(
      suggested(rule, "castToTested", inFunction(`if (layer.kind === "label") ${branch}`)),
    ).toBeUndefined();
  });

  test("removes an import that it leaves unused", () => {
    const files = {
      "layers.ts": LAYERS,
      "main.ts": `import { Label, type Layer, type Vector } from "./layers.js";
        const f = (layer: Layer) => layer.kind === "label" && (layer as Vector).visible;
        console.log(f(new Label()));`,
    };
    const main = suggested(rule, "castToTested", files) ?? "";
    expect(run({ ...files, "main.ts": main }, { noUnusedLocals: true })).toEqual(["true"]);
  });
});
