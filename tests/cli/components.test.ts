import { spawnSync } from "node:child_process";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { readComponent } from "../../src/syntax/components.js";
import { chain, GEOMETRY, importShapes, SHAPES } from "./fixtures.js";
import { enterProject, link, polymorph, read, run, tsconfig } from "./support.js";
import fs from "node:fs";

const modules = path.join(import.meta.dirname, "../../node_modules");

const SCRIPT = `${importShapes()}${chain("area").replace("export ", "")}const item: Shape = new Square();\n`;

const FRAMEWORKS = {
  vue: {
    text: `<template>\n  <p v-if="item instanceof Circle">é {{ area(item) }}</p>\n</template>\n<script setup lang="ts">\n${SCRIPT}</script>\n`,
    checker: ["vue-tsc/bin/vue-tsc.js", "--noEmit"],
  },
  svelte: {
    text: `<!-- <script>not this</script> -->\n{#if item instanceof Circle}é {area(item)}{/if}\n\n<script lang="ts">\n${SCRIPT}</script>\n`,
    checker: ["svelte-check/bin/svelte-check", "--tsconfig", "tsconfig.json"],
  },
};

describe.each(Object.entries(FRAMEWORKS))("a %s component", (framework, { text, checker }) => {
  const name = `src/View.${framework}`;
  const enter = (files: Record<string, string> = {}) =>
    enterProject({
      "tsconfig.json": tsconfig({
        module: "preserve",
        lib: ["es2022", "dom"],
        verbatimModuleSyntax: true,
      }),
      "src/shapes.ts": SHAPES,
      [name]: text,
      ...files,
    });

  it("is checked, on its own lines", async () => {
    enter();
    const { stdout } = await polymorph("check", "--format", "json", name);
    expect(JSON.parse(stdout)).toMatchObject([
      {
        source: text,
        messages: [{ line: 8, column: 7, message: expect.stringContaining(`refactor ${name}:8`) }],
      },
    ]);
  });

  it("is rewritten, keeps what its markup uses, and passes its own type check", async () => {
    enter();
    link(path.join(modules, framework), `node_modules/${framework}`);
    expect((await polymorph("refactor", `${name}:8`, "--to", "method", "--write")).status).toBe(0);

    const { code } = readComponent(read(name));
    expect(code).not.toContain("instanceof");
    const [script = "", ...args] = checker;
    const checked = spawnSync(process.execPath, [path.join(modules, script), ...args], {
      encoding: "utf8",
    });
    expect(checked.status, checked.stdout + checked.stderr).toBe(0);
    fs.writeFileSync("src/main.ts", `${code}\nconsole.log(area(item), item instanceof Circle);`);
    expect(run("src/main.ts")).toBe("9 false");
  }, 120_000);

  it.each(["method", "visitor", "match"])(
    "keeps a subclass of its own working after %s",
    async (target) => {
      const script = `import { area } from "./area.js";
import { Shape } from "./shapes.js";
class Star extends Shape {}
console.log(area(new Star()));`;
      enter({ ...GEOMETRY, [name]: `<script lang="ts">\n${script}\n</script>\n` });
      expect(
        (await polymorph("refactor", "src/area.ts:4", "--to", target, "--write")).status,
      ).toBeLessThan(2);
      fs.writeFileSync("src/main.ts", readComponent(read(name)).code);
      expect(run("src/main.ts")).toBe("-1");
    },
  );

  it("with a script of JavaScript is skipped, and said to be", async () => {
    enter({ [name]: "<script>\nconst a = 1;\n</script>\n" });
    expect((await polymorph("check")).stderr).toContain(`Skipped 1 file of JavaScript (${name})`);
  });

  it("resolves as an import", async () => {
    enter({ "src/main.ts": `import View from "./View.${framework}";\nconsole.log(View);` });
    expect((await polymorph("check")).stderr).not.toContain("Found no types");
  });
});

it("reads both scripts, and no data", () => {
  const text = `<script lang="ts" generic="T extends A<B>">a</script><script type="application/ld+json">{}</script><script setup>b</script>`;
  const { code, markup } = readComponent(text);
  expect([code.length, markup.length]).toEqual([text.length, text.length]);
  expect(code.trim().split(/ +/)).toEqual(["a", "b"]);
  expect(code.indexOf("b")).toBe(text.indexOf(">b<") + 1);
});
