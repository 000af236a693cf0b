import { expect, test } from "vitest";
import { referencesInFile, writesToVariable } from "../../../src/semantics/hierarchy/writes.js";
import { findNames, lineOf } from "../../../src/syntax/tree.js";
import { modelOf } from "../../support/model.js";

test("names are found alike before and after they are indexed", () => {
  const names = Array.from({ length: 100 }, (_, index) => `$n${index}`);
  const { hierarchy, file } = modelOf(
    names.map((name) => `export const ${name} = "${name}"; void ${name}; // ${name}`).join("\n"),
  );
  for (const [index, name] of names.entries()) {
    expect(hierarchy.findNames(name).map(lineOf)).toEqual([index + 1, index + 1]);
    expect(findNames(file, name)).toEqual(hierarchy.findNames(name));
  }
  expect(hierarchy.findNames("absent")).toEqual([]);
});

test("a variable is followed through all of its own function, and no other", () => {
  const { hierarchy, file } = modelOf(`export function f(n: number, m = n) {
  { n = m; }
  return () => n++;
}
export function g(n: number) { n = 1; return n; }`);
  const [symbol] = findNames(file, "n").flatMap((name) => hierarchy.symbolAt(name) ?? []);
  expect(symbol && referencesInFile(symbol, hierarchy).map(lineOf)).toEqual([1, 2, 3]);
  expect(symbol && writesToVariable(symbol, hierarchy).map(lineOf)).toEqual([2, 3]);
});
