import { pathToFileURL } from "node:url";
import { beforeAll, beforeEach, describe, expect, inject, test } from "vitest";
import { documentedConfig, snippet } from "./support/manual.js";
import { CHAIN, CLASSES, TWO_FILES } from "./support/shapes.js";
import { COMPILER_OPTIONS, TOOLS, UserProject } from "./support/user-project.js";

// typescript-eslint builds its programs differently where CI is set.
const recipe = (text: string) => `export CI=true\n${snippet("ci.md", text)}`;
const finding = (rule: string) => ({
  status: 1,
  stdout: expect.stringContaining(`polymorph/${rule}`),
});

async function setUp(project: UserProject) {
  await project.install(inject("tarball"), ...TOOLS);
  project.write(documentedConfig("eslint.config.js"));
}

describe("in one package", () => {
  const project = new UserProject();
  beforeAll(() => setUp(project));
  beforeEach(() => {
    project.remove("eslint-suppressions.json");
    project.setSources(TWO_FILES);
  });

  test("the job's summary names what a new subclass misses", async () => {
    const { stdout } = await project.run(`set -e
      git init -q && git add src && git -c user.name=test -c user.email=test@example.com commit -qm base
      echo 'export class Blob extends Shape {}' >> src/shapes.ts
      export BASE=HEAD GITHUB_STEP_SUMMARY=summary.md
      ${recipe("--since")}
      cat summary.md && rm -rf .git summary.md`);
    expect(stdout).toMatch(/### `Blob`[^]*`src\/main\.ts:4`/);
  });

  test.each(["--max-warnings", "polymorph check"])("%s fails on a finding only", async (text) => {
    expect(await project.run(recipe(text))).toMatchObject(finding("no-instanceof-chain"));
    project.remove("src/main.ts");
    expect(await project.run(recipe(text))).toMatchObject({ status: 0 });
  });

  test("bulk suppressions pass old findings, fail new ones and shrink", async () => {
    await project.outputOf(recipe("--suppress-all"));
    expect(await project.findings()).toEqual([]);

    const secondChain = CHAIN.replaceAll("area", "size");
    project.write({ "src/main.ts": TWO_FILES["src/main.ts"] + secondChain });
    expect(await project.findings()).toHaveLength(2);

    project.write(TWO_FILES);
    await project.outputOf("npx polymorph refactor --all --write");
    expect(await project.run("npx eslint src")).toMatchObject({ status: 2 });
    await project.outputOf(recipe("--prune-suppressions"));
    expect(JSON.parse(project.read("eslint-suppressions.json"))).toEqual({});
  });

  test("SARIF holds the finding, its place and its rule", async () => {
    expect(await project.run(recipe("--output-file"))).toMatchObject({ status: 1 });
    const ruleId = "polymorph/no-instanceof-chain";
    const physicalLocation = {
      artifactLocation: { uri: pathToFileURL(project.path("src/main.ts")).href },
      region: { startLine: 4 },
    };
    expect(JSON.parse(project.read("polymorph.sarif")).runs).toMatchObject([
      {
        tool: { driver: { rules: [{ id: ruleId, helpUri: expect.stringMatching(/^file:/) }] } },
        results: [{ ruleId, level: "error", locations: [{ physicalLocation }] }],
      },
    ]);
  });

  test.each(["metadata", "content"])("--cache by %s misses a new variant", async (strategy) => {
    const cached = recipe("--cache").replace("--cache", `--cache --cache-strategy ${strategy}`);
    const variants = (...kinds: string[]) =>
      `export type Shape = ${kinds.map((kind) => `{ kind: "${kind}" }`).join(" | ")};`;
    project.setSources({
      "src/shapes.ts": variants("circle", "square", "strip"),
      "src/main.ts": `import type { Shape } from "./shapes.js";
        export function corners(shape: Shape): number {
          if (shape.kind === "circle") return 0;
          if (shape.kind === "square") return 4;
          if (shape.kind === "strip") return 2;
          throw new Error("unknown shape");
        }`,
    });
    expect(await project.run(cached)).toMatchObject({ status: 0 });

    project.write({ "src/shapes.ts": variants("circle", "square", "strip", "star") });
    expect(await project.run(cached)).toMatchObject({ status: 0 });
    expect(await project.run("npx eslint src")).toMatchObject(finding("exhaustive-dispatch"));
    expect(() => project.read(".eslintcache")).toThrow("ENOENT");
  });
});

describe("in a monorepo", () => {
  const project = new UserProject();
  const manifest = (name: string) =>
    JSON.stringify({
      name,
      version: "1.0.0",
      private: true,
      type: "module",
      exports: "./out/index.js",
    });

  beforeAll(async () => {
    project.remove("tsconfig.json");
    project.write({
      "package.json": JSON.stringify({ private: true, type: "module", workspaces: ["packages/*"] }),
      "tsconfig.base.json": JSON.stringify({
        compilerOptions: {
          ...COMPILER_OPTIONS,
          composite: true,
          rootDir: "${configDir}/src",
          outDir: "${configDir}/out",
        },
      }),
      "packages/shapes/package.json": manifest("shapes"),
      "packages/shapes/tsconfig.json": `{ "extends": "../../tsconfig.base.json", "include": ["src"] }`,
      "packages/shapes/src/index.ts": CLASSES,
      "packages/shapes/src/radius.ts": `import type { Circle, Shape, Square } from "./index.js";
        const radius = (shape: Shape) => (shape as Circle).radius;
        export const ofSquare = (square: Square) => radius(square);`,
      "packages/app/package.json": manifest("app"),
      "packages/app/tsconfig.json": snippet("ci.md", "packages/app/tsconfig.json"),
      "packages/app/src/main.ts": TWO_FILES["src/main.ts"].replace("./shapes.js", "shapes"),
    });
    await setUp(project);
  });

  test("every package is linted, and a chain on another's classes is found unbuilt", async () => {
    const { status, stdout } = await project.run(recipe("--workspaces"));
    expect(status).toBe(1);
    expect(stdout).toMatch(/app\/src\/main\.ts\n +4:.*polymorph\/no-instanceof-chain/);
    expect(stdout).toMatch(/shapes\/src\/radius\.ts\n +2:.*polymorph\/no-unchecked-downcast/);
  });
});
