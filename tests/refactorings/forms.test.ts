import { expect, test } from "vitest";
import { TARGETS } from "../../src/refactorings/targets.js";
import { attempt, refusal, rewriteText } from "../support/rewrite.js";
import { withShapes } from "./shapes.js";

const BRANCHES = `if (s instanceof Circle) return s.radius; // here
  if (s instanceof Square) return s.side;
  if (s instanceof Line) return s.span;`;
const f = (rest: string, branches = BRANCHES) =>
  `function f(s: Shape) {\n  ${branches}\n  ${rest}\n}`;
const COMPLETE = withShapes(f('throw new Error("unknown");'));

test("the closed method is abstract, and the throw goes", () => {
  const text = rewriteText(COMPLETE, "method");
  expect(text).toContain("abstract f(): number;");
  expect(text).not.toContain("unknown");
});

test("a base that is handed around as a constructor stays open", () => {
  const source = `${COMPLETE.replace("abstract class", "class")}const make = (c: new () => Shape) => new c();\nmake(Shape);`;
  expect(attempt(source, "method").outcome).toMatchObject({
    note: expect.stringContaining("Open, as `Shape` cannot become abstract"),
  });
  expect(refusal(source, "method", { form: "closed" }).code).toBe("wrong-form");
});

test.each(TARGETS)(
  "--closed is refused for %s with the classes that take the fallback",
  (target) => {
    const source = withShapes(f("throw new Error();", BRANCHES.replace(/\n.*Line.*/, "")), "0");
    expect(refusal(source, target, { form: "closed" }).reason).toContain(
      "`Line` takes the fallback",
    );
  },
);

test("a method of the base that is only a dispatch on itself becomes abstract", () => {
  const text = rewriteText(
    `abstract class Cup {
  /** How much it holds. */
  size(): number {
    if (this instanceof Mug) return this.mug; // here
    if (this instanceof Bowl) return this.bowl;
    throw new Error("unknown");
  }
}
class Mug extends Cup { mug = 1; }
class Bowl extends Cup { bowl = 2; }
console.log(new Mug().size(), new Bowl().size());`,
    "method",
    { verified: true },
  );
  expect(text).toContain("/** How much it holds. */\n  abstract size(): number;\n}");
});

test("a branch that all subclasses of an abstract class share is written there, once", () => {
  const source = `abstract class Pet { name = "p"; }
abstract class Bird extends Pet { wings = 2; }
class Hen extends Bird { eggs = 1; }
class Owl extends Bird { hoots = 1; }
class Cat extends Pet { lives = 9; }
function limbs(pet: Pet) {
  if (pet instanceof Hen || pet instanceof Owl) { // here
    const legs = 2;
    return legs + pet.wings;
  }
  if (pet instanceof Cat) return 4;
  return 0;
}
console.log([new Hen(), new Owl(), new Cat()].map(limbs));`;
  for (const target of TARGETS)
    expect(rewriteText(source, target).match(/const legs/g)).toHaveLength(1);
  const apart = source.replace("Owl extends Bird {", "Owl extends Pet { wings = 2;");
  expect(refusal(apart, "method").code).toBe("copies");
  expect(rewriteText(apart, "visitor")).toContain("visitHen: visitOwlOrHen,");
});

const LOOP = (head: string, lead = "") => `${withShapes("", "0")}
for (${head}) {
  const s = shapes[i];
  ${lead}
  if (s instanceof Circle) console.log(s.radius); // here
  else if (s instanceof Square) console.log(s.side);
  else console.log("other");
}`;

test.each([
  ["let i = 0; i < shapes.length; i++", "", false],
  ["let i = shapes.length - 1; i >= 0; --i", "", false],
  ["let i = 0; i <= shapes.length; i++", "", true],
  ["let i = 0; i < 4; i++", "console.log(s.id);", false],
  ["let i = 0; i < 5; i++", "console.log(i < 4 && s.id);", true],
])("in `for (%s)` after `%s`, a guard is needed: %s", (head, lead, isGuarded) => {
  expect(rewriteText(LOOP(head, lead), "method", { name: "show" }).includes("if (s) {")).toBe(
    isGuarded,
  );
});

