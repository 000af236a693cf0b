import { describe, expect, test } from "vitest";
import rule from "../../rules/exhaustive-dispatch/index.js";
import { PARCELS, PAYMENTS } from "../support/hierarchies.js";
import { applyFix, expectReports, lint } from "../support/lint.js";
import { asFiles, type Files, run } from "../support/project.js";

const REPORT = " // report";
const SIGNAL = 'type Signal = { type: "start" } | { type: "stop" } | { type: "pause" };';
const HELPERS = "function fail(): never { throw new Error(); }";
const acts = (mark = "") => `
  if (p instanceof Letter) console.log(1);${mark}
  else if (p instanceof Box) console.log(2);
  else if (p instanceof Pallet) console.log(3);`;
const returns = (mark = "") => `
  if (p instanceof Letter) return 1;${mark}
  if (p instanceof Box) return 2;
  if (p instanceof Pallet) return 3;`;
const inFunction = (body: string) => `${PARCELS}${HELPERS} function f(p: Parcel) {${body} }`;

test.each(
  Object.entries({
    nothing: acts(REPORT),
    "nothing, with more work after": `${acts(REPORT)} console.log("done");`,
    "an empty else": `${acts(REPORT)} else {}`,
    "an implicit return": returns(REPORT),
    "a throw after a log": `${returns(REPORT)} console.log(p); throw new Error();`,
    "a call that never returns": `${returns(REPORT)} fail();`,
    "a returned one": `${returns(REPORT)} return fail();`,
    "a throw after the enclosing block": `if (p.weight) {${returns(REPORT)} } throw new Error();`,
    "a ternary's failure": `return p instanceof Letter ? 1 // report
      : p instanceof Box ? 2 : p instanceof Pallet ? 3 : fail();`,
    "a switch on the constructor": `switch (p.constructor) { // report
      case Letter: case Box: return 1; case Pallet: return 2; default: throw new Error(); }`,
  }),
)("reports a variant that falls to %s", (_, body) => {
  expect(expectReports(rule, inFunction(body))[0]?.message).toContain("No branch handles `Tube`,");
});

test.each(
  Object.entries({
    "code after branches that leave": `${returns()} return 0;`,
    "code after the enclosing block": `if (p.weight) {${returns()} } return 0;`,
    "a fallback that only sometimes throws": `${returns()} if (p.weight) return 0; throw new Error();`,
    "an initial value": `let n = 0;
      if (p instanceof Letter) n = 1; else if (p instanceof Box) n = 2; else if (p instanceof Pallet) n = 3;
      return n;`,
    "an explained else": `${acts()} else { /* Tubes need nothing. */ }`,
    "a chain of rejections": returns().replaceAll("return", "throw"),
    "an earlier exit": `if (p instanceof Tube) return; console.log(0);${acts()}`,
    "an enclosing test": `if (!(p instanceof Tube)) {${acts()} }`,
    "a later test": `${acts()} console.log(0); if (p instanceof Tube) console.log(4);`,
    "a guarded branch": `${acts()} else if (p instanceof Tube && p.length > 1) console.log(4);`,
    "a negated last test": `${acts()} else if (!(p instanceof Box)) console.log(4);`,
  }),
)("leaves alone %s", (_, body) => {
  expectReports(rule, inFunction(body));
});

describe("the variants", () => {
  const COMPLETE = `function f(p: Parcel) {${acts()} else if (p instanceof Tube) console.log(4); }`;

  test("leave out classes that the dispatch could not name, and test doubles", () => {
    expectReports(rule, {
      "main.ts": `${PARCELS}${COMPLETE}
        const odd = new (class extends Parcel {})();
        function make() { class Local extends Parcel {} return new Local(); }`,
      "main.test.ts": 'import { Parcel } from "./main.js"; class Fake extends Parcel {}',
    });
  });

  test("include a concrete root only if something instantiates it", () => {
    const code = PARCELS.replace("abstract ", "") + COMPLETE;
    expectReports(rule, code);
    expect(lint(rule, `${code} new Parcel();`)[0]?.message).toContain("handles `Parcel`,");
  });

  test("include subclasses under a constructor test, and else go by their base", () => {
    const exact = `${PARCELS} class Crate extends Box {}${COMPLETE.replaceAll(" instanceof", ".constructor ===")}`;
    expect(lint(rule, exact)[0]?.message).toContain("handles `Crate`,");
    const below = `${inFunction(acts(REPORT))} class Roll extends Tube {}`;
    expect(expectReports(rule, below)[0]?.message).toContain("handles `Tube`,");
  });

  test("of a union go by their tag, and a switch on it is another rule's", () => {
    const [report] = expectReports(
      rule,
      `${SIGNAL} function f(s: Signal) {
        if (s.type === "start") console.log(1); // report
        else if (s.type === "stop") console.log(2);
      }
      function g(s: Signal) { switch (s.type) { case "start": return 1; case "stop": return 2; } }`,
    );
    expect(report?.message).toContain('`{ type: "pause" }`');
  });

  test.each(["Parcel", "Tube"])("leave out what allow names: %s", (name) => {
    expectReports(rule, inFunction(acts()), { options: { allow: [name] } });
  });
});

