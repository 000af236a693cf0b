import ts from "typescript";
import { expect, test } from "vitest";
import { readCondition } from "../../../src/semantics/dispatch/read-condition.js";
import { findAll } from "../../../src/syntax/tree.js";
import { PARCELS, PAYMENTS } from "../../support/hierarchies.js";
import { modelOf, showCondition } from "../../support/model.js";

const GUARDS = `
  const isBox = (v: unknown): v is Box => v instanceof Box;
  function isFlat(v: Parcel): v is Letter | Tube { return v instanceof Letter || v instanceof Tube; }
  function isBig(v: Parcel): v is Box { return isBox(v) && v.volume > 9; }
  function isCard(v: Payment): v is Card { return v.kind === Kind.Card; }
  function isLong(v: Parcel): v is Tube { console.log(v); return v instanceof Tube; }
  function isLoop(v: Parcel): v is Tube { return isLoop(v); }
  let isOpen = (v: Parcel): v is Box => v instanceof Box;
  class Checks { static box(v: Parcel): v is Box { return v instanceof Box; } }
  class Tree { isLeaf(): this is Leaf { return this instanceof Leaf; } }
  class Leaf extends Tree {}
  declare function realm(): typeof globalThis;
  const Alias = Box, CARD = "card";
  namespace post { export class Sack extends Parcel {} }
  type Result = { ok: true } | { ok: false };`;

function read(condition: string, before = "") {
  const { file, hierarchy } = modelOf(`${PARCELS}${PAYMENTS}${GUARDS}
    function f(p: Parcel, m: Payment, t: Tree, r: Result) { ${before} if (${condition}); }`);
  const statement = findAll([file], ts.isIfStatement).at(-1);
  return statement && showCondition(readCondition(statement.expression, hierarchy));
}

test.each([
  ["(p as unknown)! instanceof (Box)", "Box"],
  ["p instanceof Alias", "Box"],
  ["p instanceof post.Sack", "Sack"],
  ["p instanceof Date", "Date"],
  ["p instanceof globalThis.Date", "Date"],
  ["!!(p instanceof Box)", "Box"],
  ["Box !== p.constructor", "not exactly Box"],
  ['p.constructor.name == "Box"', "exactly Box"],
  ["p.constructor.name === Box.name", "exactly Box"],
  ["m.kind === Kind.Transfer", "kind=1"],
  ['m["label"] !== `Card`', "not label=Card"],
  ["m.type() === CARD", "type=card"],
  ["r.ok", "ok=true"],
  ["r.ok === false", "ok=false"],
  ["p == null", "null/undefined"],
  ["p && p !== void 0", "(not null/undefined and not undefined)"],
  ["isBox(p)", "Box"],
  ["isFlat(p)", "(Letter or Tube)"],
  ["isBig(p)", "(Box and <isBig(p)>)"],
  ["!isCard(m)", "not kind=0"],
  ["Checks.box(p)", "Box"],
  ["t.isLeaf()", "Leaf"],
])("%s is %s", (condition, expected) => {
  expect(read(condition)).toBe(expected);
});

test.each(["isLong(p)", "isLoop(p)", "isOpen(p)"])("%s tests what it declares", (condition) => {
  expect(read(condition)).toMatch(/^(?:Tube|Box)$/);
});

test.each([
  "p instanceof Missing",
  "p instanceof realm().Date",
  "p.weight === 1",
  'p.constructor.name === "Missing"',
  "m.kind === m.kind",
])("%s tests no type", (condition) => {
  expect(read(condition)).toBe(`<${condition}>`);
});

test("a constant stands for the tag or constructor that it holds", () => {
  expect(read("k === Kind.Card", "const k = m.kind;")).toBe("kind=0");
  expect(read("c === Box", "const { constructor: c } = p;")).toBe("exactly Box");
});

test("but not a variable, nor once the subject is another value", () => {
  expect(read("k === 0", "let k = m.kind;")).toBe("<k === 0>");
  expect(read("k === 0", "const k = m.kind; m = new Card();")).toBe("<k === 0>");
  expect(read("k === 0", "const k = m.kind; for (const m of [1])")).toBe("<k === 0>");
});
