import fs from "node:fs";
import { expect, test } from "vitest";
import { enterProject, link, type Tree } from "../cli/support.js";
import { ROOT, startServer } from "./client.js";
import { CHAIN, GAP, PROJECT, STAR_FILE } from "./fixtures.js";

const AREA = "src/area.ts";
const CONFIG = "eslint.config.mjs";

function configOf(...entries: string[]) {
  return `import polymorph from "eslint-plugin-polymorph";\nexport default [${entries.join()}];`;
}

const withRules = (rules: object) =>
  configOf("polymorph.configs.recommended", JSON.stringify({ rules }));

async function open(config: string, files: Tree = {}) {
  enterProject({ ...PROJECT, "src/star.ts": STAR_FILE, [CONFIG]: config, ...files });
  link(`${ROOT}node_modules/eslint`, "node_modules/eslint");
  link(ROOT, "node_modules/eslint-plugin-polymorph");
  const client = await startServer();
  client.open(AREA);
  return client;
}

test("it decides severities and options, and is read again when it changes", async () => {
  const client = await open(withRules({ [`polymorph/${GAP}`]: "warn" }));
  expect(await client.expectRules(AREA, GAP, CHAIN)).toMatchObject([
    { severity: 2 },
    { severity: 1 },
  ]);
  fs.writeFileSync(CONFIG, withRules({ [`polymorph/${CHAIN}`]: ["error", { minVariants: 4 }] }));
  client.saved(CONFIG);
  expect(await client.expectRules(AREA, GAP)).toMatchObject([{ severity: 1 }]);
  expect(client.shown).toEqual([]);
});

test("only the rules that it names run, under whatever name it gives the plugin", async () => {
  const entry = `{ files: ["**/*.ts"], plugins: { poly: polymorph }, rules: { "poly/${GAP}": 2 } }`;
  await (await open(configOf(entry))).expectRules(AREA, GAP);
});

test.each([
  ["ignores", configOf("polymorph.configs.recommended", `{ ignores: ["${AREA}"] }`)],
  ["gives other rules", configOf(`{ ...polymorph.configs.recommended, files: ["**/main.ts"] }`)],
])("a file that it %s has no diagnostics, and still has rewrites", async (_, config) => {
  const client = await open(config);
  await client.expectRules(AREA);
  expect(await client.rewriteAt(AREA, "instanceof", "visitor")).toBeDefined();
});

test("with noInlineConfig, comments do not count", async () => {
  const config = configOf(
    "polymorph.configs.recommended",
    "{ linterOptions: { noInlineConfig: true } }",
  );
  const client = await open(config, { [AREA]: `/* eslint-disable */\n${PROJECT[AREA]}` });
  await client.expectRules(AREA, GAP, CHAIN);
});

test("one without the plugin leaves the recommended rules on", async () => {
  const client = await open(`export default [{ files: ["**/*.ts"], rules: { eqeqeq: 2 } }];`);
  await client.expectRules(AREA, GAP, CHAIN);
});

test("so does one that fails to load, with one warning", async () => {
  const client = await open(`throw new Error("no luck");`);
  client.open("src/main.ts");
  await client.expectRules(AREA, GAP, CHAIN);
  expect(client.shown).toEqual([expect.stringMatching(/eslint.config.mjs.*recommended.*no luck/)]);
});