describe("adding the missing branches", () => {
  function added(sources: Files | string) {
    const files = asFiles(sources);
    const [report] = lint(rule, files);
    expect(report).toBeDefined();
    const fix = report?.suggestions?.find(({ messageId }) => messageId === "addBranches")?.fix;
    return fix && { ...files, "main.ts": applyFix(files["main.ts"] ?? "", fix) };
  }

  function expectAdded(sources: Files | string, text: string, thrown: string) {
    const files = added(sources) ?? {};
    expect(files["main.ts"]).toContain(text);
    expect(run(files)).toEqual(["2", `Uncaught Error: Not implemented: ${thrown}`]);
    expect(lint(rule, files)).toEqual([]);
  }

  const USE = "\nf(new Box()); f(new Tube());";
  const PAY = "\nf(new Transfer()); f(new Voucher());";

  test.each([
    [acts(), '\n  else if (p instanceof Tube) throw new Error("Not implemented: Tube");'],
    [
      `\n  if (p instanceof Letter || p instanceof Pallet) {\n    console.log(1);\n  } else if (p instanceof Box) {\n    console.log(2);\n  } else {\n    fail();\n  }`,
      '} else if (p instanceof Tube) {\n    throw new Error("Not implemented: Tube");\n  } else {',
    ],
    [
      `${returns().replaceAll(/return (\d)/g, "return console.log($1)")} // last\n  fail();`,
      "// last\n  if (p instanceof Tube) throw",
    ],
    [
      `\n  switch (true) {\n    case p instanceof Letter:\n    case p instanceof Pallet:\n      break;\n    case p instanceof Box:\n      console.log(2);\n  }`,
      "      break;\n    case p instanceof Tube:\n      throw",
    ],
    [
      `switch (p.constructor.name) { case "Letter": case "Pallet": break; case "Box": console.log(2); break; default: fail(); }`,
      'case "Tube": throw',
    ],
  ])("follows the spelling of %s", (body, text) => {
    expectAdded(inFunction(body) + USE, text, "Tube");
  });

  test("writes an enum's member, and a called tag", () => {
    const chain = (read: string, a: string, b: string) => `${PAYMENTS} function f(p: Payment) {
      if (${read} === ${a}) console.log(1); else if (${read} === ${b}) console.log(2); }${PAY}`;
    expectAdded(
      chain("p.kind", "Kind.Card", "Kind.Transfer"),
      "p.kind === Kind.Voucher",
      "Voucher",
    );
    expectAdded(chain("p.type()", '"card"', '"transfer"'), 'p.type() === "voucher"', "Voucher");
  });

  test("keeps a fallback compiling once its subject is never", () => {
    const code = `${SIGNAL} function f(s: Signal) {
      if (s.type === "start") console.log(1);
      else if (s.type === "stop") console.log(2);
      else throw new Error(s.type);
    } f({ type: "stop" }); f({ type: "pause" });`;
    expectAdded(code, "(s as Signal).type", "{ type: pause }");
  });

  test("imports the class, in the file's style", () => {
    const main = `import { Box, Letter, Pallet, type Parcel } from './parcels.js'
import { tube } from './make.js'
function f(p: Parcel) {${acts().replaceAll(";", "")}
}
f(new Box())
f(tube)
`.replaceAll("\n", "\r\n");
    const make = 'import { Tube } from "./parcels.js"; export const tube = new Tube();';
    const files = { "parcels.ts": PARCELS, "make.ts": make, "main.ts": main };
    expectAdded(files, "type Parcel, Tube } from './parcels.js'\r\n", "Tube");
    expectAdded(
      files,
      "\r\n  else if (p instanceof Tube) throw new Error('Not implemented: Tube')\r\n}",
      "Tube",
    );
  });

  test("is withheld for a class that is not exported, or whose import would close a cycle", () => {
    const main = inFunction(acts()).replace(/^export class Tube.*$/m, "");
    const tube = 'import { Parcel } from "./main.js"; export class Tube extends Parcel {}';
    expect(added({ "main.ts": main, "tube.ts": tube })).toBeUndefined();
    expect(added({ "main.ts": main, "tube.ts": tube.replace("export ", "") })).toBeUndefined();
  });
});