test("a foreign value's own members are never called, and --no-guard trusts the types", () => {
  const source = withShapes(
    `${f("return -1;")}\nconsole.log(f({ f: () => 7, accept: () => 7 } as any));`,
  );
  for (const target of ["method", "visitor"] as const)
    expect(rewriteText(source, target, { verified: true })).toContain("if (s instanceof Shape)");
  expect(
    attempt(source, "method", { guard: false, verified: true }).after["main.ts"],
  ).not.toContain("instanceof");
});

test("a fallback that reads a foreign subject still compiles behind the guard", () => {
  const source = withShapes(`${f("return s.id;")}\nconsole.log(f(JSON.parse('{"id":5}')));`);
  expect(rewriteText(source, "method")).toContain("const isShape: boolean = s instanceof Shape;");
});

test("a recursive function recurses through the method, though another caller needs the guard", () => {
  const source = (inner: string) => `abstract class Tree { id = 0; }
class Leaf extends Tree { n = 1; }
class Wrap extends Tree { constructor(readonly inner: Tree) { super(); } }
function depth(tree: Tree): number {
  if (tree instanceof Leaf) return tree.n; // here
  if (tree instanceof Wrap) return 1 + depth(tree.inner);
  return 0;
}
console.log(depth(new Wrap(${inner})), depth(JSON.parse("null")));`;
  expect(rewriteText(source("new Leaf()"), "method")).toContain("1 + this.inner.depth()");
  expect(rewriteText(source('JSON.parse("1")'), "method")).toContain("1 + depth(this.inner)");
});

const TAGGED = `abstract class Job { abstract readonly kind: string; run(times: number) { return times; } }
class Build extends Job { readonly kind = "build"; target = 1; override run() { return 0; } }
class Test extends Job { readonly kind = "test"; suite = 2; }
function cost(job: Job) {
  switch (job.kind) { // here
    case "build": {
      const build = job as Build;
      return build.target + job.run(2);
    }

    case "test": return (job as Test).suite + job.run(3);
    default: return 0;
  }
}
console.log([new Build(), new Test()].map(cost));`;

test.each(TARGETS)("%s copes with an override that has fewer parameters", (target) => {
  expect(rewriteText(TAGGED, target, { verified: true })).toContain("job.run(2)");
});

test("a match keeps a switch as it is written, and drops its casts", () => {
  expect(rewriteText(TAGGED, "match")).toContain(`  const typedJob = job as AnyJob;
  switch (typedJob.kind) {
    case "build": {
      const build = typedJob;
      return build.target + job.run(2);
    }

    case "test": return typedJob.suite + job.run(3);
    default: return 0;
  }`);
});

test("new members are public, documented and without `override` where the hierarchy's are", () => {
  const source = `abstract class Cup {
  /** Its name. */
  public name() { return "cup"; }
}
class Mug extends Cup {
  /** Its name. */
  public name() { return "mug"; }
  mug = 1;
}
class Bowl extends Cup { bowl = 2; }
/** How much it holds. More text. */
function size(cup: Cup) {
  if (cup instanceof Mug) return cup.mug; // here
  if (cup instanceof Bowl) return cup.bowl;
  return 0;
}
console.log([new Mug(), new Bowl()].map(size));`;
  const text = rewriteText(source, "method", { compilerOptions: { noImplicitOverride: false } });
  expect(text).toContain("/** How much it holds. */\n  public size(): number {");
  expect(text).toContain("/** See `Cup.size`. */\n  public size(): number {");
  expect(text).not.toContain("override");
});

test("a visitor's members end as those of the project's interfaces do", () => {
  const text = rewriteText(`interface Point {\n  x: number,\n}\n${COMPLETE}`, "visitor");
  expect(text).toContain("  visitCircle(circle: Circle): R,\n");
});
