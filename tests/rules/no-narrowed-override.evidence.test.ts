import { expect, test } from "vitest";
import rule from "../../rules/no-narrowed-override/index.js";
import { expectReports, lint } from "../support/lint.js";

const options = { evidence: true };
const FUEL = `export class Fuel { litres = 1; }
export class Diesel extends Fuel { cetane = 51; }
export class Engine { level = 0; fill(_fuel: Fuel, _rate?: number): void {} protected burn(_fuel: Fuel): void {} }
`;
const overriding = (members: string, name = "Truck") =>
  `\nexport class ${name} extends Engine { ${members}\n}`;
const RELIES = "override fill(fuel: Diesel) { this.level += fuel.cetane; }";

test.each([
  ["The body uses it as declared on line 5", overriding(`${RELIES} // report`)],
  [
    "The call through the base on line 7 can",
    `${overriding(`${RELIES} // report`)}\nexport const top = (engine: Engine) => engine.fill(new Fuel());`,
  ],
  [
    "requires `rate`",
    overriding("override fill(_fuel: Fuel, rate: number) { this.level += rate; } // report"),
  ],
  [
    "2 other overrides do the same",
    overriding(`${RELIES} // report`) + overriding(RELIES, "Bus") + overriding(RELIES, "Van"),
  ],
  [
    "2 other members do the same",
    `export interface Pump { a(fuel: Fuel): number; b(fuel: Fuel): number; c(fuel: Fuel): number }
    export class DieselPump implements Pump {
      a(fuel: Diesel) { return fuel.cetane; } // report
      b(fuel: Diesel) { return fuel.cetane; }
      c(fuel: Diesel) { return fuel.cetane; }
    }`,
  ],
  [
    "It is assigned on line 6",
    `interface Gauge { level: number }
    export class Dial implements Gauge { get level() { return 1; } } // report
    export const reset = (gauge: Gauge) => { gauge.level = 0; };`,
  ],
])("%s", (words, code) => {
  expect(expectReports(rule, FUEL + code, { options })[0]?.message).toContain(words);
});

test.each(
  Object.entries({
    "ignores the argument": overriding("override fill(_fuel: Diesel) {}"),
    "reads only what all have": overriding(
      "override fill(fuel: Diesel) { this.level += fuel.litres; }",
    ),
    "tests it": overriding(
      "override fill(fuel: Diesel) { if (fuel instanceof Diesel) this.level += fuel.cetane; }",
    ),
    "hands it to the base": overriding(
      "override fill(fuel: Fuel, rate: number) { super.fill(fuel, rate); }",
    ),
    "is only ever passed the narrower type": `${overriding(RELIES)}\nexport const top = (engine: Engine) => engine.fill(new Diesel());`,
    "is paired with its value by a registry": `${overriding(RELIES)}
      declare const engines: Map<unknown, Engine>;
      export const top = (fuel: Fuel) => engines.get(fuel.constructor)?.fill(fuel);`,
    "gets its own handle back": `interface Db { run(work: (handle: unknown) => void): void; put(handle: unknown): void }
      export class Sql implements Db { run(work: (handle: unknown) => void) { work(1); } put(handle: number) { handle.toFixed(); } }
      export const save = (db: Db) => db.run((handle) => db.put(handle));`,
    "is protected, and never called": overriding(
      "protected override burn(fuel: Diesel) { this.level += fuel.cetane; }",
    ),
    "names the only class of an interface": `interface Key { id: number } class Fob implements Key { id = 1; range = 2; }
    export interface Lock { open(key: Key): number }
    export class Door implements Lock { open(key: Fob) { return key.range; } }`,
  }),
)("no evidence where the override %s", (_, code) => {
  expectReports(rule, FUEL + code, { options });
  expect(lint(rule, FUEL + code)).toHaveLength(1);
});

test('properties: "assigned" takes only those that are assigned through their base', () => {
  const code = `${FUEL}
    export class Tank { fuel = new Fuel(); spare = new Fuel(); empty() { this.fuel = new Fuel(); } }
    export class DieselTank extends Tank {
      override fuel = new Diesel(); // report
      override spare = new Diesel();
    }`;
  expectReports(rule, code, { options: { properties: "assigned" } });
  expect(lint(rule, code, { options: { properties: true } })).toHaveLength(2);
});

test("nobody is told to edit a library", () => {
  const files = {
    "node_modules/engines/index.d.ts":
      "export class Engine { level: number; fill(fuel: { litres: number }): void }",
    "main.ts": `import { Engine } from "engines"; interface Diesel { litres: number; cetane: number }${overriding(`${RELIES} // report`)}`,
  };
  expect(expectReports(rule, files, { options })[0]?.message).toMatch(/Accept that type\.$/);
});

test.each([
  ["this.inner.fits(size)", "box.fits(1, 2)", 1],
  ["super.fits(size)", "box.fits(1)", 0],
  ["this.inner.fits(size, 0)", "box.fits(1, 2)", 0],
  ["size > 0", "box.fits(1, 2)", 0],
])("a dropped parameter, with `%s` and `%s`", (body, call, alone) => {
  const code = `export class Box { fits(size: number, slack = 0): boolean { return size < slack; } }
    export class Crate extends Box {
      inner = new Box();
      override fits(size: number): boolean { return ${body}; }
    }
    export const f = (box: Box) => ${call};`;
  expect([
    lint(rule, code).length,
    lint(rule, code, { options: { evidence: true } }).length,
  ]).toEqual([alone, 0]);
});
