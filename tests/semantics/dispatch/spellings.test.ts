import { describe, expect, test } from "vitest";
import { dispatchAtLine } from "../../../src/semantics/dispatch/read-dispatch.js";
import { PARCELS } from "../../support/hierarchies.js";
import { modelOf, showDispatch } from "../../support/model.js";

/** `A`, `B` and `C` in the code stand for tests of `p`. */
function read(body: string) {
  const code = body.replaceAll(
    /\b[ABC]\b/g,
    (name) => `p instanceof ${{ A: "Letter", B: "Box", C: "Pallet" }[name]}`,
  );
  const helpers = "declare function fail(): never; declare function a(): void;";
  return modelOf(`${PARCELS}${helpers}
    function f(p: Parcel, q: Parcel, x: boolean) { for (;;) { ${code} } }`)
    .dispatches()
    .map(showDispatch);
}

describe("reads", () => {
  test.each([
    ["if (A) 1; else if (B) 2; else 3;", "Letter: 1; | Box: 2; | else: 3;"],
    ["if (A) { 1; } else { if (B) { 2; } }", "Letter: 1; | Box: 2;"],
    ["if (A) continue; if (B) break; 3; 4;", "Letter: continue; | Box: break; | then: 3; 4;"],
    ["if (A) fail(); if (B) throw 2; 3;", "Letter: fail(); | Box: throw 2; | then: 3;"],
    ["if (A) return; if (B) 2; 3;", "Letter: return; | Box: 2;"],
    [
      "if (A) return; else if (B) break; if (C) 3; else 4;",
      "Letter: return; | Box: break; | Pallet: 3; | else: 4;",
    ],
    ["if (A) 1; else if (B) return; if (C) 3;", "Letter: 1; | Box: return;"],
    [
      "if (A) 1; else { if (B) return; if (C) break; 4; } 5;",
      "Letter: 1; | Box: return; | Pallet: break; | else: 4;",
    ],
    [
      "if (A) 1; else { if (B) return; if (C) 3; 4; }",
      "Letter: 1; | Box: return; | else: if (p instanceof Pallet) 3; 4;",
    ],
    [
      "if (A) return; else { if (B) return; if (C) break; } 4;",
      "Letter: return; | Box: return; | Pallet: break; | then: 4;",
    ],
    [
      "if (A) return; if (B) return; 3; function g() {}",
      "Letter: return; | Box: return; | then: 3;",
    ],
    ["A ? 1 : (B ? 2 : 3);", "Letter: 1 | Box: 2 | else: 3"],
    ["!(A) ? (B ? 2 : 3) : 1;", "Letter: 1 | Box: 2 | else: 3"],
    ["if (!(A)) { if (B) 2; else 3; } else 1;", "Letter: 1; | Box: 2; | else: 3;"],
    ["if (!(A)) { if (p === null) 0; else if (B) 2; } else 1;", "Letter: 1; | null: 0; | Box: 2;"],
    [
      "if (A) return 1; if (!(B)) return 3; 2;",
      "Letter: return 1; | not Box: return 3; | then: 2;",
    ],
    ["if (A || B) 1; else if (x && C) 2;", "(Letter or Box): 1; | (<x> and Pallet): 2;"],
    ["if (A) 1; else if (x) 2; else if (B) 3;", "Letter: 1; | <x>: 2; | Box: 3;"],
    ["if (A) 1; else if (B) 2; else if (x) 3;", "Letter: 1; | Box: 2; | else: if (x) 3;"],
    ["if (x) 0; else if (A) 1; else if (B) 2;", "Letter: 1; | Box: 2;"],
    [
      "if (A) 1; else if (B && q instanceof Box) 2;",
      "Letter: 1; | (Box and <q instanceof Box>): 2;",
    ],
    [
      "switch (true) { case A: case B: 1; break; default: 3; break; case C: { 2; break; } }",
      "(Letter or Box): 1; | Pallet: 2; | else: 3;",
    ],
    [
      "switch (true) { case A: return; case B: continue; } 3;",
      "Letter: return; | Box: continue; | then: 3;",
    ],
    ["switch (true) { case A: return; case B: break; } 3;", "Letter: return; | Box: "],
    ["switch (true) { case A: 1; case B: 2; break; }", "Letter: 1; 2; | Box: 2;"],
    [
      "switch (p.constructor) { case Letter: 1; break; case Box: default: 2; }",
      "exactly Letter: 1; | exactly Box: 2; | else: 2;",
    ],
  ])("%s", (code, expected) => {
    expect(read(code)).toEqual([expected]);
  });
});

test.each([
  "if (A) 1; if (B) 2;",
  "if (A) a(); if (B) a();",
  "if (A) return; a(); if (B) return;",
  "if (A) { if (x) return; } if (B) return;",
  "if (A) 1; else if (q instanceof Box) 2;",
  "if (A) 1; else { if (B) 2; 3; }",
  "if (A) g(); else { if (B) return; function g() {} }",
  "if (A || B || C) 1; else 2;",
])("finds no chain in %s", (code) => {
  expect(read(code)).toEqual([]);
});

test("a chain among the arms of another is a dispatch of its own", () => {
  const code =
    "if (q instanceof Box) return; if (A) return; if (B) return; if (q instanceof Tube) return;";
  expect(read(code)).toHaveLength(2);
});

test("a chain of a thousand branches is one dispatch", () => {
  const { dispatches } = modelOf(`${PARCELS} function f(p: Parcel) {
    ${"if (p instanceof Box && p.volume) return 1;\n".repeat(1000)} }`);
  expect(dispatches().map(({ branches }) => branches.length)).toEqual([1000]);
});

test("a line finds the dispatch that starts on it, or else the innermost around it", () => {
  const { file, hierarchy } = modelOf(`function f(p: Parcel, q: Parcel) {
    if (p instanceof Letter) {
      if (q instanceof Box) 1;
      else if (q instanceof Tube) 2;
    } else if (p instanceof Box) 3;
  }${PARCELS}`);
  const subjects = [1, 2, 3, 4, 5].map((line) => dispatchAtLine(file, line, hierarchy)?.subject);
  expect(subjects.map((subject) => subject?.getText())).toEqual([undefined, "p", "q", "q", "p"]);
});
