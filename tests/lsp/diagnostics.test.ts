import fs from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { exhaustiveDispatch } from "../../rules/index.js";
import { MONOREPO, SHAPES } from "../cli/fixtures.js";
import { enterFolder, enterProject, link, tsconfig } from "../cli/support.js";
import { CAPABLE, disableWatching, eventually, startServer, uriOf } from "./client.js";
import { CHAIN, GAP, PROJECT, STAR, STAR_FILE, strictChain } from "./fixtures.js";

const AREA = "src/area.ts";

async function openArea(options?: Parameters<typeof startServer>[0]) {
  enterProject(PROJECT);
  const client = await startServer(options);
  client.open(AREA);
  await client.expectRules(AREA, CHAIN);
  return client;
}

test("a finding is underlined, and its code links to the rule's page", async () => {
  const client = await openArea();
  const [found] = await client.diagnostics(AREA);
  expect(found).toMatchObject({
    source: "polymorph",
    code: "polymorph/no-instanceof-chain",
    severity: 1,
    range: client.rangeOf(AREA, "shape instanceof Circle"),
  });
  expect(found?.message).not.toMatch(/npx|\{\{/);
  const page = fs.readFileSync(new URL(found?.codeDescription?.href ?? ""), "utf8");
  expect(page).toMatch(/^# polymorph\/no-instanceof-chain\n/);
});

test("an unsaved subclass marks the dispatch in another file, until its buffer is closed", async () => {
  const client = await openArea();
  client.open("src/shapes.ts");
  client.setText("src/shapes.ts", SHAPES + STAR);
  const [gap] = await client.expectRules(AREA, GAP, CHAIN);
  expect(gap?.relatedInformation?.map(({ location }) => client.quote(location))).toEqual([
    "src/shapes.ts: Star",
  ]);
  client.close("src/shapes.ts");
  await client.expectRules(AREA, CHAIN);
});

test("a file that has never been saved counts, and is checked", async () => {
  const client = await openArea();
  client.open("src/star.ts", STAR_FILE);
  await client.expectRules(AREA, GAP, CHAIN);
  client.open("src/new/size.ts", strictChain("size", "../shapes.js"));
  await client.expectRules("src/new/size.ts", GAP, CHAIN);
});

test("related information points at the evidence", async () => {
  enterProject({
    "src/shapes.ts": SHAPES,
    "src/radius.ts": `import type { Circle, Shape } from "./shapes.js";
export function radius(shape: Shape) { return (shape as Circle).radius; }`,
    "src/main.ts": `import { radius } from "./radius.js";
import { Square } from "./shapes.js";
radius(new Square());`,
  });
  const client = await startServer();
  client.open("src/radius.ts");
  const [cast] = await client.expectRules("src/radius.ts", "no-unchecked-downcast");
  expect(cast?.message).toContain("at src/main.ts:3");
  expect(cast?.relatedInformation?.map(({ location }) => client.quote(location))).toEqual([
    "src/main.ts: new Square()",
  ]);
});

test("closing a file clears its diagnostics", async () => {
  const client = await openArea();
  client.close(AREA);
  await eventually(() => expect(client.published.at(-1)?.diagnostics).toEqual([]));
});

test("positions count UTF-16 units, and lines as the protocol does", async () => {
  const client = await openArea();
  client.setText(AREA, PROJECT[AREA].replaceAll("\n", "\r\n").replace("if (", "/*\u2028😀*/ if ("));
  const [found] = await client.expectRules(AREA, CHAIN);
  expect(found?.range).toEqual(client.rangeOf(AREA, "shape instanceof Circle"));
});

describe.each([
  ["an editor that alone can watch", CAPABLE],
  ["an editor that does not watch", {}],
])("changes on disk, with %s", (_, capabilities) => {
  async function start() {
    if (capabilities === CAPABLE) disableWatching();
    const client = await openArea({ capabilities });
    const tell = (...names: string[]) => capabilities === CAPABLE && client.saved(...names);
    return { client, tell };
  }

  test("a file is changed", async () => {
    const { client, tell } = await start();
    fs.appendFileSync("src/shapes.ts", STAR);
    tell("src/shapes.ts");
    await client.expectRules(AREA, GAP, CHAIN);
    const watchers = JSON.stringify(client.requests).includes("didChangeWatchedFiles");
    expect(watchers).toBe(capabilities === CAPABLE);
  });

  test("a folder comes, goes and comes again", async () => {
    const { client, tell } = await start();
    for (let round = 0; round < 2; round++) {
      fs.mkdirSync("src/more");
      fs.writeFileSync("src/more/star.ts", STAR_FILE.replace("./", "../"));
      tell("src/more");
      await client.expectRules(AREA, GAP, CHAIN);
      fs.rmSync("src/more", { recursive: true });
      tell("src/more");
      await client.expectRules(AREA, CHAIN);
    }
  });

  test("the tsconfig changes, breaks and is mended", async () => {
    const { client, tell } = await start();
    fs.writeFileSync("src/star.ts", STAR_FILE);
    tell("src/star.ts");
    await client.expectRules(AREA, GAP, CHAIN);
    fs.writeFileSync("tsconfig.json", "{ nonsense");
    tell("tsconfig.json");
    await client.expectRules(AREA);
    expect(client.logged.join()).toMatch(/src\/area.ts is not checked: tsconfig.json:1/);
    fs.writeFileSync("tsconfig.json", tsconfig({}, { exclude: ["src/star.ts"] }));
    tell("tsconfig.json");
    await client.expectRules(AREA, CHAIN);
  });
});

test("a log or a build that is written all the time does not hold up the other files", async () => {
  enterProject({ ...PROJECT, "tsconfig.json": tsconfig({ outDir: "out" }) });
  const client = await startServer();
  client.open(AREA);
  await client.expectRules(AREA, CHAIN);
  const timer = setInterval(() => client.saved("server.log", "out/area.js"), 20);
  onTestFinished(() => clearInterval(timer));
  client.open("src/shapes.ts", SHAPES + STAR);
  await client.expectRules(AREA, GAP, CHAIN);
});

test("comments suppress and configure", async () => {
  const client = await openArea();
  client.replace(AREA, "  if", `  // eslint-disable-next-line polymorph/${CHAIN}\n  if`);
  await client.expectRules(AREA);
  client.setText(AREA, `/* eslint polymorph/${CHAIN}: "warn" */\n${PROJECT[AREA]}`);
  expect(await client.diagnostics(AREA)).toMatchObject([{ severity: 2 }]);
  client.replace(AREA, "warn", "loud");
  expect((await client.diagnostics(AREA))[0]?.message).toContain('"loud" is not');
});

test("a setting turns the diagnostics off and keeps the actions", async () => {
  const client = await openArea();
  client.settingsOf = () => ({ diagnostics: false });
  client.notify("workspace/didChangeConfiguration", { settings: null });
  await client.expectRules(AREA);
  const kinds = (await client.actionsAt(AREA, "instanceof")).map(({ kind }) => kind);
  expect(kinds).toEqual(expect.arrayContaining(["quickfix", "refactor.rewrite.polymorph.method"]));
});

test("an editor that cannot be asked gives the setting at the start, or later", async () => {
  enterProject(PROJECT);
  const initializationOptions = { diagnostics: false };
  const client = await startServer({ capabilities: {}, initializationOptions });
  client.open(AREA);
  await client.expectRules(AREA);
  client.notify("workspace/didChangeConfiguration", {
    settings: { polymorph: { diagnostics: true } },
  });
  await client.expectRules(AREA, CHAIN);
});

test("a syntax error pauses a file's diagnostics and actions", async () => {
  const client = await openArea();
  client.replace(AREA, "return 3", "return ((3");
  await client.expectRules(AREA);
  expect(await client.actionsAt(AREA, "instanceof")).toEqual([]);
  client.replace(AREA, "((3", "3");
  await client.expectRules(AREA, CHAIN);
  expect(client.logged).toEqual([]);
});

test("a check that throws is logged once, and the others go on", async () => {
  const spy = vi.spyOn(exhaustiveDispatch, "find").mockImplementation(() => {
    throw new Error("boom");
  });
  onTestFinished(() => spy.mockRestore());
  const client = await openArea();
  client.replace(AREA, "return 3", "return 4");
  await client.expectRules(AREA, CHAIN);
  expect(client.logged).toEqual([expect.stringMatching(/^exhaustive-dispatch failed on .*boom/)]);
});

test("of a burst of edits, only the last is checked", async () => {
  const client = await openArea();
  for (let count = 0; count < 50; count++) client.setText(AREA, PROJECT[AREA] + "\n".repeat(count));
  await client.expectRules(AREA, CHAIN);
  // A pause of the machine can split a burst.
  expect(client.published.length).toBeLessThan(10);
});

test("what is in no project is left alone", async () => {
  enterProject({ ...PROJECT, "script.ts": strictChain("loose", "./src/shapes.js") });
  const client = await startServer();
  const textDocument = { uri: "untitled:1", languageId: "typescript", version: 1, text: "" };
  client.notify("textDocument/didOpen", { textDocument });
  client.open("script.ts");
  await client.expectRules("script.ts");
  expect(await client.actionsAt("script.ts", "instanceof")).toEqual([]);
  expect(await client.lenses("script.ts")).toEqual([]);
  expect(client.logged).toEqual([expect.stringContaining("script.ts is not checked")]);
});

test("each folder has its own project and settings, and folders come and go", async () => {
  const files = { "tsconfig.json": tsconfig(), ...PROJECT };
  enterFolder(
    Object.fromEntries(
      ["a", "b", "c"].flatMap((top) =>
        Object.entries(files).map(([name, text]) => [`${top}/${name}`, text]),
      ),
    ),
  );
  const client = await startServer({ folders: ["a", "b"] });
  client.settingsOf = (uri) => ({ diagnostics: !uri.startsWith(uriOf("c")) });
  client.open(`a/${AREA}`);
  client.open(`b/${AREA}`);
  client.open("b/src/shapes.ts", SHAPES + STAR);
  await client.expectRules(`b/${AREA}`, GAP, CHAIN);
  await client.expectRules(`a/${AREA}`, CHAIN);

  const [added, removed] = ["c", "a"].map((name) => [{ name, uri: uriOf(name) }]);
  client.close(`a/${AREA}`);
  client.notify("workspace/didChangeWorkspaceFolders", { event: { added, removed } });
  client.open(`c/${AREA}`);
  await client.expectRules(`c/${AREA}`);
  client.setText("b/src/shapes.ts", SHAPES);
  await client.expectRules(`b/${AREA}`, CHAIN);
});

test("unsaved text crosses the packages of a monorepo that was never built", async () => {
  enterFolder({ ...MONOREPO, "app/src/index.ts": strictChain("area", "@geo/core") });
  const client = await startServer();
  client.open("app/src/index.ts");
  await client.expectRules("app/src/index.ts", CHAIN);
  client.open("core/src/index.ts", SHAPES + STAR);
  await client.expectRules("app/src/index.ts", GAP, CHAIN);
});

test("a folder that is opened through a link keeps the editor's spelling", async () => {
  const files = { "tsconfig.json": tsconfig(), ...PROJECT, "src/star.ts": STAR_FILE };
  enterFolder(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`real/${name}`, text])),
  );
  link("real", "my link");
  const client = await startServer({ folders: ["my link"] });
  client.open(`my link/${AREA}`);
  const [gap] = await client.expectRules(`my link/${AREA}`, GAP, CHAIN);
  expect(gap?.relatedInformation?.[0]?.location.uri).toBe(uriOf("my link/src/star.ts"));
});

test("a component is checked at its own lines", async () => {
  const view = `<template><p /></template>\n<script lang="ts">\n${PROJECT[AREA]}</script>\n`;
  enterProject({ "src/shapes.ts": SHAPES, "src/View.vue": view });
  const client = await startServer();
  client.open("src/View.vue");
  const [found] = await client.expectRules("src/View.vue", CHAIN);
  expect(found?.range).toEqual(client.rangeOf("src/View.vue", "shape instanceof Circle"));
});
