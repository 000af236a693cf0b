import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { manifest, packageRoot } from "../../src/core/package.js";
import { GEOMETRY } from "./fixtures.js";
import { enterProject, read, snapshot } from "./support.js";

const ROOT = fileURLToPath(packageRoot);
const BIN = fileURLToPath(new URL("dist/src/cli/bin.js", packageRoot));

function node(args: string[], cwd = ".") {
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
}

it("prints its version and help", () => {
  expect(node([BIN, "--version"])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
  expect(node([BIN, "refactor", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("<file>:<line> [--to <target>]"),
  });
});

it("exits with 2 when it has no command or an unknown one", () => {
  expect(node([BIN])).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage:") });
  expect(node([BIN, "refactr"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean refactor?"),
  });
});

it("rewrites without loading ESLint", () => {
  enterProject({
    ...GEOMETRY,
    "list-modules.cjs": `process.on("exit", () => console.error(Object.keys(require.cache).join()));`,
  });
  const refactor = [BIN, "refactor", "src/area.ts:4", "--to", "method", "--write"];
  const { status, stderr } = node(["--require", "./list-modules.cjs", ...refactor]);
  expect(status).toBe(0);
  expect(read("src/area.ts")).toContain("return shape.area();");
  expect(stderr).toMatch(/node_modules.typescript\W/);
  expect(stderr).not.toMatch(/node_modules.(?:eslint|@typescript-eslint)[\\/]/);
});

it("has a demo that lints the example and prints a rewrite of several files", () => {
  const before = snapshot(`${ROOT}/examples`);
  const { status, stdout } = node(["--import", "tsx", "scripts/demo.ts"], ROOT);
  expect(stdout).toContain("polymorph/no-instanceof-chain");
  expect(stdout).toContain("+++ b/src/fees.ts");
  expect(stdout).toContain("+++ b/src/payments/card.ts");
  expect(status).toBe(0);
  expect(snapshot(`${ROOT}/examples`)).toEqual(before);
});

it.runIf(fs.existsSync("/dev/full"))("exits with 2 for lost output only if no file changed", () => {
  enterProject(GEOMETRY);
  const full = fs.openSync("/dev/full", "w");
  onTestFinished(() => fs.closeSync(full));
  const refactor = (...flags: string[]) =>
    spawnSync(process.execPath, [BIN, "refactor", "src/area.ts:4", "--to", "method", ...flags], {
      stdio: ["ignore", full, "pipe"],
      encoding: "utf8",
    });
  expect(refactor().status).toBe(2);
  expect(refactor("--write")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("The files were changed all the same."),
  });
  expect(read("src/area.ts")).toContain("return shape.area();");
});
