import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import * as rules from "../rules/index.js";

const root = path.join(import.meta.dirname, "..");
const sources = new Map(
  ts.sys
    .readDirectory(root, [".ts", ".cts"], undefined, ["src", "rules"])
    .map((file) => [path.relative(root, file), fs.readFileSync(file, "utf8")]),
);

test("imports form no circle, not even for types", () => {
  const importsOf = (file: string) =>
    ts
      .preProcessFile(sources.get(file) ?? "")
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => path.join(path.dirname(file), fileName).replace(/js$/, "ts"));
  const done = new Set<string>();
  const circles: string[][] = [];
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) circles.push(trail.slice(trail.indexOf(file)));
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of sources.keys()) visit(file, []);
  expect([...done].toSorted()).toEqual([...sources.keys()].toSorted());
  expect(circles).toEqual([]);
});

test("no two exports share a name", () => {
  const declaration =
    /^export (?:abstract |async )?(?:function\*?|const|class|interface|type) (\w+)/gm;
  const names = [...sources.values()].flatMap((text) => [
    ...new Set(Array.from(text.matchAll(declaration), ([, name]) => name)),
  ]);
  expect(names).toContain("Hierarchy");
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test("a rule's folder, test and page share its name", () => {
  const names = Object.values(rules)
    .map(({ name }) => name)
    .toSorted();
  const list = (folder: string) =>
    fs
      .readdirSync(path.join(root, folder))
      .map((name) => name.replace(/\..*/, ""))
      .toSorted();
  expect(list("rules").filter((name) => name !== "index")).toEqual(names);
  expect([...new Set(list("tests/rules"))]).toEqual(names);
  expect(list("docs/rules")).toEqual(names);
});
