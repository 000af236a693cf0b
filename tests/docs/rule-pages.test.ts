import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import plugin from "../../src/eslint/plugin.js";
import { expectReports } from "../support/lint.js";
import { compileErrors, run } from "../support/project.js";
import { examplesIn, PAGES, readPage } from "../support/rule-pages.js";

const PLAIN_STRICT = { noImplicitOverride: false };

/** What the comments of an example say that its run outputs. */
function claimedOutput(code: string) {
  return Array.from(
    code.matchAll(/\/\/ (prints|throws): (.*?)(?: \/\/ report)?$/gm),
    ([, verb, text = ""]) =>
      verb === "prints" ? text : expect.stringContaining(`Uncaught ${text}`),
  );
}

test("there is one page for each rule, and no other", () => {
  const pages = readdirSync(PAGES);
  const names = Object.keys(plugin.rules).map((name) => `${name}.md`);
  expect(pages.toSorted()).toEqual(names.toSorted());
});

describe.each(Object.entries(plugin.rules))("%s", (name, rule) => {
  const page = readPage(name);
  const examples = examplesIn(page);

  test("has its parts in order", () => {
    const { schema } = rule.meta ?? {};
    const optionParts = [
      "## Options",
      "<!-- begin auto-generated rule options list -->",
      "<!-- end auto-generated rule options list -->",
    ];
    const parts = [
      `# polymorph/${name}`,
      "<!-- end auto-generated rule header -->",
      "## Examples",
      ...(Array.isArray(schema) && schema.length === 0 ? [] : optionParts),
      "## When not to use it",
    ];
    const lines = page.split("\n");
    expect(lines.slice(0, 2)).toEqual([parts[0], ""]);
    expect(lines.filter((line) => parts.includes(line))).toEqual(parts);
  });

  test("says what it reports and when to turn it off", () => {
    expect(page).toMatch(/rule header -->\n\n[^#\s]/);
    expect(page).toMatch(/## When not to use it\n\n[^#\s]/);
  });

  test("shows a report", () => {
    expect(examples.map(({ code }) => code).join("")).toMatch(/\/\/ report$/m);
  });

  describe.each(examples)("the example at line $line", ({ code, options }) => {
    test("is reported where it says", () => {
      expectReports(rule, code, { options, compilerOptions: PLAIN_STRICT });
    });

    const output = claimedOutput(code);
    if (output.length > 0) {
      test("compiles and outputs what it says", () => {
        expect(run(code, PLAIN_STRICT)).toEqual(output);
      });
    } else {
      test("compiles", () => {
        expect(compileErrors(code, PLAIN_STRICT)).toEqual([]);
      });
    }
  });
});
