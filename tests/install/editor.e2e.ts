import { readFileSync } from "node:fs";
import { assert, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import type { Files } from "../support/project.js";
import { EDITOR_PACKAGES, openInEditor } from "./support/editor.js";
import { documentedConfig } from "./support/manual.js";
import { CLASSES, ONE_FILE, OUTPUT, TWO_FILES } from "./support/shapes.js";
import { TOOLS, UserProject } from "./support/user-project.js";

const project = new UserProject();

beforeAll(async () => {
  await project.install(inject("tarball"), ...TOOLS, ...EDITOR_PACKAGES);
  project.write(documentedConfig("eslint.config.js"));
});

async function open(sources: Files) {
  project.setSources(sources);
  const editor = await openInEditor(project, "src/main.ts");
  onTestFinished(() => void editor.close());
  return editor;
}

test("a chain is underlined at its first test, and its quick fix clears it", async () => {
  const editor = await open(ONE_FILE);
  const [diagnostic, ...others] = await editor.diagnostics();
  assert(diagnostic);
  expect(others).toEqual([]);
  expect(diagnostic.code).toBe("polymorph/no-instanceof-chain");
  expect(editor.getText(diagnostic.range)).toBe("shape instanceof Circle");
  expect(readFileSync(new URL(diagnostic.codeDescription?.href ?? ""), "utf8")).toMatch(
    /^# polymorph\/no-instanceof-chain\n/,
  );

  const actions = await editor.quickFixes(diagnostic);
  const suggestion = actions.find(({ command }) => command.command === "eslint.applySuggestion");
  assert(suggestion, `No suggestion among: ${actions.map(({ title }) => title).join("; ")}`);
  await editor.apply(suggestion);
  expect(editor.getText()).not.toContain("instanceof");
  expect(await editor.diagnostics()).toEqual([]);

  project.write({ "src/main.ts": editor.getText() });
  expect(await project.compileAndRun()).toBe(OUTPUT);
});

test("findings follow the unsaved text", async () => {
  const editor = await open({ "src/main.ts": CLASSES });
  expect(await editor.diagnostics()).toEqual([]);
  await editor.setText(ONE_FILE["src/main.ts"]);
  expect(await editor.diagnostics()).toMatchObject([{ code: "polymorph/no-instanceof-chain" }]);
  await editor.setText(CLASSES);
  expect(await editor.diagnostics()).toEqual([]);
});

test("a rewrite across files is given as a command that works as shown", async () => {
  const editor = await open(TWO_FILES);
  const [diagnostic] = await editor.diagnostics();
  const command = /polymorph refactor \S+ --to \w+/.exec(diagnostic?.message ?? "")?.[0];
  assert(command, `No command in: ${diagnostic?.message}`);
  await project.outputOf(`npx ${command} --write`);
  expect(project.read("src/main.ts")).not.toContain("instanceof");
  expect(await project.compileAndRun()).toBe(OUTPUT);
});
