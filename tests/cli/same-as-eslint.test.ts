import fs from "node:fs";
import parser from "@typescript-eslint/parser";
import { ESLint, type Linter } from "eslint";
import { expect, onTestFinished, test } from "vitest";
import plugin from "../../src/eslint/plugin.js";
import { joined, SAMPLES } from "../robustness/samples.js";
import { enterProject, polymorph, tsconfig } from "./support.js";

/** The results of both, with the closing advice off each message: only `check` always gives a command. */
async function lintBothWays(preset: keyof typeof plugin.configs) {
  const cwd = process.cwd();
  const parserOptions = {
    project: true,
    tsconfigRootDir: cwd,
    disallowAutomaticSingleRunInference: true,
  };
  onTestFinished(() => parser.clearCaches());
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [
      plugin.configs[preset],
      {
        languageOptions: { parser, parserOptions },
        linterOptions: { reportUnusedDisableDirectives: "off" },
      },
    ],
  });
  const flags = preset === "strict" ? ["--strict"] : [];
  const { stdout } = await polymorph("check", "--format", "json", ...flags);
  const plain = (each: Linter.LintMessage) => ({
    ...each,
    message: each.message.replace(/(?: Fix)?: `npx polymorph [^`]*`\.$/, "").replace(/\.$/, ""),
  });
  const comparable = (results: ESLint.LintResult[]) =>
    results
      .toSorted((a, b) => a.filePath.localeCompare(b.filePath))
      .map((result) => ({
        ...result,
        messages: result.messages.map(plain),
        suppressedMessages: result.suppressedMessages.map(plain),
      }));
  const expected = JSON.parse(JSON.stringify(await eslint.lintFiles("src")));
  return { actual: comparable(JSON.parse(stdout)), expected: comparable(expected) };
}

test.each(["recommended", "strict"] as const)(
  "%s gives ESLint's results, suggestions included",
  async (preset) => {
    enterProject(
      Object.fromEntries(
        Object.entries(SAMPLES).map(([name, sample]) => [`src/${name}.ts`, joined(sample)]),
      ),
    );
    // This gives ESLint's compiler the order of a union's members that 7 has.
    fs.writeFileSync("tsconfig.json", tsconfig({ stableTypeOrdering: true }));
    const { actual, expected } = await lintBothWays(preset);
    expect(actual).toEqual(expected);
    const reporting = new Set(
      actual.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)),
    );
    expect(reporting.size).toBeGreaterThanOrEqual(preset === "strict" ? 17 : 8);
  },
);

const RULE = "polymorph/no-unchecked-downcast";
const CAST = "export const litres = (pot as Jug).litres;";
const POTS = `class Pot { glazed = true; }
class Jug extends Pot { litres = 1; }
class Urn extends Pot { handles = 2; }
const pot: Pot = new Urn();
`;
const COMMENTED = [
  CAST,
  `// eslint-disable-next-line ${RULE}\n${CAST}`,
  `// eslint-disable-next-line\n${CAST}`,
  `// eslint-disable-next-line -- all of them\n${CAST}`,
  `/* eslint-disable-next-line no-var, "${RULE}" -- why\n not */\n${CAST}`,
  `// eslint-disable-next-line no-var -- not ${RULE}\n${CAST}`,
  `// eslint-disable-next-line ${RULE}\n\n${CAST}`,
  `${CAST} // eslint-disable-line ${RULE}`,
  `${CAST} /* eslint-disable-line */`,
  `/* eslint-disable */\n\n${CAST} // eslint-disable-line -- twice`,
  `/*eslint-disable\n  no-var,\n  ${RULE}\n*/\n${CAST}`,
  `/* eslint-disable ${RULE} */ /* eslint-enable no-var */ ${CAST}`,
  `/* eslint-disable */ /* eslint-enable ${RULE} */ ${CAST}`,
  `${CAST} /* eslint-disable */`,
  `// eslint-disable ${RULE}\n${CAST}`,
  `"/* eslint-disable */"; ${CAST}`,
  `/* eslint ${RULE}: off */ ${CAST}`,
  `${CAST} /* eslint "${RULE}": 1 -- for now */`,
  `/* eslint ${RULE}: ["error", { allow: ["Pot"] }] */ ${CAST}`,
  `/* eslint polymorph/prefer-precise-type: "warn" */ function f(p: Pot) { return (p as Jug).litres; } f(new Jug()); export {};`,
];

test("comments mean what they mean to ESLint", async () => {
  enterProject(
    Object.fromEntries(COMMENTED.map((text, index) => [`src/${index}.ts`, POTS + text])),
  );
  const { actual, expected } = await lintBothWays("recommended");
  expect(actual).toEqual(expected);
  expect(actual.filter(({ suppressedMessages }) => suppressedMessages.length > 0)).toHaveLength(9);
});

test.each([
  ["[7]", `7 is not "off", "warn", "error", 0, 1 or 2`],
  ["[2, { alow: [] }]", `there is no option "alow"`],
  ['[2, { allow: "Pot" }]', `"allow" cannot be "Pot"`],
  ["[2, 3]", "the options must be one object"],
])("a comment that sets a rule to %s is an error, and changes nothing", async (entry, problem) => {
  enterProject({ "src/a.ts": `/* eslint ${RULE}: ${entry} */\n${POTS}${CAST}` });
  const { actual, expected } = await lintBothWays("recommended");
  const placesOf = ([result]: typeof actual) =>
    result?.messages.map(({ line, ruleId }) => [line, ruleId]);
  expect(placesOf(actual)).toEqual(placesOf(expected));
  expect(actual[0]?.messages[0]?.message).toContain(problem);
});

test("the default format is laid out as ESLint's", async () => {
  enterProject({
    "src/a.ts": `${POTS}${CAST}\n\n\n\n\n/* eslint ${RULE}: 1 */ (pot as Jug).litres.toFixed();`,
    "src/b.ts": "const = ;",
  });
  const results = JSON.parse((await polymorph("check", "--format", "json")).stdout);
  const stylish = await new ESLint({ overrideConfigFile: true }).loadFormatter("stylish");
  const expected = await stylish.format(results, { color: false } as never);
  expect((await polymorph("check")).stdout).toBe(expected);
});

test("whether a file is a test does not depend on the current folder", async () => {
  const fake = `interface Clock { now(): number }
    export class Fake implements Clock { now(): number { throw new Error(); } }
    export const time = (new Fake() as Clock).now();`;
  enterProject({ "package.json": "{}", "src/tests/clock.ts": fake, "src/clock.ts": fake });
  const filesWithFindings = async () =>
    JSON.parse((await polymorph("check", "--format", "json")).stdout)
      .filter(({ errorCount }: ESLint.LintResult) => errorCount > 0)
      .map(({ filePath }: ESLint.LintResult) => filePath);
  const expected = [fs.realpathSync("src/clock.ts")];
  expect(await filesWithFindings()).toEqual(expected);
  process.chdir("src/tests");
  expect(await filesWithFindings()).toEqual(expected);
});