test("suggests a match that behaves as before", () => {
  const code = `${SIGNAL} function f(s: Signal) {
    if (s.type === "start") console.log(1);
    else if (s.type === "stop") console.log(2);
  } f({ type: "stop" }); f({ type: "pause" });`;
  const match = lint(rule, code)[0]?.suggestions?.find(
    ({ messageId }) => messageId === "applyRemedy",
  );
  const result = applyFix(code, match?.fix);
  expect(result).toContain("switch (s.type)");
  expect(run(result)).toEqual(run(code));
});

test("a rejected promise is no working fallback", () => {
  expectReports(rule, inFunction(`${returns(REPORT)} return Promise.reject(new Error());`));
});

test("a variant that a filter keeps out of the loop needs no branch", () => {
  const loop = (test: string, mark?: string) =>
    `${PARCELS} function f(all: Parcel[]) { for (const p of all.filter((each) => ${test})) {${acts(mark)} } }`;
  expectReports(
    rule,
    loop("each instanceof Letter || each instanceof Box || each instanceof Pallet"),
  );
  expectReports(rule, loop("all.indexOf(each) > 0", REPORT));
});

test.each([
  ["all that the function does", "else if (pet instanceof Hen) log(pet.d);", " // report"],
  ["an extra step", "else if (pet instanceof Hen) log(pet.d); log(pet.name);", ""],
  ["two branches that pick", "", ""],
])("with evidence, a gap in %s", (_, rest, mark) => {
  const code = `abstract class Pet { name = ""; }
    class Cat extends Pet { a = 1; } class Dog extends Pet { b = 1; } class Eel extends Pet { c = 1; }
    ${rest && "class Hen extends Pet { d = 1; }"}
    declare function log(value: unknown): void;
    export function feed(pet: Pet): void {
      if (pet instanceof Cat) log(pet.a);${mark}
      else if (pet instanceof Dog) log(pet.b);
      ${rest}
    }`;
  expectReports(rule, code, { options: { evidence: true } });
  expect(lint(rule, code)).toHaveLength(1);
});

test.each([
  ["number | undefined", "pet.a", " // report"],
  ["void", "console.log(pet.a)", ""],
])("with evidence, two branches of a function that returns %s", (type, result, mark) => {
  const code = `abstract class Pet { a = 0; }
    class Cat extends Pet { b = 1; } class Dog extends Pet { c = 1; } class Eel extends Pet { d = 1; }
    export function feed(pet: Pet): ${type} {
      if (pet instanceof Cat) return ${result};${mark}
      if (pet instanceof Dog) return ${result.replace(".a", ".c")};
    }`;
  expectReports(rule, code, { options: { evidence: true } });
});

const KEYS = `abstract class Key { abstract accept<R>(visitor: KeyVisitor<R>): R; }
interface KeyVisitor<R> { visitKey(key: Key): R; visitFlat?(flat: Flat): R; visitRound?(round: Round): R; visitCard?(card: Card): R; }
class Flat extends Key { readonly kind = "flat"; accept<R>(v: KeyVisitor<R>): R { return v.visitKey(this); } }
class Round extends Key { readonly kind = "round"; accept<R>(v: KeyVisitor<R>): R { return v.visitKey(this); } }
class Card extends Key { readonly kind = "card"; accept<R>(v: KeyVisitor<R>): R { return v.visitKey(this); } }
class Spare extends Flat {}
declare const key: Key;
`;

test.each([
  "key.accept({ visitFlat: () => 1, visitRound: () => 2,\nvisitKey: () => { throw new Error(); } }); // report",
  "key.accept({ visitFlat() {}, visitRound() {},\nvisitKey: () => undefined }); // report",
  "class V { visitFlat(_: Flat) {} visitRound(_: Round) {}\nvisitKey(_: Key) { throw new Error(); } } // report",
  "key.accept({ visitFlat: () => 1, visitRound: () => 2, visitKey: () => 0 });",
  "const n = key.accept({ visitFlat: () => 1, visitRound: () => 2, visitKey: () => undefined });",
  "key.accept({ visitFlat: () => 1, visitKey: () => { throw new Error(); } });",
  "key.accept({ visitFlat() {}, visitRound() {}, visitCard() {}, visitKey() { throw new Error(); } });",
])("reads the visitor %s", (code) => {
  for (const { message } of expectReports(rule, KEYS + code))
    expect(message).toContain("for `Card`,");
});

