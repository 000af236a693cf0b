import parser from "@typescript-eslint/parser";
import { describe, expect, test } from "vitest";
import type { Files } from "../support/project.js";
import { CANARY } from "./canary.js";
import { damaged } from "./damage.js";
import { expectWellFormed, lintStrict, marked, reported } from "./findings.js";
import { importOf, joined, SAMPLES } from "./samples.js";

/** ESLint runs no rule on a file that its parser rejects. */
function parses(text: string) {
  try {
    parser.parseForESLint(text, { filePath: "main.ts" });
    return true;
  } catch {
    return false;
  }
}

function expectToSurvive(text: string, otherFiles: Files = {}) {
  const main = CANARY + text;
  let messages;
  try {
    messages = lintStrict({ ...otherFiles, "main.ts": main });
  } catch (cause) {
    throw new Error(`A rule threw on\n${[...Object.values(otherFiles), text].join("\n")}`, {
      cause,
    });
  }
  expect(reported(messages), text).toEqual(expect.arrayContaining(marked(CANARY)));
  expectWellFormed("main.ts", main, messages);
}

describe.each(Object.entries(SAMPLES))("%s", (_name, sample) => {
  test("damaged in the linted file", () => {
    const texts = damaged(joined(sample), parses);
    expect(texts).not.toEqual([]);
    for (const text of texts) expectToSurvive(text);
  });

  // Here nothing stands between the rules and a tree with syntax errors.
  test("damaged in a file that it imports", () => {
    const uses = importOf(sample.model, "./model.js") + sample.uses;
    for (const model of damaged(sample.model)) expectToSurvive(uses, { "model.ts": model });
  });

  test("damaged in a file that imports it", () => {
    const imports = importOf(sample.model, "./main.js");
    for (const uses of damaged(sample.uses)) {
      expectToSurvive(sample.model, { "uses.ts": imports + uses });
    }
  });
});

test.each([
  "if (p instanceof Letter) {} else if (p instanceof Crate) {} else if (p instanceof Tu) {}",
  "if (p instanceof Letter); else if (p instanceof Crate); else if (p instanceof Tube);",
  "if (p instanceof Letter) return; if (p instanceof Crate) break; if (p instanceof Tube) continue;",
  "if (p instanceof Letter) await p; else if (p instanceof Crate) super.x; else if (p instanceof Tube) this.x;",
  "if (p instanceof 1) return 1; if (p instanceof null) return 2; if (p instanceof p) return 3;",
  "if (q instanceof Letter) return 1; if (q instanceof Crate) return 2; if (q instanceof Tube) return 3;",
  "switch (true) {}",
  "switch (p.constructor) { case Letter: case Crate: case Tube: }",
  "switch (p.constructor.name) { default: case '': case Letter: case Tube.name: }",
  "switch (p.kind) { case 'a': return p as Letter; case 'b': return p as Cra; case c: }",
  "return [p as Let, p as Letter<string>, p as typeof Letter, p as Letter[][], p as const, <T>p];",
  "return p as unknown as Letter.Inner as Letter['pages'];",
  "class Box extends Letter { override pages; override weight(); get size(); }",
  "class Box extends p { override m() { throw p; } }",
  "class Box extends Parcel implements Letter, Missing, string { constructor(); }",
  "function isLetter(x): y is Letter {} if (isLetter()) return p as Crate;",
  "const isLetter = isLetter; if (isLetter) return p as Letter;",
  "const a = b, b = a; if (a) return p as Letter; if (p instanceof a) return 1;",
  "const is = (x: Parcel): x is Letter => is(x); if (is(p)) return 1; else if (is(p)) return 2;",
])("%s", (body) => {
  expectToSurvive(`${SAMPLES.parcels.model}export function f(p: Parcel) {\n  ${body}\n}\n`);
});
