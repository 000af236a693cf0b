import { existsSync, readFileSync } from "node:fs";

export const PAGES = new URL("../../docs/rules/", import.meta.url);

export function readPage(name: string) {
  const url = new URL(`${name}.md`, PAGES);
  return existsSync(url) ? readFileSync(url, "utf8") : "";
}

export function examplesIn(page: string) {
  return Array.from(page.matchAll(/^```ts\n(.*?)^```$/gms), ({ 1: code = "", index }) => {
    const options = /^\/\/ options: (.*)/.exec(code)?.[1];
    return {
      line: page.slice(0, index).split("\n").length,
      code,
      options: options === undefined ? undefined : (JSON.parse(options) as object),
    };
  });
}
