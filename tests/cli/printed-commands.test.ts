import { execFileSync } from "node:child_process";
import type { ESLint } from "eslint";
import { expect, test } from "vitest";
import { joined, SAMPLES } from "../robustness/samples.js";
import { enterFolder, enterProject, polymorph, tsconfig } from "./support.js";

const POTS = `export abstract class Pot { glazed = true; }
export class Jug extends Pot { litres = 1; }
export class Urn extends Pot { handles = 2; }
export class Vat extends Pot { staves = 30; }
`;
const chain = (name: string) =>
  `export function ${name}(pot: Pot): number { if (pot instanceof Jug) return pot.litres; if (pot instanceof Urn) return pot.handles; if (pot instanceof Vat) return pot.staves; return 0; }`;

/** Runs a command as a shell would split it. */
function paste(command: string) {
  expect(command).toMatch(/^npx polymorph refactor /);
  const words = execFileSync("sh", ["-c", `printf '%s\\n' ${command}`], { encoding: "utf8" });
  return polymorph(...words.trimEnd().split("\n").slice(2));
}

async function messagesOf(...args: string[]) {
  const { stdout } = await polymorph("check", "--format", "json", ...args);
  return (JSON.parse(stdout) as ESLint.LintResult[]).flatMap(({ messages }) =>
    messages.map((each) => ({ ...each, command: /`(npx [^`]+)`/.exec(each.message)?.[1] ?? "" })),
  );
}

test.each(Object.entries(SAMPLES))(
  "in %s, each finding with a fix has a command that prints it",
  async (_, sample) => {
    enterProject({ "src/it's here.ts": joined(sample) });
    const messages = await messagesOf("--strict");
    expect(messages).not.toEqual([]);
    for (const { fix, suggestions, command, message } of messages) {
      expect(!!command, message).toBe(!!(fix ?? suggestions));
      if (command)
        expect(await paste(command)).toMatchObject({
          status: 0,
          stdout: expect.stringContaining("\n+"),
        });
    }
  },
);

test("a command names the project, and the column where a line holds two dispatches", async () => {
  enterFolder({
    "my config.json": tsconfig(),
    "src/pots.ts": `${POTS}${chain("size")} ${chain("weight")}`,
  });
  const fromCheck = (await messagesOf("--project", "my config.json")).map(({ command }) => command);
  const report = JSON.parse(
    (await polymorph("report", "--format", "json", "--project", "my config.json")).stdout,
  );
  const fromReport = report.hierarchies[0].sites.map(
    ({ remedy }: { remedy: { command: string } }) => remedy.command,
  );
  expect(fromReport).toEqual(fromCheck);
  const diffs = new Set();
  for (const command of fromCheck) diffs.add((await paste(command)).stdout);
  expect([...diffs]).toEqual([
    expect.stringContaining("switch"),
    expect.stringContaining("switch"),
  ]);
});

test.each([
  '/* eslint polymorph/no-instanceof-chain: "off" */',
  '/* eslint polymorph/no-instanceof-chain: ["error", { minVariants: 4 }] */',
  "/* eslint-disable polymorph/no-instanceof-chain */",
])("what check passes after %s, refactor --all leaves alone", async (comment) => {
  enterProject({ "src/pots.ts": `${comment}\n${POTS}${chain("size")}` });
  expect(await polymorph("check")).toMatchObject({ status: 0 });
  expect(await polymorph("refactor", "--all")).toMatchObject({ status: 0, stdout: "" });
});

test("the report says which rules report a site, and tries no fix for a suppressed one", async () => {
  enterProject({
    "src/pots.ts": `${POTS}${chain("size")}\n${chain("weight")} // eslint-disable-line`,
  });
  const { hierarchies } = JSON.parse((await polymorph("report", "--format", "json")).stdout);
  expect(hierarchies[0].sites).toMatchObject([
    { name: "size", rules: ["no-instanceof-chain"], suppressed: false, remedy: {} },
    { name: "weight", rules: [], suppressed: true, remedy: null },
  ]);
  expect((await polymorph("report")).stdout).toContain("A comment suppresses its findings");
});

test("refactor --all merges branches that are all the same, as their finding says", async () => {
  enterProject({ "src/pots.ts": POTS + chain("size").replaceAll(/return pot\.\w+/g, "return 1") });
  const { stdout, stderr } = await polymorph("refactor", "--all");
  expect(stderr).toContain("rewritten (no-redundant-dispatch): Merge the branches");
  expect(stdout).toContain("pot instanceof Jug || pot instanceof Urn || pot instanceof Vat");
});

test("without --to, refactor takes the best fix, or says that the finding has none", async () => {
  const fake =
    "interface Lid { open(): void }\nexport class Seal implements Lid { open(): void { throw new Error(); } }";
  enterProject({ "src/pots.ts": `${POTS}${chain("size")}\n${fake}` });
  expect(await polymorph("refactor", "src/pots.ts:5")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("-export function size"),
  });
  expect(await polymorph("refactor", "src/pots.ts:7")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no rewrite applies to this finding of no-refused-bequest"),
  });
  expect(await polymorph("refactor", "src/pots.ts:5", "--rule", "no-marker-base")).toMatchObject({
    status: 2,
    stderr: "error: no-marker-base finds nothing at src/pots.ts:5.\n",
  });
});
