import fs from "node:fs";
import { expect, test } from "vitest";
import {
  CancellationTokenSource,
  LSPErrorCodes,
  type TextDocumentEdit,
} from "vscode-languageserver";
import { ALL_TARGETS } from "../../src/refactorings/targets.js";
import { MONOREPO, SHAPES } from "../cli/fixtures.js";
import {
  buildErrors,
  enterFolder,
  enterProject,
  link,
  polymorph,
  read,
  run,
  snapshot,
  type Tree,
} from "../cli/support.js";
import { CAPABLE, disableWatching, ROOT, startServer, uriOf } from "./client.js";
import { CHAIN, GAP, PROJECT, STAR, STAR_FILE } from "./fixtures.js";

const AREA = "src/area.ts";
const METHOD = "refactor.rewrite.polymorph.method";

/** A branch that no method can hold. */
const YIELDING = PROJECT[AREA].replace(
  "function area(shape: Shape): number",
  "function* area(shape: Shape)",
).replace("return 3", "return yield 3");

async function open(files: Tree = {}, capabilities = CAPABLE) {
  enterProject({ ...PROJECT, ...files });
  const client = await startServer({ capabilities });
  client.open(AREA);
  return client;
}

test("a dispatch lists its rewrites with no edits, and prefers the recommended one", async () => {
  const client = await open();
  const actions = await client.actionsAt(AREA, "instanceof");
  const kinds = ALL_TARGETS.map((target) => `refactor.rewrite.polymorph.${target}`);
  expect(client.server.capabilities.codeActionProvider).toEqual({
    codeActionKinds: ["quickfix", ...kinds],
    resolveProvider: true,
  });
  expect(actions.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(kinds.filter((kind) => /method|visitor|match/.test(kind))),
  );
  expect(actions.filter(({ edit }) => edit)).toEqual([]);
  expect(actions.filter(({ isPreferred }) => isPreferred)).toMatchObject([
    {
      kind: "quickfix",
      title: expect.stringContaining("Move the branches into `Shape.area()`"),
      diagnostics: [{ code: `polymorph/${CHAIN}` }],
    },
    { kind: METHOD },
  ]);
  expect(await client.actionsAt(AREA, "import")).toEqual([]);
});

test("`only` picks among the kinds", async () => {
  const client = await open();
  const kindsFor = async (...only: string[]) =>
    new Set((await client.actionsAt(AREA, "instanceof", { only })).map(({ kind }) => kind));
  expect(await kindsFor("quickfix")).toEqual(new Set(["quickfix"]));
  expect(await kindsFor("refactor")).toContain(METHOD);
  expect(await kindsFor("refactor")).not.toContain("quickfix");
  expect(await kindsFor("source", "refactor.extract")).toEqual(new Set());
});

test.each(["method", "visitor", "match"])(
  "to %s is one versioned edit with the command's result, and leaves the disk alone",
  async (target) => {
    const client = await open();
    client.replace(AREA, "return 3", "return 4");
    const before = snapshot();
    const action = await client.resolve(await client.rewriteAt(AREA, "shape.side", target));
    expect(snapshot()).toEqual(before);
    expect(action.edit?.documentChanges).toContainEqual(
      expect.objectContaining({ textDocument: { uri: uriOf(AREA), version: 2 } }),
    );

    client.saveAll();
    client.apply(action);
    await polymorph("refactor", `${AREA}:4`, "--to", target, "--write");
    for (const name of [AREA, "src/shapes.ts"]) {
      expect(client.buffer(name).getText()).toBe(read(name));
    }
    expect(run("src/main.ts")).toBe("16 9 0");
    expect(buildErrors()).toEqual([]);
  },
);

