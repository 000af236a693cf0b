import { describe, expect, it } from "vitest";
import { buildErrors, enterProject, polymorph, read, snapshot, tsconfig } from "./support.js";

const FUEL = `export class Fuel { litres = 1; }
export class Diesel extends Fuel { cetane = 50; }
export class Petrol extends Fuel { octane = 95; }
`;
const TANK = `import type { Fuel } from "./fuel.js";
export class Tank {
  protected held: Fuel | undefined;
  fill(fuel: Fuel): void { this.held = fuel; }
}
export const spare = new Tank();
`;
const LORRY = `import type { Diesel } from "./fuel.js";
import { Tank } from "./tank.js";
export class LorryTank extends Tank {
  grade(): number | undefined { return (this.held as Diesel | undefined)?.cetane; }
}
`;
const NO_UNUSED = { "tsconfig.json": tsconfig({ noUnusedLocals: true, noEmit: true }) };

interface Case {
  files: Record<string, string>;
  place: string;
  /** What some files hold afterwards. */
  holds: Record<string, string>;
}

const CASES: Record<string, Case> = {
  "no-narrowed-override": {
    files: {
      "src/fuel.ts": FUEL,
      "src/tank.ts": TANK,
      "src/lorry.ts": LORRY.replace(
        /grade.*/,
        "override fill(fuel: Diesel): void { void fuel.litres; }",
      ),
      "src/big.ts": `import type { Diesel } from "./fuel.js";
import { LorryTank } from "./lorry.js";
export class BigTank extends LorryTank { override fill(fuel: Diesel): void { super.fill(fuel); } }
`,
    },
    place: "src/lorry.ts:4",
    holds: {
      "src/lorry.ts": 'import type { Fuel } from "./fuel.js";',
      "src/big.ts": "fill(fuel: Fuel)",
    },
  },
  "no-unchecked-downcast": {
    files: { "src/fuel.ts": FUEL, "src/tank.ts": TANK, "src/lorry.ts": LORRY },
    place: "src/lorry.ts:4",
    holds: {
      "src/tank.ts": "class Tank<T extends Fuel = Fuel>",
      "src/lorry.ts": "this.held?.cetane",
    },
  },
  "no-redundant-dispatch": {
    files: {
      "src/pet.ts": `export abstract class Pet { name = ""; }
export class Cat extends Pet { lives = 9; speak(): string { return "mew"; } }
export class Dog extends Pet { tricks = 2; speak(): string { return "woof"; } }
`,
      "src/say.ts": `import { Cat, Dog, type Pet } from "./pet.js";
export function say(pet: Pet): string {
  if (pet instanceof Cat) return pet.speak();
  if (pet instanceof Dog) return pet.speak();
  throw new Error("unknown pet");
}
`,
    },
    place: "src/say.ts:3",
    holds: { "src/pet.ts": "abstract speak(): string;", "src/say.ts": "import type { Pet }" },
  },
  "prefer-abstract-method": {
    files: {
      "src/todo.ts": "export class Todo extends Error {}\n",
      "src/codec.ts": `import { Todo } from "./todo.js";
export class Codec { encode(): string { throw new Todo(); } }
export const names = [Codec].map(({ name }) => name);
`,
      "src/hex.ts": `import { Codec } from "./codec.js";
export class Hex extends Codec { override encode(): string { return "ff"; } }
`,
    },
    place: "src/codec.ts:2",
    holds: { "src/codec.ts": "export abstract class Codec { abstract encode(): string; }" },
  },
  "no-marker-base": {
    files: {
      "src/outcome.ts": "export interface Outcome {}\n",
      "src/results.ts": `import type { Outcome } from "./outcome.js";
export class Won implements Outcome { prize = 1; }
export class Lost implements Outcome { debt = 1; }
export const worth = (outcome: Outcome) => outcome instanceof Won ? outcome.prize : outcome instanceof Lost ? -outcome.debt : 0;
`,
    },
    place: "src/outcome.ts:1",
    holds: {
      "src/outcome.ts": "export type Outcome = Won | Lost;",
      "src/results.ts": "class Won {",
    },
  },
};

describe.each(Object.entries(CASES))("the fix of %s", (rule, { files, place, holds }) => {
  it("is what the message's command gives, and `refactor` with no --to", async () => {
    enterProject({ ...NO_UNUSED, ...files });
    const results = JSON.parse(
      (await polymorph("check", "--strict", "--format", "json")).stdout,
    ) as {
      messages: { ruleId: string; message: string }[];
    }[];
    const found = results
      .flatMap(({ messages }) => messages)
      .find(({ ruleId }) => ruleId.endsWith(rule));
    const [, command = ""] = /`npx polymorph (refactor .*?)`/.exec(found?.message ?? "") ?? [];
    expect(command, found?.message).toContain(place);
    const printed = await polymorph(...command.split(" "));

    const written = await polymorph("refactor", place, "--write");
    expect(written, written.stderr).toMatchObject({ status: 0, stdout: printed.stdout });
    for (const [name, text] of Object.entries(holds)) expect(read(name)).toContain(text);
    expect(buildErrors()).toEqual([]);
  });
});

describe("a caller that passes the wrong class", () => {
  const files = {
    "src/fuel.ts": FUEL,
    "src/tank.ts": TANK,
    "src/lorry.ts": LORRY.replace("import type", "import").replace(" | undefined)?.", ")."),
    "src/main.ts": `import { Petrol } from "./fuel.js";
import { LorryTank } from "./lorry.js";
new LorryTank().fill(new Petrol());
`,
  };
  const BUG =
    "src/main.ts:3: cannot rewrite with --to type-parameter: `new LorryTank().fill(new Petrol())` gives `LorryTank` a `Petrol`, which it takes for a `Diesel`: a bug to fix first.";

  it("is shown, and nothing changes", async () => {
    enterProject(files);
    const before = snapshot();
    const { status, stderr } = await polymorph(
      "refactor",
      "src/lorry.ts:4",
      "--to",
      "type-parameter",
      "--write",
    );
    expect([status, stderr.split("\n")[0]]).toEqual([1, BUG]);
    expect(snapshot()).toEqual(before);
  });

  it("is shown too where another fix applies", async () => {
    enterProject(files);
    const { status, stdout, stderr } = await polymorph("refactor", "src/lorry.ts:4");
    expect([status, stderr.split("\n")[0]]).toEqual([0, BUG]);
    expect(stdout).toContain("instanceof Diesel");
  });
});

it("a target that does not suit the place names the one that does", async () => {
  enterProject({ "src/fuel.ts": FUEL, "src/tank.ts": TANK, "src/lorry.ts": LORRY });
  for (const target of ["pull-up", "method"]) {
    const { status, stderr } = await polymorph("refactor", "src/lorry.ts:4", "--to", target);
    expect([status, stderr.split("\n").at(-2)]).toEqual([1, "--to type-parameter would work."]);
  }
});

it("--all --to type-parameter says that it takes dispatches", async () => {
  enterProject({ "src/fuel.ts": FUEL });
  expect(await polymorph("refactor", "--all", "--to", "type-parameter")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("<file>:<line>"),
  });
});
