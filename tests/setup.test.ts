import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import plugin from "../src/eslint/plugin.js";
import { problemWithVersion } from "../src/compiler/installed.js";

describe("the version of TypeScript", () => {
  test.each(["5.4.2", "5.4.0-beta", "5.9.3", "5.10.0", "6.0.3"])("%s is accepted", (version) => {
    expect(problemWithVersion(version)).toBeUndefined();
  });

  test.each(["7.0.0-dev.20260101", "7.1.2", "10.0.0"])("%s needs 6.0 beside it", (version) => {
    expect(problemWithVersion(version)).toContain(`"typescript" is ${version}`);
    expect(problemWithVersion(version)).toContain("typescript@npm:@typescript/typescript6");
  });

  test.each(["4.9.5", "5.3.3"])("%s needs an install", (version) => {
    expect(problemWithVersion(version)).toContain("npm install --save-dev typescript@6.0");
  });
});

describe.each([
  ["typescript-eslint's parser without a project", { parser }],
  ["ESLint's own parser", {}],
])("with %s", (_, languageOptions) => {
  test.each(Object.keys(plugin.rules))("%s says how to turn type information on", (name) => {
    const config: Linter.Config = {
      files: ["*.ts"],
      languageOptions,
      plugins: { polymorph: plugin },
      rules: { [`polymorph/${name}`]: "error" },
    };
    expect(() => new Linter().verify("class A {}", config, "main.ts")).toThrow(
      /needs type information, and ESLint has none for main\.ts[^]*projectService: true/,
    );
  });
});

test("disableTypeChecked lets a preset stand beside a file with no types", () => {
  const config = [plugin.configs.strict, { languageOptions: { parser } }];
  const lint = (...more: Linter.Config[]) =>
    new Linter().verify("class A {}", [...config, ...more], "main.ts");
  expect(lint).toThrow("polymorph.configs.disableTypeChecked");
  expect(lint(plugin.configs.disableTypeChecked)).toEqual([]);
});
