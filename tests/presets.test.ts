import { describe, expect, test } from "vitest";
import plugin from "../src/eslint/plugin.js";
import { lint, lintWith } from "./support/lint.js";

const SHAPES = `
export abstract class Shape { abstract readonly kind: string; label = ""; }
export class Circle extends Shape { readonly kind = "circle"; radius = 1; }
export class Square extends Shape { readonly kind = "square"; side = 2; }
export class Line extends Shape { readonly kind = "line"; length = 3; }
`;
const DOT = `export class Dot extends Shape { readonly kind = "dot"; size = 0; }\n`;
const inShape = (members: string) => SHAPES.replace('label = "";', `label = ""; ${members}`);

/** Code that fits the outline of several rules, and those that report it. */
interface Overlap {
  fault: string;
  code: string;
  rules: string[];
}

const chain = (name: string) => `
export function ${name}(s: Shape): number {
  if (s instanceof Circle) return s.radius;
  if (s instanceof Square) return s.side;
  if (s instanceof Line) return s.length;
  return 0;
}`;

const OVERLAPS: Overlap[] = [
  {
    fault: "a class chain that misses a variant",
    code: SHAPES + DOT + chain("size").replace("return 0", "throw new Error()"),
    rules: ["no-instanceof-chain", "exhaustive-dispatch"],
  },
  {
    fault: "a tag switch that misses a variant",
    code: `${SHAPES}${DOT}
      export function corners(s: Shape): number {
        switch (s.kind) {
          case "circle": return 0;
          case "square": return 4;
          case "line": return 2;
          default: throw new Error();
        }
      }`,
    rules: ["no-type-tag-switch", "exhaustive-dispatch"],
  },
  {
    fault: "a class chain whose branches are all the same",
    code: `${SHAPES}
      export function label(s: Shape): string {
        if (s instanceof Circle) return s.label;
        else if (s instanceof Square) return s.label;
        else if (s instanceof Line) return s.label;
        else return s.label;
      }`,
    rules: ["no-redundant-dispatch"],
  },
  {
    fault: "a tag switch whose branches are all the same",
    code: `${SHAPES}
      export function label(s: Shape): string {
        switch (s.kind) {
          case "circle": return (s as Circle).label;
          case "square": return (s as Square).label;
          case "line": return (s as Line).label;
          default: return s.label;
        }
      }`,
    rules: ["no-redundant-dispatch"],
  },
  {
    fault: "a base class with a chain over its subclasses",
    code: inShape(`size(): number {
      if (this instanceof Circle) return this.radius;
      if (this instanceof Square) return this.side;
      if (this instanceof Line) return this.length;
      return 0;
    }`),
    rules: ["no-subclass-reference"],
  },
  {
    fault: "a base class with a chain that misses a subclass",
    code:
      inShape(`size(): number {
        if (this instanceof Circle) return this.radius;
        if (this instanceof Square) return this.side;
        if (this instanceof Line) return this.length;
        throw new Error();
      }`) + DOT,
    rules: ["exhaustive-dispatch", "no-subclass-reference"],
  },
  {
    fault: "a base class that switches on its tag and casts itself",
    code: inShape(`size(): number {
      switch (this.kind) {
        case "circle": return (this as unknown as Circle).radius;
        case "square": return (this as unknown as Square).side;
        default: return 0;
      }
    }`),
    rules: ["no-subclass-reference"],
  },
  {
    fault: "a base class that casts itself unchecked",
    code: inShape("size(): number { return (this as unknown as Circle).radius; }"),
    rules: ["no-subclass-reference"],
  },
  {
    fault: "a cast that its test rules out",
    code: `${SHAPES}
      export function size(s: Shape): number {
        return s.kind === "circle" ? (s as Square).side : 0;
      }`,
    rules: ["no-conflicting-cast"],
  },
  {
    fault: "a private field that is always cast",
    code: `${SHAPES}
      export class Wheel {
        private rim: Shape = new Circle();
        size(): number { return (this.rim as Circle).radius; }
      }`,
    rules: ["no-unchecked-downcast", "prefer-precise-type"],
  },
  {
    fault: "a parameter that is always cast",
    code: `${SHAPES}
      function size(s: Shape): number { return (s as Circle).radius; }
      export const sizes = [1, 2].map(() => size(new Circle()));`,
    rules: ["no-unchecked-downcast", "prefer-precise-type"],
  },
  {
    fault: "a subclass tested after its parent, with a cast behind the test",
    code: `${SHAPES} class Ring extends Circle { hole = 1; }
      export function size(s: Shape): number {
        if (s instanceof Circle) return s.radius;
        if (s instanceof Ring) return (s as Ring).hole;
        return 0;
      }`,
    rules: ["no-unreachable-type-test"],
  },
  {
    fault: "a narrowed parameter that a guard enforces",
    code: `${SHAPES}
      export class Canvas { count = 0; draw(_s: Shape): void { this.count++; } }
      export class Dial extends Canvas {
        override draw(s: Circle): void {
          if (!(s instanceof Circle)) throw new TypeError();
          super.draw(s);
        }
      }`,
    rules: ["no-narrowed-override"],
  },
  {
    fault: "an override that guards its argument and then casts it",
    code: `${SHAPES}
      export class Canvas { count = 0; draw(_s: Shape): void { this.count++; } }
      export class Dial extends Canvas {
        override draw(s: Shape): void {
          if (s.kind !== "circle") throw new TypeError();
          this.count += (s as Circle).radius;
        }
      }`,
    rules: ["no-strengthened-precondition"],
  },
  {
    fault: "a throwing stub that implements an interface",
    code: `
      interface Codec { encode(text: string): string }
      export class Base implements Codec { encode(_text: string): string { throw new Error(); } }
      export class Plain extends Base { override encode(text: string): string { return text; } }`,
    rules: ["prefer-abstract-method"],
  },
  {
    fault: "an override that only throws, whatever its narrowed argument is",
    code: `${SHAPES}
      export class Canvas { count = 0; draw(_s: Shape): void { this.count++; } }
      export class Blank extends Canvas { override draw(_s: Circle): void { throw new Error(); } }`,
    rules: ["no-refused-bequest"],
  },
  {
    fault: "a marker behind a test and a cast",
    code: `
      export interface Outcome {}
      export class Won implements Outcome { prize = 1; }
      export class Lost implements Outcome { reason = ""; }
      export const show = (o: Outcome) => (o instanceof Won ? o.prize : (o as Lost).reason);`,
    rules: ["no-marker-base"],
  },
  {
    fault: "a switch on the tag of a record with optional fields",
    code: `
      export interface Job { state: "done" | "failed" | "new"; result?: string; error?: string }
      export function show(job: Job): string {
        switch (job.state) {
          case "done": return job.result as string;
          case "failed": return job.error!;
          case "new": return "";
        }
      }`,
    rules: ["prefer-discriminated-union"],
  },
  {
    fault: "a wrapper that forwards half of its base",
    code: `
      export class Counter { private n = 0; add(): void { this.n++; } read(): number { return this.n; } }
      export class Logged extends Counter {
        constructor(private readonly inner: Counter) { super(); }
        override add(): void { this.inner.add(); }
      }`,
    rules: ["no-extend-and-wrap"],
  },
];