test("a rewrite edits unsaved text in other files, and one that is not on disk", async () => {
  const client = await open({ [AREA]: PROJECT[AREA].replace(/throw .*/, "return -1;") });
  client.open("src/shapes.ts", `// Unsaved.\n\n${SHAPES}`);
  client.open("src/star.ts", STAR_FILE);
  client.replace(
    AREA,
    "  return -1",
    "  if (shape instanceof Star) return shape.points;\n  return -1",
  );
  client.replace(AREA, "\n", '\nimport { Star } from "./star.js";\n');
  client.apply(await client.resolve(await client.rewriteAt(AREA, "instanceof", "method")));
  await client.expectRules(AREA);
  client.saveAll();
  expect(read("src/shapes.ts")).toMatch(/^\/\/ Unsaved/);
  expect(read("src/star.ts")).toContain("return this.points;");
  expect(run("src/main.ts")).toBe("12 9 0");
  expect(buildErrors()).toEqual([]);
});

test("a dispatch that no rule reports can be rewritten too", async () => {
  const client = await open({ [AREA]: `/* eslint-disable */\n${PROJECT[AREA]}` });
  await client.expectRules(AREA);
  const actions = await client.actionsAt(AREA, "instanceof");
  expect(actions.map(({ kind }) => kind)).not.toContain("quickfix");
  client.apply(await client.resolve(actions.find(({ isPreferred }) => isPreferred)));
  client.saveAll();
  expect(read(AREA)).toContain("return shape.area();");
  expect(run("src/main.ts")).toBe("12 9 0");
});

test("in a large project, only a finding's rewrites are drafted to find the preferred one", async () => {
  const client = await open({ "src/large.ts": "// Padding.\n".repeat(30_000) });
  const preferred = async () =>
    (await client.actionsAt(AREA, "instanceof")).filter(({ isPreferred }) => isPreferred);
  expect(await preferred()).toHaveLength(2);
  client.setText(AREA, `/* eslint-disable */\n${PROJECT[AREA]}`);
  expect(await preferred()).toEqual([]);
  expect(
    (await client.resolve(await client.rewriteAt(AREA, "instanceof", "match"))).edit,
  ).toBeDefined();
});

test("a cast lists the rewrites that make it needless", async () => {
  const client = await open({
    "src/shapes.ts": SHAPES.replaceAll(/radius|side|length/g, "size"),
    [AREA]: `import type { Circle, Shape } from "./shapes.js";
export const area = (shape: Shape) => (shape as Circle).size;`,
  });
  client.apply(await client.resolve(await client.rewriteAt(AREA, "as Circle", "pull-up")));
  client.saveAll();
  expect(read(AREA)).toContain("=> shape.size;");
  expect(run("src/main.ts")).toBe("2 3 4");
  expect(buildErrors()).toEqual([]);
});

test("a finding's own fix is a quick fix", async () => {
  const client = await open({ "src/shapes.ts": SHAPES + STAR });
  const actions = await client.actionsAt(AREA, "  if", { only: ["quickfix"] });
  const fix = actions.find(({ title }) => title.startsWith("Add a branch"));
  expect(fix).toMatchObject({ isPreferred: true, diagnostics: [{ code: `polymorph/${GAP}` }] });
  client.apply(await client.resolve(fix));
  await client.expectRules(AREA, CHAIN);
  client.saveAll();
  expect(run("src/main.ts")).toBe("12 9 0");
  expect(buildErrors()).toEqual([]);
});

test("a refusal shows its reason", async () => {
  const client = await open({ [AREA]: YIELDING });
  const resolved = await client.resolve(await client.rewriteAt(AREA, "instanceof", "method"));
  expect(resolved.edit).toBeUndefined();
  expect(resolved.disabled?.reason).toMatch(/^Cannot move the branches into a method: .*yield/);
  expect(client.shown).toEqual([resolved.disabled?.reason]);
});

test("a rewrite that would not compile elsewhere is refused", async () => {
  const client = await open({
    "src/keys.ts": `import type { Circle } from "./shapes.js";
export const labels: Record<keyof Circle, string> = { id: "", radius: "" };`,
  });
  const resolved = await client.resolve(await client.rewriteAt(AREA, "instanceof", "method"));
  expect(resolved.edit).toBeUndefined();
  expect(resolved.disabled?.reason).toContain("would not compile (keys.ts");
});

