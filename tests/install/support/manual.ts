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

const OTHER_FORMATS: Record<string, string> = {
  "eslint.config.cjs": `const polymorph = require("eslint-plugin-polymorph");
const tseslint = require("typescript-eslint");

module.exports = [
  polymorph.configs.recommended,
  {
    files: ["**/*.{ts,tsx,mts,cts}"],
    languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  },
];
`,
  "eslint.config.ts": `import polymorph from "eslint-plugin-polymorph";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig({
  files: ["src/**/*.{ts,tsx,mts,cts}"],
  extends: [polymorph.configs.recommended],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  rules: {
    "polymorph/no-instanceof-chain": ["error", { minVariants: 2 }],
  },
});
`,
};

/** The manual's config, or the same in another format. */
export function documentedConfig(name: string) {
  return { [name]: OTHER_FORMATS[name] ?? snippet("install.md", `// ${name}\n`) };
}
