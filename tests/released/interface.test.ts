// What version 0.1.0 gave configurations and programs. Later versions add to it, and take nothing away.
import { describe, expect, test } from "vitest";
import plugin, { configs } from "../../src/eslint/plugin.js";
import { enterProject, polymorph } from "../cli/support.js";
import { lint } from "../support/lint.js";
import released from "./rules.json" with { type: "json" };

const POTS = `export abstract class Pot { glazed = true; pour(): void {} }
export class Jug extends Pot { litres = 1; }
export class Urn extends Pot { handles = 2; }
export class Vat extends Pot { staves = 30; }
export function size(pot: Pot): number {
  if (pot instanceof Jug) return pot.litres;
  if (pot instanceof Urn) return pot.handles;
  if (pot instanceof Vat) return pot.staves;
  return 0;
}
`;

test("the exports", () => {
  expect(configs).toBe(plugin.configs);
  expect(plugin.meta).toMatchObject({ name: "eslint-plugin-polymorph", namespace: "polymorph" });
  expect(configs.recommended.name).toBe("polymorph/recommended");
  expect(configs.strict.name).toBe("polymorph/strict");
});

describe.each(Object.entries(released))("%s", (name, { preset, defaults, messageIds }) => {
  const rule = plugin.rules[name] ?? { meta: undefined };

  test("keeps its presets, options, defaults and message ids", () => {
    expect(configs.strict.rules).toHaveProperty([`polymorph/${name}`]);
    expect(`polymorph/${name}` in (configs.recommended.rules ?? {})).toBe(preset === "recommended");
    expect(rule.meta?.defaultOptions?.[0]).toMatchObject(defaults);
    expect(Object.keys(rule.meta?.messages ?? {})).toEqual(expect.arrayContaining(messageIds));
    expect(lint(rule, POTS, { options: defaults })).toEqual(lint(rule, POTS));
  });
});

test.each([
  ["check --strict --format json --project tsconfig.json src", 1],
  ["check --format json-with-metadata", 1],
  ["check --format html", 1],
  ["report src --format text --verify --project tsconfig.json", 0],
  ["report --format html --output report.html", 0],
  ["refactor src/pots.ts:6 --to method --name volume --guard --project tsconfig.json", 0],
  ["refactor src/pots.ts:7:3 --to visitor --write", 0],
  ["refactor src/pots.ts:6 --to method --name glazed", 1],
  ["refactor --all src --to match --guard --write", 0],
  ["refactor src/pots.ts:1 --to method", 2],
  ["check --unknown", 2],
])("polymorph %s exits with %i", async (command, status) => {
  enterProject({ "src/pots.ts": POTS });
  expect(await polymorph(...command.split(" "))).toMatchObject({ status });
});

test("the fields of the report", async () => {
  enterProject({ "src/pots.ts": POTS });
  const location = { file: "src/pots.ts", line: expect.any(Number), column: expect.any(Number) };
  const type = {
    id: "Pot",
    name: "Pot",
    kind: "abstract class",
    parent: null,
    isVariant: false,
    location,
  };
  const site = {
    name: "size",
    location,
    subject: "pot",
    typeTests: 3,
    fallback: "works",
    cells: { Jug: { coverage: "handled", guarded: false } },
    newSubclass: { coverage: "fallback", guarded: false },
    remedy: { target: "method", summary: expect.any(String), command: expect.any(String) },
    refusals: [],
  };
  expect(JSON.parse((await polymorph("report", "--format", "json")).stdout)).toMatchObject({
    version: 1,
    files: 1,
    hierarchies: [
      { name: "Pot", location, typeTests: 3, types: [type, {}, {}, {}], sites: [site] },
    ],
  });
});
