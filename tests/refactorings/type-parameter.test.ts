import { describe, expect, test } from "vitest";
import { compileErrors } from "../support/project.js";
import { attempt, refusal, rewriteText } from "../support/rewrite.js";

const VERIFIED = { verified: true };
const PEN = `class Pen {
  protected readonly animals: Animal[] = [];
  mascot: Animal = new Animal();
  add(animal: Animal): void { this.animals.push(animal); }
  first(): Animal | undefined { return this.animals[0]; }
  all(): readonly Animal[] { return this.animals; }
}`;
const CAST = "eggs() { return (this.first() as Hen | undefined)?.eggs; } // here";

function project({ pen = PEN, base = "Pen", coop = CAST, more = "" } = {}) {
  return `class Animal { legs = 2; }
class Hen extends Animal { eggs = 3; }
class Pig extends Animal { snout = 1; }
${pen}
class Coop extends ${base} {
  ${coop}
}
const coop = new Coop();
coop.add(new Hen());
console.log(coop.first(), "eggs" in coop && String(coop.eggs).length > 0);
new Pen().add(new Pig());
${more}`;
}

const rewritten = (parts: Parameters<typeof project>[0], name?: string) =>
  rewriteText(project(parts), "type-parameter", { ...VERIFIED, name });

test("the annotations that the value flows through get it, and no others", () => {
  const text = rewritten({});
  expect(text).toContain(
    PEN.replace("Pen", "Pen<T extends Animal = Animal>").replaceAll(
      /(?<=s: |l: |\): (?:readonly )?)Animal/g,
      "T",
    ),
  );
  expect(text).toContain("class Coop extends Pen<Hen> {\n  eggs() { return this.first()?.eggs; }");
  expect(compileErrors(`${text}coop.add(new Pig());`)).toHaveLength(1);
});

test("each subclass names its own, through a class in between, and a cast outside goes too", () => {
  const text = rewritten({
    more: `class Walled extends Pen { override add(animal: Animal) { super.add(animal); console.log(1); } }
class Sty extends Walled {}
export const snout = (sty: Sty) => (sty.first() as Pig).snout;
class Field extends Pen {}`,
  });
  expect(text).toContain(
    "class Walled<T extends Animal = Animal> extends Pen<T> { override add(animal: T)",
  );
  expect(text).toContain("class Sty extends Walled<Pig> {}");
  expect(text).toContain("sty.first()!.snout");
  expect(text).toContain("class Field extends Pen {}");
});

test("an override that only restated the type goes, and one that works stays", () => {
  const text = rewritten({
    coop: `override first() { return super.first() as Hen | undefined; } // here

  override add(hen: Hen): void { hen.eggs++; super.add(hen); }`,
  });
  expect(text).toContain("extends Pen<Hen> {\n  override add(hen: Hen): void { hen.eggs++;");
});

test("two members that nothing connects share it where a subclass narrows both", () => {
  const source = `class Animal { legs = 2; }
class Hen extends Animal { eggs = 3; }
interface Vet { weigh(animal: Animal): number; treat(animal: Animal): void }
class HenVet implements Vet {
  weigh(hen: Hen) { return hen.eggs; } // here
  treat(animal: Animal) { (animal as Hen).eggs++; }
}
console.log(new HenVet().weigh(new Hen()));`;
  const text = rewriteText(source, "type-parameter", VERIFIED);
  expect(text).toContain(
    "Vet<T extends Animal = Animal> { weigh(animal: T): number; treat(animal: T): void }",
  );
  expect(text).toContain("treat(animal: Hen) { animal.eggs++; }");
});

test("it comes after the base's own, under another name", () => {
  const pen = PEN.replace("Pen {", "Pen<Key = string> {\n  key?: Key;");
  expect(rewritten({ pen, base: "Pen<number>" })).toMatch(
    /Pen<Key = string, TAnimal extends Animal = Animal>[^]*Pen<number, Hen>/,
  );
  expect(rewritten({}, "Kept")).toContain("add(animal: Kept)");
});

test("an optional chain keeps its parentheses", () => {
  const pen = PEN.replace("Pen {", "Pen {\n  spare?: Animal[];");
  const coop = "eggs() { return (this.spare?.[0] as Hen).eggs; } // here";
  expect(rewritten({ pen, coop })).toContain("(this.spare?.[0])!.eggs");
});

test("an operand keeps the parentheses that its place needs", () => {
  const coop = `eggs() { return this.all().length > 5 && (this.first() || this.all()[0]) as Hen; } // here`;
  expect(rewritten({ coop })).toContain("> 5 && (this.first() || this.all()[0]); }");
});

describe("a caller that passes the wrong class is a bug found", () => {
  test.each([
    ["directly", "coop.add(new Pig());"],
    ["as the base itself", "coop.add(new Animal());"],
    ["through the base, which would compile", "const pen: Pen = coop;\npen.add(new Pig());"],
  ])("%s", (_, more) => {
    const { code, reason, node } = refusal(project({ more }), "type-parameter", VERIFIED);
    const call = more.split("\n").at(-1)?.slice(0, -1);
    expect([code, node.getText()]).toEqual(["wrong-class", call]);
    expect(reason).toContain(`\`${call}\` gives \`Coop\` a`);
  });

  test("to a constructor", () => {
    const pen = PEN.replace(
      "Pen {",
      "Pen {\n  constructor(given: Animal[] = []) { this.animals = given; }",
    );
    const { code, node } = refusal(
      project({ pen, more: "new Coop([new Pig()]);" }),
      "type-parameter",
      VERIFIED,
    );
    expect([code, node.getText()]).toEqual(["wrong-class", "new Coop([new Pig()])"]);
  });
});

test.each([
  [
    "no-type-argument",
    { coop: "", more: "coop.add(new Pig());\nexport const hen = coop.first() as Hen; // here" },
  ],
  ["does-not-compile", { more: "export const feed = (animal: Animal) => coop.add(animal);" }],
  ["no-type-argument", { coop: `${CAST}\n  snout() { return (this.first() as Pig).snout; }` }],
  ["no-type-argument", { coop: "eggs() { return (this.mascot as Hen).eggs; } // here" }],
  ["no-type-argument", { coop: "eggs(animal: Animal) { return (animal as Hen).eggs; } // here" }],
])("is refused as %s: %j", (code, parts) => {
  expect(refusal(project(parts), "type-parameter", VERIFIED).code).toBe(code);
});

test("is not recommended where a call through the base could still pass anything", () => {
  const more =
    "const fill = (pen: Pen, animal: Animal) => pen.add(animal);\nfill(coop, new Hen());";
  expect(attempt(project({ more }), "type-parameter", VERIFIED).outcome).toMatchObject({
    drawback: expect.stringContaining("goes through `Pen`"),
  });
});

test("is left to the command where nothing can type-check it", () => {
  expect(refusal(project(), "type-parameter").code).toBe("unverified");
});

test("is not recommended where it removes nothing", () => {
  const code = `class Animal { legs = 4; } class Hen extends Animal { eggs = 1; } class Cow extends Animal { milk = 1; }
abstract class Feeder { abstract feed(animal: Animal): number; }
export class HenFeeder extends Feeder {
  feed(animal: Hen) { return animal.eggs; } // here
}
export class CowFeeder extends Feeder { feed(animal: Cow) { return animal.milk; } }`;
  expect(attempt(code, "type-parameter", VERIFIED).outcome).toMatchObject({
    drawback: expect.stringContaining("remove no cast"),
  });
});
