import path from "node:path";
import { beforeAll, describe, expect, inject, test } from "vitest";
import plugin from "../../src/eslint/plugin.js";
import { examplesIn, readPage } from "../support/rule-pages.js";
import { testEverydayUse } from "./support/everyday-use.js";
import { documentedConfig, snippet } from "./support/manual.js";
import { TWO_FILES } from "./support/shapes.js";
import { CHECKOUT, shell } from "./support/shell.js";
import { typeErrorsIn } from "./support/typed-config.js";
import { TOOLS, UserProject } from "./support/user-project.js";

const tarball = inject("tarball");
const SIDE_BY_SIDE = snippet("install.md", "@typescript/native").trim();

const examples = Object.keys(plugin.rules).flatMap((rule) =>
  examplesIn(readPage(rule)).map((example) => ({
    ...example,
    rule,
    file: `src/${rule}-${example.line}.ts`,
  })),
);

/** Lints each example of the rule pages with its rule alone, and so with that rule's defaults. */
function lintExamples(project: UserProject) {
  const entries = examples.map(({ file, rule, options }) => ({
    files: [file],
    rules: { [`polymorph/${rule}`]: options ? ["error", options] : "error" },
  }));
  project.setSources({
    ...Object.fromEntries(examples.map(({ file, code }) => [file, code])),
    "examples.config.js": `import polymorph from "eslint-plugin-polymorph";
      import tseslint from "typescript-eslint";
      export default [
        tseslint.configs.base,
        { plugins: { polymorph }, languageOptions: { parserOptions: { projectService: true } } },
        ...${JSON.stringify(entries)},
      ];`,
  });
  return project.lint("--config examples.config.js src");
}

async function lintExamplesWithLockedVersions() {
  const project = new UserProject();
  await project.install(tarball, ...TOOLS);
  return lintExamples(project);
}

let reference: ReturnType<typeof lintExamples> | undefined;

describe.each([
  // ESLint has shipped its own types since 9.10.
  ["the oldest pair", ["eslint@9.0.0", "@types/eslint@9", "typescript@5.4.2"]],
  ["the last of ESLint 9 and TypeScript 5", ["eslint@9", "typescript@5"]],
  ["the newest pair", ["eslint@10", "typescript@6.0"]],
])("%s", (_, versions) => {
  const project = new UserProject();
  beforeAll(async () => {
    await project.install(tarball, "typescript-eslint", ...versions);
    console.log(await project.outputOf("npx eslint --version && npx tsc --version"));
  });

  testEverydayUse(project);

  test("every rule gives the same messages, fixes and suggestions", async () => {
    const expected = await (reference ??= lintExamplesWithLockedVersions());
    expect(new Set(expected.map(({ ruleId }) => ruleId)).size).toBe(
      Object.keys(plugin.rules).length,
    );
    expect(await lintExamples(project)).toMatchObject(expected);
  });

  test("an option that is left out keeps its default", async () => {
    const lintWith = (options: object) =>
      project.findings(
        `--rule 'polymorph/no-instanceof-chain: [2, ${JSON.stringify(options)}]' src`,
      );
    project.setSources({ ...TWO_FILES, ...documentedConfig("eslint.config.js") });
    expect(await lintWith({ allow: ["Other"] })).toHaveLength(1);
    expect(await lintWith({ minVariants: 4 })).toEqual([]);

    project.write({ "src/main.ts": TWO_FILES["src/main.ts"].replace(/.*instanceof Strip.*/, "") });
    expect(await lintWith({ allow: ["Other"] })).toEqual([]);
    expect(await lintWith({ minVariants: 2 })).toHaveLength(1);
  });

  test("the declarations compile", async () => {
    project.write({
      "typed.ts": `import polymorph from "eslint-plugin-polymorph";
        export const name: string | undefined = polymorph.configs.strict.name;`,
    });
    expect(await typeErrorsIn(project, ["typed.ts"])).toEqual([]);
  });
});

test("the sources use no compiler API that TypeScript 5.4 lacks", async () => {
  const project = new UserProject();
  await project.install("typescript@5.4.2");
  // This method is there, though 5.4 does not declare it.
  const probe =
    "typeof require('typescript').createProgram([], {}).getTypeChecker().getAwaitedType";
  expect(await project.outputOf(`node --print "${probe}"`)).toBe("function\n");
  project.write({
    "undeclared.d.ts": `import "typescript";
      declare module "typescript" {
        interface TypeChecker { getAwaitedType(type: Type): Type | undefined }
      }`,
    "tsconfig.json": JSON.stringify({
      extends: path.join(CHECKOUT, "tsconfig.json"),
      files: ["undeclared.d.ts"],
      compilerOptions: {
        noEmit: true,
        typeRoots: [path.join(CHECKOUT, "node_modules/@types")],
        paths: { typescript: ["./node_modules/typescript/lib/typescript.d.ts"] },
      },
    }),
  });
  const compiled = await shell(
    `node node_modules/typescript/bin/tsc --project "${project.root}"`,
    CHECKOUT,
  );
  expect(compiled).toEqual({ status: 0, stdout: "", stderr: "" });
});

describe("TypeScript 7 as typescript", () => {
  const project = new UserProject();
  beforeAll(async () => {
    // npm refuses this by default; pnpm and Yarn only warn.
    await project.install(
      "--legacy-peer-deps",
      tarball,
      "eslint",
      "typescript-eslint",
      "typescript@7",
    );
    project.write({
      ...TWO_FILES,
      ...documentedConfig("eslint.config.js"),
      ...documentedConfig("eslint.config.cjs"),
    });
  });

  test.each(["eslint --config eslint.config.js src", "eslint --config eslint.config.cjs src"])(
    "%s gives one message, with the cure and no stack",
    async (command) => {
      const { status, stderr } = await project.run(`npx ${command}`);
      expect(status).toBe(2);
      expect(stderr.split(SIDE_BY_SIDE)).toHaveLength(2);
      expect(stderr).not.toMatch(/^\s+at /m);
    },
  );

  describe("after that cure", () => {
    beforeAll(async () => {
      await project.outputOf(SIDE_BY_SIDE);
    });

    test("tsc is 7 and tsc6 is 6.0", async () => {
      expect(await project.outputOf("npx tsc --version")).toMatch(/^Version 7\./);
      expect(await project.outputOf("npx tsc6 --version")).toMatch(/^Version 6\.0\./);
    });

    testEverydayUse(project);
  });
});

describe("TypeScript 7 beside 6.0 from the start", () => {
  const project = new UserProject();
  beforeAll(async () => {
    await project.outputOf(SIDE_BY_SIDE);
    await project.install(tarball, "eslint", "typescript-eslint");
  });

  test("tsc is 7", async () => {
    expect(await project.outputOf("npx tsc --version")).toMatch(/^Version 7\./);
  });

  testEverydayUse(project);
});
