import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { layoutOfProgram } from "../../src/eslint/layout-of.js";
import { enterFolder, enterProject } from "../cli/support.js";

test("the plugin shares a layout among programs, and reads it again after a while", () => {
  const configFilePath = path.join(enterProject({ "src/a.ts": "" }), "tsconfig.json");
  const count = () =>
    layoutOfProgram(ts.createProgram([], { configFilePath, noLib: true })).projects[0]?.files.size;
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  expect(count()).toBe(1);
  fs.writeFileSync("src/b.ts", "");
  expect(count()).toBe(1);
  vi.setSystemTime(Date.now() + 60_000);
  expect(count()).toBe(2);
});

describe("the code cache", () => {
  const module = path.join(import.meta.dirname, "../../src/compiler/code-cache.ts");
  const folder = `polymorph-code-cache-${process.getuid?.() ?? "user"}`;
  const entries = () => fs.readdirSync(folder).map((name) => path.join(folder, name));

  function load(text: string) {
    fs.writeFileSync("library.cjs", text);
    const script = `import { requireWithCodeCache } from ${JSON.stringify(module)};
      console.log(requireWithCodeCache(process.cwd() + "/library.cjs"));`;
    const args = ["--import", import.meta.resolve("tsx"), "--input-type=module", "--eval", script];
    const env = { ...process.env, TMPDIR: process.cwd(), NODE_DISABLE_COMPILE_CACHE: "" };
    return execFileSync(process.execPath, args, { env, encoding: "utf8" }).trim();
  }

  test("has an entry for each text, and replaces one that is damaged", () => {
    enterFolder({});
    expect(load("module.exports = 'a'")).toBe("a");
    const [entry = ""] = entries();
    fs.writeFileSync(entry, "damaged");
    expect(load("module.exports = 'a'")).toBe("a");
    expect(fs.readFileSync(entry, "utf8")).not.toBe("damaged");
    expect(load("module.exports = 'b'")).toBe("b");
    expect(entries()).toHaveLength(2);
  });

  test("is not kept in a folder that others can write to", () => {
    enterFolder({});
    fs.mkdirSync(folder);
    fs.chmodSync(folder, 0o777);
    expect(load("module.exports = 'a'")).toBe("a");
    expect(entries()).toEqual([]);
  });
});
