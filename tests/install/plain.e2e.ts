import { existsSync } from "node:fs";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { spawnServer } from "../lsp/client.js";
import { documentedConfig } from "./support/manual.js";
import { OUTPUT, TWO_FILES, TWO_FILES_FINDING } from "./support/shapes.js";
import { locked, UserProject } from "./support/user-project.js";

const SOURCES = { tarball: inject("tarball"), git: inject("gitUrl") };
const tools = new UserProject();
const MANAGERS = {
  npm: "npm install --save-dev",
  pnpm: `"${tools.path("node_modules/.bin/pnpm")}" add --save-dev --store-dir "${tools.path("store")}"`,
};

beforeAll(() => tools.install("pnpm@10.34.10"));

// A git install builds the package, which is slow, so each manager makes one.
describe.each([
  ["npm", "tarball", "typescript@7.1"],
  ["npm", "tarball", "typescript@7.0"],
  ["npm", "tarball", "no TypeScript"],
  ["npm", "git", "typescript@7.1"],
  ["pnpm", "tarball", "typescript@7.1"],
  ["pnpm", "tarball", "no TypeScript"],
  ["pnpm", "git", "typescript@7.1"],
] as const)("with %s, from the %s, beside %s", (manager, source, compiler) => {
  const project = new UserProject();
  const hasCompiler = compiler !== "no TypeScript";
  beforeAll(async () => {
    if (hasCompiler) await project.outputOf(`${MANAGERS[manager]} ${compiler}`);
    const install = `${MANAGERS[manager]} "${SOURCES[source]}"`;
    if (manager === "pnpm" && source === "git") {
      // pnpm builds nothing from git until its user approves, with the lines that it prints.
      const { stdout } = await project.run(install);
      project.write({
        "pnpm-workspace.yaml": /^onlyBuiltDependencies:\n.*/m.exec(stdout)?.[0] ?? "",
      });
    }
    await project.outputOf(install);
  });

  test("the project keeps its compiler, and gets no ESLint", async () => {
    expect(existsSync(project.path("node_modules/eslint"))).toBe(false);
    const { devDependencies } = JSON.parse(project.read("package.json"));
    expect("typescript" in devDependencies).toBe(hasCompiler);
    if (!hasCompiler) return;
    const version = compiler.replace("typescript@", "Version ");
    expect(await project.outputOf("node_modules/.bin/tsc --version")).toContain(version);
  });

  test("the language server works", async () => {
    project.setSources(TWO_FILES);
    const previous = process.cwd();
    process.chdir(project.root);
    onTestFinished(() => process.chdir(previous));
    const { client } = await spawnServer([], project.path("node_modules/eslint-plugin-polymorph"));
    client.open("src/main.ts");
    await client.expectRules("src/main.ts", "no-instanceof-chain");
  });

  test("check, report and refactor work", async () => {
    const polymorph = "node_modules/.bin/polymorph";
    project.setSources(TWO_FILES);
    expect(await project.run(`${polymorph} check`)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("polymorph/no-instanceof-chain"),
      stderr: "",
    });
    expect(await project.outputOf(`${polymorph} report`)).toContain("Circle");
    await project.outputOf(`${polymorph} refactor src/main.ts:4 --to method --write`);
    expect(project.read("src/shapes.ts")).toContain("this.radius");
    expect(await project.run(`${polymorph} check`)).toMatchObject({ status: 0 });
    if (hasCompiler) expect(await project.compileAndRun()).toBe(OUTPUT);
  });
});

test("with pnpm, the rules use the parser's TypeScript and not the package's own", async () => {
  const project = new UserProject();
  const others = locked("eslint", "typescript-eslint").join(" ");
  await project.outputOf(`${MANAGERS.pnpm} typescript@5.4.2 ${others} "${SOURCES.tarball}"`);
  project.setSources({ ...TWO_FILES, ...documentedConfig("eslint.config.js") });
  expect(await project.findings()).toEqual([TWO_FILES_FINDING]);
});
