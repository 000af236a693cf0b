import path from "node:path";
import { expect, test } from "vitest";
import { snippet } from "../install/support/manual.js";
import { installShop, requireProgram } from "./shop.js";

test("in Neovim, set up as the manual says, a rewrite across files compiles and runs as before", async () => {
  await requireProgram("nvim");
  const project = await installShop();
  const output = await project.compileAndRun();
  project.write({ "init.lua": snippet("editors.md", "vim.lsp.enable") });

  const session = path.join(import.meta.dirname, "neovim.lua");
  await project.outputOf(
    `XDG_STATE_HOME="$PWD/.state" nvim --headless --clean -n -u init.lua -l "${session}"`,
  );

  expect(project.read("src/fees.ts")).toMatch(/^\/\/ Unsaved\.\n.*payment\.processingFee\(\)/s);
  expect(project.read("src/payments/card.ts")).toContain("// Foreign cards cost more to clear.");
  expect(await project.compileAndRun()).toBe(output);
});
