import type { ESLint, Linter } from "eslint";
import ts from "typescript";
import { expect, test } from "vitest";
import { LintedFile } from "../../src/eslint/linted-file.js";
import { claim, isClaimed } from "../../src/eslint/precedence.js";
import { lintWith } from "../support/lint.js";

function ruleFor(name: string, isFault: (node: ts.Node) => boolean, yieldsTo: string[]) {
  return {
    create(context: ConstructorParameters<typeof LintedFile>[0]) {
      const file = new LintedFile(context);
      const find = () =>
        file.source.statements.filter(
          (node) => isFault(node) && !isClaimed(context, yieldsTo, node),
        );
      const findings = claim(context, name, find, (node) => node);
      return {
        "Program:exit"() {
          for (const node of findings()) context.report({ loc: file.locate(node), messageId: "m" });
        },
      };
    },
    meta: { messages: { m: name } },
  };
}

const plugin = {
  rules: {
    general: ruleFor("general", () => true, ["specific"]),
    specific: ruleFor("specific", ts.isClassDeclaration, []),
  },
} as unknown as ESLint.Plugin;

function reports(names: string[], code = "class A {}\nlet b;") {
  const rules: Linter.RulesRecord = Object.fromEntries(names.map((name) => [`t/${name}`, "error"]));
  return lintWith([{ plugins: { t: plugin }, rules }], code).map((m) => `${m.line} ${m.message}`);
}

test("the specific rule speaks, in whichever order the rules are configured", () => {
  expect(reports(["general", "specific"])).toEqual(["1 specific", "2 general"]);
  expect(reports(["specific", "general"])).toEqual(["1 specific", "2 general"]);
});

test("the general rule speaks when it runs alone", () => {
  expect(reports(["general"])).toEqual(["1 general", "2 general"]);
});

test("suppressing the specific report does not bring out the general one", () => {
  const code = "class A {} // eslint-disable-line t/specific";
  expect(reports(["general", "specific"], code)).toEqual([]);
});

test("turning the specific rule off in a comment does", () => {
  const code = "/* eslint t/specific: off */ class A {}";
  expect(reports(["general", "specific"], code)).toEqual(["1 general"]);
});
