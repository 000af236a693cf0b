import ts from "typescript";
import { expect, it } from "vitest";
import { isDisabledAt } from "../../src/cli/refactor/disabled.js";

it.each([
  ["// eslint-disable-next-line a/b\nx;", true],
  ["// eslint-disable-next-line\nx;", true],
  ["/* eslint-disable-next-line c, a/b -- why\n not */\nx;", true],
  ["x; // eslint-disable-line a/b", true],
  ["/* eslint-disable */\n\nx;", true],
  ["/* eslint-disable a/b */ /* eslint-enable c */ x;", true],
  ["// eslint-disable-next-line c -- not a/b\nx;", false],
  ["// eslint-disable-next-line a/b\n\nx;", false],
  ["/* eslint-disable */ /* eslint-enable a/b */ x;", false],
  ["x; /* eslint-disable */", false],
  ["// eslint-disable a/b\nx;", false],
  [`"/* eslint-disable */"; x;`, false],
])("%j disables a/b at x: %s", (text, expected) => {
  const file = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);
  expect(isDisabledAt(file.statements.at(-1) ?? file, "a/b")).toBe(expected);
});
