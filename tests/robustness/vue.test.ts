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

  test("no script", async () => {
    expect(await lintComponent(TEMPLATE + STYLE)).toEqual([]);
  });
});
