import parser from "@typescript-eslint/parser";
import { describe, expect, test } from "vitest";
import vueParser from "vue-eslint-parser";
import { compileErrors, type Files } from "../support/project.js";
import { createESLint, expectMarkedOnDisk, MODES, writeProject } from "./disk.js";
import { rewritesOf } from "./findings.js";
import { importOf, joined, SAMPLES } from "./samples.js";

const { model, uses } = SAMPLES.parcels;
const TEMPLATE = '<template>\n  <p v-if="(item as Letter).pages">é {{ item }}</p>\n</template>\n';
const STYLE = "<style>\np { color: red; }\n</style>\n";

describe.each(MODES)("with %s", (mode) => {
  async function lintComponent(text: string, otherFiles: Files = {}) {
    const root = writeProject({ ...otherFiles, "App.vue": text, "index.ts": "export {};" });
    const eslint = createESLint(root, mode, {
      languageOptions: {
        parser: vueParser,
        parserOptions: { parser, extraFileExtensions: [".vue"] },
      },
    });
    return (await expectMarkedOnDisk(eslint, { "App.vue": text }))["App.vue"] ?? [];
  }

  test("findings are on the component's own lines, and rewrites stay in its script", async () => {
    const [before, after] = [`${TEMPLATE}<script lang="ts">`, `</script>\n${STYLE}`];
    const script = (["parcels", "lamps", "printers"] as const).map((name) => joined(SAMPLES[name]));
    const text = `${before}\n${script.join("")}${after}`;
    const rewrites = rewritesOf(text, await lintComponent(text));
    expect(rewrites).not.toEqual([]);
    for (const rewrite of rewrites) {
      expect([rewrite.slice(0, before.length), rewrite.slice(-after.length)]).toEqual([
        before,
        after,
      ]);
      expect(compileErrors(rewrite.slice(before.length, -after.length)), rewrite).toEqual([]);
    }
  });

  test("a setup script that imports the hierarchy", async () => {
    const script = importOf(model, "./model.js") + uses.replaceAll("export ", "");
    await lintComponent(`<script setup lang="ts">\n${script}</script>\n${TEMPLATE}`, {
      "model.ts": model,
    });
  });

  test("two scripts, which the parser joins and rearranges", async () => {
    const text = `<script setup lang="ts">\n${uses.replaceAll("export ", "")}</script>\n${TEMPLATE}<script lang="ts">\n${model}</script>\n`;
    const rewrites = rewritesOf(text, await lintComponent(text));
    expect(rewrites).toHaveLength(4);
    for (const rewrite of rewrites) {
      expect(rewrite).toContain(`</script>\n${TEMPLATE}<script lang="ts">`);
      const [setup, plain] = Array.from(
        rewrite.matchAll(/<script.*?>(.*?)<\/script>/gs),
        ([, code]) => code,
      );
      expect(compileErrors(`${plain}${setup}`), rewrite).toEqual([]);
    }
  });

  test("no fix takes away an import that only the template uses", async () => {
    const pets = `export class Pet { name = ""; }
export class Cat extends Pet { a = 1; }
export class Dog extends Pet { b = 1; }`;
    const component = (template: string) => `<script setup lang="ts">
import { Cat, Dog, type Pet } from "./pets.js";
function call(pet: Pet): string {
  if (pet instanceof Cat) return pet.name; // report: no-redundant-dispatch
  if (pet instanceof Dog) return pet.name;
  return pet.name;
}
</script>
<template>${template}</template>`;
    const fixOf = async (template: string) =>
      (await lintComponent(component(template), { "pets.ts": pets }))[0]?.fix?.text;
    expect(await fixOf("<p />")).not.toContain("Cat");
    expect((await fixOf('<p v-if="it instanceof Cat" />')) ?? "Cat").toContain("Cat");
  });

  test("the printed command names the component's own line", async () => {
    const script = importOf(model, "./model.js") + uses.replaceAll("export ", "");
    const text = `${TEMPLATE}<script setup lang="ts">\n${script}</script>\n`;
    const commands = (await lintComponent(text, { "model.ts": model })).flatMap(
      ({ message, line }) => (message.includes("npx") ? { message, line } : []),
    );
    expect(commands).not.toEqual([]);
    for (const { message, line } of commands) expect(message).toContain(`App.vue:${line}`);
  });

  test("no script", async () => {
    expect(await lintComponent(TEMPLATE + STYLE)).toEqual([]);
  });
});