test("an editor that cannot resolve gets the edits and the reasons at once", async () => {
  const client = await open(
    {},
    { ...CAPABLE, textDocument: { codeAction: { disabledSupport: true } } },
  );
  const action = await client.rewriteAt(AREA, "instanceof", "method");
  expect(action.isPreferred).toBe(true);
  expect(action.edit?.documentChanges).toHaveLength(2);
  client.setText(AREA, YIELDING);
  expect((await client.rewriteAt(AREA, "instanceof", "method")).disabled?.reason).toContain(
    "yield",
  );
  expect(client.shown).toEqual([]);
});

test("one that can do nothing else gets plain changes, and a reason in the title", async () => {
  const client = await open({}, {});
  const { edit } = await client.rewriteAt(AREA, "instanceof", "method");
  expect(Object.keys(edit?.changes ?? {}).sort()).toEqual([AREA, "src/shapes.ts"].map(uriOf));
  client.setText(AREA, YIELDING);
  expect((await client.rewriteAt(AREA, "instanceof", "method")).title).toMatch(/^Cannot .*yield/);
  expect(await client.actionsAt(AREA, "instanceof", { only: [METHOD], triggerKind: 2 })).toEqual(
    [],
  );
});

test("an action is void once its file has changed, and can be cancelled", async () => {
  const client = await open();
  const action = await client.rewriteAt(AREA, "instanceof", "method");
  const source = new CancellationTokenSource();
  const cancelled = client.resolve(action, source.token);
  source.cancel();
  await expect(cancelled).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  const overtaken = client.resolve(action);
  client.replace(AREA, "\n", "\n\n");
  await expect(overtaken).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});

test("an edit fits a closed file that changed on disk unannounced", async () => {
  disableWatching();
  const client = await open();
  const action = await client.rewriteAt(AREA, "instanceof", "method");
  fs.writeFileSync("src/shapes.ts", `// One.\n// Two.\n\n${SHAPES}`);
  client.apply(await client.resolve(action));
  client.saveAll();
  expect(run("src/main.ts")).toBe("12 9 0");
  expect(buildErrors()).toEqual([]);
});

test("a rewrite reaches a subclass in a package that the file does not import", async () => {
  enterFolder(MONOREPO);
  const client = await startServer();
  client.open("app/src/index.ts");
  const action = await client.rewriteAt("app/src/index.ts", "instanceof", "match");
  client.apply(await client.resolve(action));
  client.saveAll();
  const edited = snapshot();
  enterFolder(MONOREPO);
  await polymorph("refactor", "app/src/index.ts:4", "--to", "match", "--write");
  expect(edited).toEqual(snapshot());
  expect(buildErrors()).toEqual([]);
});

test("the project's Prettier formats the result, and untouched lines stay out of the edit", async () => {
  const narrow = PROJECT[AREA].replace("3 * shape.radius ** 2", "3 * shape.radius");
  const client = await open({
    ".prettierrc": JSON.stringify({ endOfLine: "crlf", printWidth: 100, arrowParens: "avoid" }),
    [AREA]: narrow.replaceAll("\n", "\r\n"),
    "src/shapes.ts": SHAPES.replaceAll("\n", "\r\n"),
  });
  link(`${ROOT}node_modules/prettier`, "node_modules/prettier");
  const action = await client.resolve(await client.rewriteAt(AREA, "instanceof", "visitor"));
  const changes = action.edit?.documentChanges as TextDocumentEdit[];
  expect(JSON.stringify(changes)).not.toContain("readonly radius");
  client.apply(action);
  client.saveAll();
  expect(read(AREA)).toContain("visitCircle: circle => 3 * circle.radius,\r\n");
  expect(run("src/main.ts")).toBe("6 9 0");
});
