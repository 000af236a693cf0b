import { expect, test } from "vitest";
import type { LensArguments } from "../../src/lsp/lenses.js";
import { SHAPES } from "../cli/fixtures.js";
import { enterProject } from "../cli/support.js";
import { CAPABLE, eventually, startServer, uriOf } from "./client.js";
import { PROJECT, STAR_FILE, strictChain } from "./fixtures.js";

const STAR = "src/star.ts";

async function open(capabilities = CAPABLE) {
  enterProject({
    ...PROJECT,
    [STAR]: STAR_FILE,
    "src/quiet.ts": `/* eslint-disable */\n${strictChain("quiet")}`,
    "src/index.ts": `export * from "./shapes.js";`,
    "src/size.ts": strictChain("size", "./index.js"),
  });
  const client = await startServer({ capabilities });
  client.open(STAR);
  return client;
}

test("a class shows the dispatches that miss it, in files that are not open", async () => {
  const client = await open();
  const lenses = await client.lenses(STAR);
  expect(lenses).toMatchObject([
    { range: client.rangeOf(STAR, "Star"), command: { title: "no branch in 2 dispatches" } },
  ]);
  const [, , places] = lenses[0]?.command?.arguments as LensArguments;
  expect(places.map((place) => client.quote(place))).toEqual([
    "src/area.ts: shape instanceof Circle",
    "src/size.ts: shape instanceof Circle",
  ]);
  client.open("src/shapes.ts", SHAPES);
  expect(await client.lenses("src/shapes.ts")).toEqual([]);
});

test("it follows unsaved text, and the editor is told to ask again", async () => {
  const client = await open();
  await client.diagnostics(STAR);
  const pending = client.lenses(STAR);
  client.open("src/size.ts", "export {};");
  client.requests.length = 0;
  expect((await pending)[0]?.command?.title).toBe("no branch in 1 dispatch");
  await eventually(() =>
    expect(client.requests).toContainEqual({ method: "workspace/codeLens/refresh" }),
  );
});

test("its command opens the dispatch that the user picks", async () => {
  const client = await open();
  const [lens] = await client.lenses(STAR);
  expect(client.server.capabilities.executeCommandProvider?.commands).toEqual([
    lens?.command?.command,
  ]);
  await client.connection.sendRequest("workspace/executeCommand", lens?.command);
  expect(client.requests).toContainEqual({
    method: "window/showDocument",
    params: {
      uri: uriOf("src/size.ts"),
      selection: client.rangeOf("src/size.ts", "shape instanceof Circle"),
      takeFocus: true,
    },
  });
});

test("an editor that cannot be sent to a place is told the places", async () => {
  const client = await open({});
  const [lens] = await client.lenses(STAR);
  await client.connection.sendRequest("workspace/executeCommand", lens?.command);
  expect(client.shown).toEqual(["No branch in src/area.ts:4, src/size.ts:4."]);
});

test("a setting turns it off", async () => {
  const client = await open();
  client.settingsOf = () => ({ codeLens: false });
  expect(await client.lenses(STAR)).toEqual([]);
});
