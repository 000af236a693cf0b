import { expect, test } from "vitest";
import rule from "../../rules/no-subclass-reference/index.js";
import { expectReports, lint } from "../support/lint.js";
import { suggested } from "../support/suggestion.js";

const ticket = (members: string, mark = "") => `abstract class Ticket { id = 0; ${members} }${mark}
class Day extends Ticket { zones = 1; }
class Season extends Ticket { months = 12; }
class Annual extends Season { year = 1; }
class Other { other = 1; }
interface Zoned { zones: number }
const isDay = (t: Ticket): t is Day => t instanceof Day;`;

test.each([
  "f() { return this instanceof Day; }",
  "f() { if (!(this instanceof Annual)) return 1; }",
  "f() { return this instanceof Day || this instanceof Season; }",
  "f() { return this.constructor === Day; }",
  "f() { return Day !== this.constructor; }",
  "f() { return this.constructor.name === 'Day'; }",
  "f() { switch (this.constructor) { case Day: return 1; case Season: return 2; } }",
  "f() { return isDay(this); }",
  "f() { return (this as unknown as Day).zones; }",
  "f() { return (<Day>(<unknown>this)).zones; }",
  "f() { return this as unknown as Day | Season; }",
  "f() { const self: Ticket = this; return self instanceof Day; }",
  "f() { return [1].map(() => this instanceof Day); }",
  "get f() { return (this as Ticket) instanceof Day; }",
  "f = this instanceof Day;",
  "constructor() { if (this instanceof Day) this.id = 1; }",
  "f() { if (this instanceof Day) return (this as Day).zones; if (this instanceof Season) return 2; return 3; }",
  "isDay(): this is Day { return this instanceof Day; } f() { return this.isDay() ? 1 : 2; }",
])("reports %s once", (members) => {
  expectReports(rule, ticket(members, " // report"));
});

test.each([
  "static day(): Ticket { return new Day(); }",
  "upgrade(): Season { return new Season(); }",
  "covers(other: Ticket) { return other instanceof Day; }",
  "next?: Ticket; f() { return this.next instanceof Day && (this.next as Day); }",
  "f(other: Ticket) { return this.constructor === other.constructor || this === other; }",
  "f() { return this instanceof Ticket || this.constructor === Ticket; }",
  "f() { return this instanceof Other || (this as unknown as Zoned); }",
  "f<T extends Day>() { return this as unknown as T; }",
  "static f() { return this === Day || (this as unknown as typeof Day); }",
  "f() { return function (this: Ticket) { return this instanceof Day; }; }",
  "f() { return { g() { return this instanceof Day; } }; }",
  "f() { return this instanceof Missing; }",
])("leaves %s", (members) => {
  expectReports(rule, ticket(members));
});

test("a subclass in another file, and a class in the middle", () => {
  expectReports(rule, {
    "leaf.ts": `import { Middle } from "./main"; export default class Leaf extends Middle { n = 1; }`,
    "main.ts": `import Renamed from "./leaf";
      class Top {}
      export class Middle extends Top {
        f() { return this instanceof Renamed; } // report
        g() { return this instanceof Top; }
      }`,
  });
});

test("allow", () => {
  expectReports(rule, ticket("f() { return this instanceof Day; }"), {
    options: { allow: ["Ticket"] },
  });
});

test("the messages", () => {
  const code = ticket(
    "f() { return this instanceof Day || this instanceof Season; } g() { return this as unknown as Day; }",
  );
  expect(lint(rule, code).map(({ message }) => message)).toEqual([
    "`Ticket` tests `this` for its own subclasses `Day` and `Season`, so it has to change whenever the classes below it do. Call a method that the subclasses override instead.",
    "`Ticket` casts `this` to its own subclass `Day`, though any class that extends `Ticket` inherits this code. Call a method that the subclasses override instead.",
  ]);
});

const FARES = "console.log([new Day(), new Season(), new Annual()].map((each) => each.fare(3)));";

test.each([
  "fare(n: number): number { if (this instanceof Season) return 0; return n; }",
  "fare(n: number): number { return this instanceof Day ? n * this.zones : n; }",
  "fare(n: number): number { if (this.constructor === Season) n = 0; return n + this.id; }",
  "fare(n: number): number { if (this instanceof Day) return this.zones; if (this instanceof Season) return this.months; return n; }",
])("the suggestion moves the branches of %s into the subclasses", (members) => {
  expect(suggested(rule, ticket(members) + FARES)).toContain("override ");
});

test("where the subclass is in another file, the message gives the command", () => {
  const [report] = lint(rule, {
    "day.ts": `import { Ticket } from "./main"; export class Day extends Ticket { zones = 1; }`,
    "main.ts": `import { Day } from "./day";
      export class Ticket { fare() { return this instanceof Day ? 1 : 2; } }`,
  });
  expect(report?.message).toContain("npx polymorph refactor main.ts:2 --to method");
  expect(report?.suggestions).toBeUndefined();
});

test.each([
  ["", ""],
  ["export class Stool extends Legs {}", " // report"],
])("a layer may cast itself to the only class above it: %s", (sibling, mark) => {
  expectReports(
    rule,
    `
      abstract class Legs { whole() { return this as unknown as Chair; } }${mark}
      export class Chair extends Legs { back = 1; }
      export class Armchair extends Chair {}
      ${sibling}`,
  );
});

test.each([
  ["isDay(): this is Day { return this instanceof Day; }", ""],
  ["f() { return this instanceof Day ? 1 : 2; }", ""],
  ["f() { return this as unknown as Day; }", " // report"],
  ["f() { return this as unknown as Day | Season; }", ""],
  ["f() { return this instanceof Day ? 1 : this instanceof Season ? 2 : 3; }", " // report"],
])("with evidence: %s", (member, mark) => {
  expect(lint(rule, ticket(member))).toHaveLength(1);
  expectReports(rule, ticket(member, mark), { options: { evidence: true } });
});
