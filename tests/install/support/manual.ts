import { readFileSync } from "node:fs";
import path from "node:path";
import { CHECKOUT } from "./shell.js";

/** The one code block on a page of docs/ that holds the text, so that tests run what users read. */
export function snippet(page: string, text: string) {
  const markdown = readFileSync(path.join(CHECKOUT, "docs", page), "utf8");
  const blocks = Array.from(markdown.matchAll(/^```\w+\n(.*?)^```$/gms), ([, code = ""]) => code);
  const [block, ...others] = blocks.filter((code) => code.includes(text));
  if (block === undefined || others.length > 0) {
    throw new Error(`docs/${page} must have exactly one code block with ${text}`);
  }
  return block;
}

export function documentedConfig(name: string) {
  return { [name]: snippet("install.md", `// ${name}\n`) };
}
