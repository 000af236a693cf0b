import parser from "@typescript-eslint/parser";
import svelteParser from "svelte-eslint-parser";
import { describe, expect, test } from "vitest";
import { createESLint, expectMarkedOnDisk, lintFile, MODES, writeProject } from "./disk.js";
import { rewritesOf, STRICT } from "./findings.js";
import { importOf, joined, SAMPLES } from "./samples.js";

const { model, uses } = SAMPLES.parcels;

describe.each(MODES)("with %s", (mode) => {
  function eslintFor(text: string) {
    const root = writeProject({ "model.ts": model, "App.svelte": text });
    return createESLint(root, mode, {
      ...STRICT,
      files: ["**/*.svelte"],
      languageOptions: {
        parser: svelteParser,
        parserOptions: { parser, extraFileExtensions: [".svelte"] },
      },
    });
  }

  test.each([
    '<script lang="ts">let n = 1;</script>',
    '<script lang="ts">export let n: number;</script>\n<p>{n}</p>\n',
    '<script lang="ts">class A { a = 1 } class B extends A { b = 1 } const x: A = new B(); $: y = x instanceof B;</script>{y}',
    "<p>no script</p>",
  ])("%s", async (text) => {
    expect(await lintFile(eslintFor(text), "App.svelte")).toEqual([]);
  });

  test("a script on one line", async () => {
    const text = `<script lang="ts">class A { a = 1 } class B extends A { b = 1 } export const f = (x: A) => (x as B).b;</script>`;
    expect(await lintFile(eslintFor(text), "App.svelte")).toMatchObject([
      { ruleId: "polymorph/no-unchecked-downcast", line: 1 },
    ]);
  });

  test("findings are on the component's own lines, and rewrites stay in its script", async () => {
    const [before, after] = ['<p>é</p>\n<script lang="ts">', "</script>\n<p>{1 + 1}</p>\n"];
    const text = `${before}\n${joined(SAMPLES.parcels)}${after}`;
    const found = await expectMarkedOnDisk(eslintFor(text), { "App.svelte": text });
    const rewrites = rewritesOf(text, found["App.svelte"] ?? []);
    expect(rewrites).not.toEqual([]);
    for (const rewrite of rewrites) {
      expect(rewrite.startsWith(before) && rewrite.endsWith(after), rewrite).toBe(true);
    }
  });

  test("a script that imports the hierarchy", async () => {
    const text = `<script lang="ts">\n${importOf(model, "./model.js")}${uses}</script>\n`;
    await expectMarkedOnDisk(eslintFor(text), { "App.svelte": text });
  });
});