test.each([
  ["Flat | Round", "throw new Error();", " // report"],
  ["Flat | Round", "typed satisfies never;", " // report"],
  ["Flat | Round | Card", "throw new Error();", " // report"],
  ["Flat | Round", "console.log(0);", ""],
])("reads a cast to %s with the default `%s`", (union, fallback, mark) => {
  const messages = expectReports(
    rule,
    `${KEYS}const typed = key as ${union};${mark}
switch (typed.kind) { case "flat": console.log(1); break; case "round": console.log(2); break; default: ${fallback} }`,
  );
  for (const { message } of messages) expect(message).toContain("`Card`,");
});

test("a class that a negated test lets through is not missing", () => {
  expectReports(
    rule,
    `abstract class Mark { id = 0; }
    class Dot extends Mark { a = 1; } class Dash extends Mark { b = 1; }
    class Ring extends Mark { c = 1; } class Star extends Mark { d = 1; }
    export function check(mark: Mark): void {
      if (mark instanceof Dash) console.log(mark.b);
      else if (mark instanceof Ring) console.log(mark.c);
      else if (!(mark instanceof Dot)) console.log("other");
    }`,
  );
});

test.each([
  ['"up" | "down" | "left"', " // report"],
  ['"up" | "down"', ""],
  ["string", ""],
])("a cast of %s to never", (type, mark) => {
  expectReports(
    rule,
    `declare function done(value: never): void;
    export function f(way: ${type}) {
      switch (way) {${mark}
        case "up": return 1;
        case "down": return 2;
        default: done(way as never);
      }
    }
    export function g(way: ${type}) {
      if (way === "up") console.log(1);${mark}
      else if (way === "down") console.log(2);
      else { done(way as never); }
    }`,
  );
});

test.each([
  ["byClass.get(mark.constructor)!", " // report"],
  ["byKind[mark.kind]!()", " // report"],
  ["byClass.get(mark.constructor) ?? 0", ""],
  ["byKind[mark.kind]?.()", ""],
  ["byClass.has(mark.constructor) && byClass.get(mark.constructor)!", ""],
  ["(byClass.set(Ring, 3), byClass.get(mark.constructor)!)", ""],
])("a table that is read as %s", (lookup, mark) => {
  expectReports(
    rule,
    `class Dot { readonly kind = "dot"; } class Dash { readonly kind = "dash"; } class Ring { readonly kind = "ring"; }
    const byClass = new Map<Function, number>([[Dot, 1], [Dash, 2]]);
    const byKind: Record<string, () => number> = { dot: () => 1, dash: () => 2 };
    export const f = (mark: Dot | Dash | Ring) => ${lookup};${mark}`,
  );
});

test("a table whose keys are unique symbols", () => {
  expectReports(
    rule,
    `const A = Symbol(), B = Symbol(), C = Symbol();
    type Mark = { kind: typeof A } | { kind: typeof B } | { kind: typeof C };
    const sizes: Record<symbol, number> = { [A]: 1, [B]: 2 };
    export const f = (mark: Mark) => sizes[mark.kind]!; // report`,
  );
});

test("a `never` check after the dispatch, and a handler that is called from a constant", () => {
  expectReports(
    rule,
    `type Tide = "ebb" | "flood" | "slack";
    declare function assertNever(value: never): never;
    export function height(tide: Tide): number {
      switch (tide) { // report
        case "ebb": return 1;
        case "flood": return 2;
      }
      return assertNever(tide as never);
    }
    export function depth(tide: Tide): number {
      if (tide === "ebb") return 1; // report
      if (tide === "flood") return 2;
      return assertNever(tide as never);
    }
    const gauges: Record<string, () => number> = { ebb: () => 1, flood: () => 2 };
    export function read(tide: Tide): number {
      const gauge = gauges[tide]; // report
      return gauge();
    }
    export function tryRead(tide: Tide): number {
      const gauge = gauges[tide];
      return gauge ? gauge() : 0;
    }`,
  );
});

test("an interface that extends a handled class is no variant of its own", () => {
  expectReports(
    rule,
    `export class Key { code = 1; } export class Action { name = ""; } export class Menu extends Action { depth = 1; }
    export interface AddedMenu extends Menu { isAdded?: boolean }
    export function f(value: Key | Action): number {
      if (value instanceof Key) return value.code;
      if (value instanceof Action) return value.name.length;
      throw new Error();
    }`,
  );
});

test("a cast to never that feeds a table of handlers turns off no check", () => {
  expectReports(
    rule,
    `type Way = "up" | "down" | "left";
    declare const moves: { [Key in Way]: (way: Key) => void };
    export function f(way: Way) {
      if (way === "up") console.log(1);
      else { moves[way](way as never); }
    }`,
  );
});
