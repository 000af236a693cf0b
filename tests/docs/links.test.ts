import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageRoot } from "../../src/core/package.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(new URL("docs", packageRoot), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function proseOf(page: URL) {
  return readFileSync(page, "utf8").replaceAll(/^```.*?^```$/gms, "");
}

function anchorsIn(page: URL) {
  return Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, title = ""]) => {
    const words = title.toLowerCase().replaceAll(/[^\w -]/g, "");
    return `#${words.replaceAll(" ", "-")}`;
  });
}

function isBroken(target: URL) {
  return !existsSync(target) || (!!target.hash && !anchorsIn(target).includes(target.hash));
}

test.each(PAGES)("the links of %s lead to files and headings that exist", (name) => {
  const page = new URL(name, packageRoot);
  const links = proseOf(page).match(/(?<=\]\()(?!https:)[^\s)]+(?=\))/g) ?? [];
  expect(links.filter((link) => isBroken(new URL(link, page)))).toEqual([]);
});
