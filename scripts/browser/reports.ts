import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { packageRoot } from "../../src/core/package.js";

const BIN = fileURLToPath(new URL("src/cli/bin.ts", packageRoot));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "polymorph-report-"));
process.on("exit", () => {
  fs.rmSync(scratch, { recursive: true, force: true });
});

export const ODD_FILE = `it's <b>bold & "odd".ts`;
export const ODD_NAME = `"</code><b>bold</b>"`;

/** Each makes its report with the real command, once, and returns the page's path. */
export const REPORTS = {
  example: once(() => report(fileURLToPath(new URL("examples/shop", packageRoot)))),
  large: once(() => report(project({ "main.ts": generate(40, 20) }))),
  empty: once(() => report(project({ "main.ts": "export class Alone {}" }))),
  odd: once(() => report(project({ [ODD_FILE]: generate(3, 1, () => ODD_NAME) }))),
};

function once(make: () => string): () => string {
  let made: string | undefined;
  return () => (made ??= make());
}

function report(cwd: string): string {
  const output = path.join(fs.mkdtempSync(path.join(scratch, "page-")), "report.html");
  const args = ["--import", import.meta.resolve("tsx"), BIN, "report", "--output", output];
  execFileSync(process.execPath, args, { cwd, stdio: "pipe" });
  return output;
}

function project(files: Record<string, string>): string {
  const folder = fs.mkdtempSync(path.join(scratch, "project-"));
  const compilerOptions = { strict: true, target: "es2022", lib: ["es2022"], types: [] };
  const all = { "tsconfig.json": JSON.stringify({ compilerOptions }), ...files };
  for (const [name, text] of Object.entries(all)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

/** A hierarchy two levels deep, and sites that each name some of its classes. */
function generate(
  variants: number,
  sites: number,
  nameOf = (site: number): string => `translateExpression${site}`,
): string {
  const numbers = (length: number): number[] => Array.from({ length }, (_, index) => index);
  const classes = numbers(variants).map((n) => {
    const base = n % 4 === 3 ? `SyntaxNode${n - 1}` : "Syntax";
    return `export class SyntaxNode${n} extends ${base} { field${n} = ${n} }`;
  });
  const methods = numbers(sites).map((site) => {
    const tests = numbers(variants)
      .filter((n) => (n + site) % (2 + (site % 5)) === 0)
      .reverse()
      .map((n) => `if (node instanceof SyntaxNode${n}) return node.field${n};`);
    const rest = site % 3 === 0 ? "throw new Error();" : "return 0;";
    return `${nameOf(site)}(node: Syntax): number {\n${tests.join("\n")}\n${rest}\n}`;
  });
  const root = "export abstract class Syntax { id = 0 }";
  return [root, ...classes, "export class Compiler {", ...methods, "}"].join("\n");
}