function speakers(preset: keyof typeof plugin.configs, code: string, file = "main.ts") {
  return lintWith([plugin.configs[preset]], { [file]: code }, { file }).map(({ ruleId }) =>
    ruleId?.replace("polymorph/", ""),
  );
}

function reportingAlone(code: string) {
  return Object.entries(plugin.rules)
    .filter(([, rule]) => lint(rule, code).length > 0)
    .map(([name]) => name)
    .toSorted();
}

const REPEATED = {
  fault: "a chain repeated in three functions",
  code: SHAPES + ["a", "b", "c"].map(chain).join(""),
  rules: ["no-instanceof-chain", "no-repeated-dispatch"],
};

describe.each([...OVERLAPS, REPEATED])("$fault", ({ code, rules }) => {
  test("is reported by these rules, alone and together", () => {
    expect(reportingAlone(code)).toEqual(rules.toSorted());
    expect([...new Set(speakers("strict", code))].toSorted()).toEqual(rules.toSorted());
  });
});

test("a rule turned down to a warning hides no other rule's error", () => {
  const code = SHAPES + DOT + chain("size").replace("return 0", "throw new Error()");
  const warn = { rules: { "polymorph/exhaustive-dispatch": "warn" as const } };
  expect(lintWith([plugin.configs.strict, warn], code)).toMatchObject([
    { ruleId: "polymorph/exhaustive-dispatch", severity: 1 },
    { ruleId: "polymorph/no-instanceof-chain", severity: 2 },
  ]);
});

test("the presets' options: properties and empty overrides in strict, and fakes in tests", () => {
  const code = `
    export class Box { item: string | number = 0; fill(): void { this.item = 1; } open(): void {} }
    export class Fake extends Box {
      override item: string = "";
      override fill(): void {}
      override open(): void { throw new Error(); }
    }
    export const unpack = (box: Box) => { box.open(); box.item = 2; };`;
  const [narrowed, refused] = ["no-narrowed-override", "no-refused-bequest"];
  expect(speakers("recommended", code)).toEqual([refused]);
  expect(speakers("strict", code)).toEqual([narrowed, refused, refused]);
  expect(speakers("recommended", code, "box.test.ts")).toEqual([]);
  expect(speakers("strict", code, "box.test.ts")).toEqual([]);
});
