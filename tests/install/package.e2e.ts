import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { testEverydayUse } from "./support/everyday-use.js";
import { documentedConfig } from "./support/manual.js";
import { TWO_FILES, TWO_FILES_FINDING } from "./support/shapes.js";
import { CHECKOUT, outputOf, shell } from "./support/shell.js";
import { typeErrorsIn } from "./support/typed-config.js";
import { locked, TOOLS, UserProject } from "./support/user-project.js";

const tarball = inject("tarball");

const TSESLINT_CONFIG = `import polymorph from "eslint-plugin-polymorph";
import tseslint from "typescript-eslint";

export default tseslint.config(tseslint.configs.base, polymorph.configs.recommended, {
  plugins: { polymorph },
  languageOptions: { parserOptions: { projectService: true } },
});

// @ts-expect-error The presets are typed by name.
polymorph.configs.lenient;
`;

describe("the tarball", () => {
  test.each(["publint --strict", "attw"])("passes %s", async (tool) => {
    const { status, stdout, stderr } = await shell(`npx ${tool} "${tarball}"`, CHECKOUT);
    expect(status, stdout + stderr).toBe(0);
  });

  test("holds the build of today's sources, the manual and nothing else", async () => {
    const listing = await outputOf(`tar -tzf "${tarball}"`, CHECKOUT);
    const names = listing.trim().replaceAll(/^package\//gm, "");
    const sourceOf = (name: string) => name.replace(/^dist\/(.*?)(\.d\.ts|\.js)$/, "$1.ts");
    const belongs = (name: string) =>
      /^(dist\/|docs\/|package\.json$|(?:README|CONTRIBUTING)\.md$|LICENSE$)/.test(name) &&
      existsSync(path.join(CHECKOUT, sourceOf(name)));
    expect(names.split("\n").filter((name) => !belongs(name))).toEqual([]);
  });

  test("is built with an executable command", () => {
    expect(statSync(path.join(CHECKOUT, "dist/src/cli/bin.js")).mode & 0o111).toBe(0o111);
  });
});

describe("installed from the tarball", () => {
  const project = new UserProject();
  beforeAll(async () => {
    await project.install(tarball, ...TOOLS, ...locked("jiti"));
  });

  testEverydayUse(project);

  test.each([
    ["defineConfig", documentedConfig("eslint.config.ts")],
    ["tseslint.config", { "eslint.config.ts": TSESLINT_CONFIG }],
  ])("eslint.config.ts loads the plugin and is typed inside %s", async (_, config) => {
    project.setSources({ ...TWO_FILES, ...config });
    expect(await project.findings("--config eslint.config.ts src")).toEqual([TWO_FILES_FINDING]);
    expect(await typeErrorsIn(project, ["eslint.config.ts"])).toEqual([]);
  });

  test("require and import give the same plugin", async () => {
    project.write({
      "same.cjs": `const name = "eslint-plugin-polymorph";
        import(name).then((module) => console.log(module.default === require(name)));`,
    });
    expect(await project.outputOf("node same.cjs")).toBe("true\n");
  });

  test("each rule's URL leads to its page in the installed package", async () => {
    project.write({
      "urls.js": `import plugin from "eslint-plugin-polymorph";
        const urls = Object.entries(plugin.rules).map(([name, rule]) => [name, rule.meta.docs.url]);
        console.log(JSON.stringify(urls));`,
    });
    const urls: [string, string][] = JSON.parse(await project.outputOf("node urls.js"));
    expect(urls).not.toEqual([]);
    for (const [name, url] of urls) {
      const page = fileURLToPath(url);
      expect(page).toBe(project.path(`node_modules/eslint-plugin-polymorph/docs/rules/${name}.md`));
      expect(readFileSync(page, "utf8").split("\n")[0]).toBe(`# polymorph/${name}`);
    }
  });

  test("without type information there is one message, with the cure and no stack", async () => {
    project.setSources({
      ...TWO_FILES,
      "untyped.config.js": `import polymorph from "eslint-plugin-polymorph";
        import tseslint from "typescript-eslint";
        export default [...tseslint.configs.recommended, polymorph.configs.recommended];`,
    });
    const { status, stderr } = await project.run("npx eslint --config untyped.config.js src");
    expect(status).toBe(2);
    expect(stderr.match(/needs type information/g)).toHaveLength(1);
    expect(stderr).toContain("projectService: true");
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe("installed from a git URL", () => {
  const project = new UserProject();
  beforeAll(async () => {
    await project.install(inject("gitUrl"), ...TOOLS);
  });

  testEverydayUse(project);
});
