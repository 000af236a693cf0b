import { describe, expect, test } from "vitest";
import exhaustiveDispatch from "../../../rules/exhaustive-dispatch/index.js";
import noInstanceofChain from "../../../rules/no-instanceof-chain.js";
import noTypeTagSwitch from "../../../rules/no-type-tag-switch/index.js";
import noUnreachableTypeTest from "../../../rules/no-unreachable-type-test/index.js";
import { TARGETS } from "../../../src/refactorings/targets.js";
import { expectReports } from "../../support/lint.js";
import { refusal, rewrite } from "../../support/rewrite.js";

const FRUIT = `abstract class Fruit { constructor(readonly sort: string) {} eat(): void {} }
class Fig extends Fruit { seeds = 900; constructor() { super("fig"); } }
class Plum extends Fruit { stones = 1; constructor() { super("plum"); } }
class Pear extends Fruit { pips = 5; constructor() { super("pear"); } }
`;
const guards = (body: (name: string) => string) =>
  ["Fig", "Plum", "Pear"]
    .map((name) => `function is${name}(f: Fruit): f is ${name} { ${body(name)} }`)
    .join("\n");
const chain = (mark: string, rest = "return 0;") => `
function count(fruit: Fruit): number {
  if (isFig(fruit)) return fruit.seeds; // ${mark}
  if (isPlum(fruit)) return fruit.stones;
  if (isPear(fruit)) return fruit.pips;
  ${rest}
}
console.log([new Fig(), new Plum(), new Pear()].map(count));`;

describe.each([
  ["const has = (x: Fruit | null, s: string) => x?.sort === s;", 'has(f, "$")'],
  [
    "const has = (s: string, x: Fruit) => s === x.sort; const is = (x: Fruit, s: string) => has(s, x);",
    'is(f, "$")',
  ],
  ["function sortOf(x: Fruit) { return x.sort; }", 'sortOf(f) === "$"'],
  ['const sortOf = (x?: Fruit) => (x ? x.sort : "");', 'sortOf(f) === "$"'],
])("a guard that reads the tag through %s", (helper, test_) => {
  const code =
    FRUIT + helper + guards((name) => `return ${test_.replace("$", name.toLowerCase())};`);
  test("is a test of that tag", () => void expectReports(noTypeTagSwitch, code + chain("report")));
  test.each(TARGETS)(
    "can become a %s",
    (target) => void rewrite(code + chain("here"), target, { verified: true }),
  );
});

describe("a guard whose body cannot be read", () => {
  const code =
    FRUIT +
    guards((name) => `const found = new Set(["${name.toLowerCase()}"]); return found.has(f.sort);`);

  test("tests for what it declares", () => {
    expectReports(noInstanceofChain, code + chain("report"));
    const more = 'class Date_ extends Fruit { constructor() { super("date"); } }';
    expectReports(exhaustiveDispatch, code + more + chain("report", "throw new Error();"));
    expectReports(exhaustiveDispatch, code + chain("complete", "throw new Error();"));
  });

  test("proves nothing", () => {
    expectReports(
      noUnreachableTypeTest,
      `${code}
      export const f = (fruit: Fruit) => (isFig(fruit) ? 1 : (fruit as Fruit) instanceof Fig ? 2 : 3);`,
    );
    expect(refusal(code + chain("here"), "method").code).toBe("undecidable-test");
  });

  test("picks a member out of a union", () => {
    expectReports(
      exhaustiveDispatch,
      `
      type On = { state: "on" }; type Off = { state: "off" }; type Lamp = On | Off | { state: "broken" };
      declare const isOn: (lamp: unknown) => lamp is On;
      declare function isOff(lamp: Lamp): lamp is Off;
      export function watts(lamp: Lamp): number {
        if (isOn(lamp)) return 60; // report
        if (isOff(lamp)) return 0;
        throw new Error();
      }`,
    );
  });
});

describe("unique symbols", () => {
  const code = (mark: string) => `const FIG = Symbol(), PLUM = Symbol(), PEAR = Symbol();
    abstract class Fruit { abstract readonly sort: symbol; eat(): void {} }
    class Fig extends Fruit { readonly sort = FIG; }
    class Plum extends Fruit { readonly sort: typeof PLUM = PLUM; }
    class Pear extends Fruit { get sort() { return PEAR; } }
    function count(fruit: Fruit): number {
      switch (fruit.sort) { // ${mark}
        case FIG: return 900;
        case PLUM: return 1;
        case PEAR: return 5;
        default: return 0;
      }
    }
    console.log([new Fig(), new Plum(), new Pear()].map(count));`;
  test("are tags", () => void expectReports(noTypeTagSwitch, code("report")));
  test.each(TARGETS)(
    "can become a %s",
    (target) => void rewrite(code("here"), target, { verified: true }),
  );
});

test.each([
  ["", "no tag"],
  ["readonly", "report"],
])("a flag declared `%s ripe` is: %s", (modifier, mark) => {
  expectReports(
    noTypeTagSwitch,
    `
    abstract class Fruit { abstract ${modifier} ripe: boolean; }
    class Fig extends Fruit { ${modifier} ripe: boolean = true; seeds = 1; }
    class Plum extends Fruit { ${modifier} ripe: boolean = false; stones = 1; }
    export function count(fruit: Fruit): number {
      if (fruit.ripe === true) return (fruit as Fig).seeds; // ${mark}
      if (fruit.ripe === false) return (fruit as Plum).stones;
      return 0;
    }`,
  );
});
