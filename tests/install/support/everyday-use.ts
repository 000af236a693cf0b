import { expect, test } from "vitest";
import { applyFix } from "../../support/lint.js";
import { documentedConfig } from "./manual.js";
import { ONE_FILE, OUTPUT, TWO_FILES, TWO_FILES_FINDING } from "./shapes.js";
import type { UserProject } from "./user-project.js";

/** What must work however the package was installed, and beside any supported version. */
export function testEverydayUse(project: UserProject) {
  test.each(["eslint.config.js", "eslint.config.cjs"])("%s loads the plugin", async (name) => {
    project.setSources({ ...TWO_FILES, ...documentedConfig(name) });
    expect(await project.findings(`--config ${name} src`)).toEqual([TWO_FILES_FINDING]);
  });

  test("a suggestion compiles, prints the same and clears the finding", async () => {
    project.setSources({ ...ONE_FILE, ...documentedConfig("eslint.config.js") });
    const [message] = await project.lint();
    const fix = message?.suggestions?.[0]?.fix;
    project.write({ "src/main.ts": applyFix(ONE_FILE["src/main.ts"], fix) });
    expect(await project.compileAndRun()).toBe(OUTPUT);
    expect(await project.findings()).toEqual([]);
  });

  test("the command finds a chain, reports on it and rewrites it across files", async () => {
    project.setSources(TWO_FILES);
    project.remove("eslint.config.js", "eslint.config.cjs");
    expect(await project.run("npx polymorph check")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("polymorph/no-instanceof-chain"),
    });
    expect(await project.outputOf("npx polymorph report")).toContain("Circle");
    expect(await project.outputOf("npx polymorph report --format html")).toContain("Circle");

    await project.outputOf("npx polymorph refactor src/main.ts:4 --to method --write");
    expect(project.read("src/shapes.ts")).toContain("this.radius");
    expect(await project.compileAndRun()).toBe(OUTPUT);
    expect(await project.run("npx polymorph check")).toMatchObject({ status: 0 });
  });
}
