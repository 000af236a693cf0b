import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import parser from "@typescript-eslint/parser";
import type { ESLint } from "eslint";
import { describe, expect, test } from "vitest";
import type { Files } from "../support/project.js";
import { createESLint, expectMarkedOnDisk, lintFile, MODES, writeProject } from "./disk.js";
import { marked, reported } from "./findings.js";
import { importOf, PROJECT, SAMPLES } from "./samples.js";

/** The samples, with the functions of one repeated dispatch spread over files of their own. */
const FILES: Files = {
  ...PROJECT,
  ...Object.fromEntries(
    SAMPLES.seats.uses
      .split(/^(?=export)/m)
      .map((text, index) => [
        `seats/uses${index || ""}.ts`,
        importOf(SAMPLES.seats.model, "./model.js") + text,
      ]),
  ),
};

test("messages and suggestions are the same in any order, with either kind of program", async () => {
  const root = writeProject(FILES);
  const entries = Object.entries(FILES);
  const runs = [];
  for (const mode of MODES) {
    for (const order of [entries, entries.toReversed()]) {
      parser.clearCaches();
      runs.push(await expectMarkedOnDisk(createESLint(root, mode), Object.fromEntries(order)));
    }
  }
  for (const run of runs.slice(1)) expect(run).toEqual(runs[0]);
});

test("and with --concurrency, where each worker has a program of its own", async () => {
  const require = createRequire(import.meta.url);
  const plugin = fileURLToPath(new URL("../../src/eslint/plugin.ts", import.meta.url));
  const root = writeProject({
    ...FILES,
    "eslint.config.cjs": `
      require(${JSON.stringify(require.resolve("tsx/cjs"))});
      const parser = require(${JSON.stringify(require.resolve("@typescript-eslint/parser"))});
      const plugin = require(${JSON.stringify(plugin)});
      module.exports = [
        (plugin.default ?? plugin).configs.strict,
        { files: ["**/*.ts"], languageOptions: { parser, parserOptions: { projectService: true } } },
      ];`,
  });
  const bin = path.join(require.resolve("eslint/package.json"), "../bin/eslint.js");
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [bin, "--concurrency=2", "--format=json", "**/*.ts"],
    { cwd: root, encoding: "utf8" },
  );
  expect(status, stderr).toBe(1);
  const inWorkers = (JSON.parse(stdout) as ESLint.LintResult[]).map(({ filePath, messages }) => [
    path.relative(root, filePath).replaceAll(path.sep, "/"),
    messages,
  ]);
  const inOneThread = await expectMarkedOnDisk(createESLint(root, "projectService"), FILES);
  expect(Object.fromEntries(inWorkers)).toEqual(inOneThread);
});

describe.each(MODES)("after another file is edited, with %s", (mode) => {
  test.each([
    {
      change: "a class leaves the hierarchy",
      edited: "parcels/model.ts",
      edit: (text: string) => text.replace("Letter extends Parcel {", "Letter {\n  weight = 1;"),
      watched: "parcels/uses.ts",
    },
    {
      change: "a union loses the member that was missed",
      edited: "events/model.ts",
      edit: (text: string) => text.replace(' | { op: "undo" }', ""),
      watched: "events/uses.ts",
    },
    {
      change: "a base method takes the narrower type",
      edited: "printers/model.ts",
      edit: (text: string) => text.replace("page: Page", "page: Photo"),
      watched: "printers/uses.ts",
    },
    {
      change: "a subclass appears in a file that the base does not import",
      edited: "ciphers/uses.ts",
      edit: (text: string) => `${text}export class Plain extends Cipher {}\n`,
      watched: "ciphers/model.ts",
    },
    {
      change: "one of three dispatches goes",
      edited: "seats/uses1.ts",
      edit: () => "export {};\n",
      watched: "seats/uses.ts",
    },
  ])("$change", async ({ edited, edit, watched }) => {
    const folder = path.dirname(edited);
    const files = Object.entries(FILES).filter(([name]) => path.dirname(name) === folder);
    const root = writeProject(Object.fromEntries(files));
    const original = FILES[edited] ?? "";
    const eslint = createESLint(root, mode);
    const saveAndLint = async (text: string) => {
      fs.writeFileSync(path.join(root, edited), text);
      await lintFile(eslint, edited);
      return lintFile(eslint, watched);
    };

    const before = await saveAndLint(original);
    expect(reported(before)).toEqual(marked(FILES[watched] ?? ""));
    const after = await saveAndLint(edit(original));
    expect(after.length).toBeLessThan(before.length);
    expect(await saveAndLint(original)).toEqual(before);

    parser.clearCaches();
    expect(await saveAndLint(edit(original))).toEqual(after);
  });
});
