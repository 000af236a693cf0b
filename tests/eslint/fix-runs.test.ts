import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { packageRoot } from "../../src/core/package.js";
import { buildErrors, enterProject, link, read, type Tree, tsconfig } from "../cli/support.js";

const ROOT = fileURLToPath(packageRoot);

const TOOLS = `export abstract class Tool { weight = 1; }
export class Saw extends Tool { teeth = 40; }
export class Awl extends Tool { point = 2; }
export class Axe extends Tool { edge = 9; }
`;
const PRICE = `export function price(tool: Tool): number {
  if (tool instanceof Saw) return tool.teeth;
  if (tool instanceof Awl) return tool.point;
  if (tool instanceof Axe) return tool.edge;
  return 0;
}
`;
const twin = (name: string) => `export function ${name}(tool: Tool): number {
  if (tool instanceof Saw) return tool.weight;
  else return tool.weight;
}
`;

/** Runs the built plugin under the real `eslint --fix`, and returns what that printed. */
function fix(files: Tree, parserOptions = "projectService: true", args: string[] = [], env = {}) {
  enterProject({
    "package.json": '{ "type": "module", "private": true }',
    "eslint.config.js": `import polymorph from "eslint-plugin-polymorph";
import parser from "@typescript-eslint/parser";
export default [polymorph.configs.recommended, {
  files: ["**/*.ts"],
  ignores: ["app/**"],
  languageOptions: { parser, parserOptions: { ${parserOptions} } },
  rules: { "polymorph/no-instanceof-chain": ["error", { autofix: "method" }] },
}];`,
    ...files,
  });
  link(ROOT, "node_modules/eslint-plugin-polymorph");
  link(`${ROOT}/node_modules/@typescript-eslint`, "node_modules/@typescript-eslint");
  const command = [`${ROOT}/node_modules/eslint/bin/eslint.js`, "--fix", ...args, "src"];
  const { stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    env: { ...process.env, CI: "", ...env },
  });
  expect(stderr).not.toMatch(/Error/);
  return stdout;
}

const SINGLE_RUN = { TSESTREE_SINGLE_RUN: "true" };

describe.each([
  ["a plain run", "projectService: true", [], {}],
  ["a single run", "projectService: true", [], SINGLE_RUN],
  ["a single run of `project`", "project: true", [], SINGLE_RUN],
  ["two workers", "projectService: true", ["--concurrency", "2"], { CI: "true" }],
])("in %s", (_, parserOptions, args, env) => {
  it("orphans no import, and gives no subclass the member that its base gets", () => {
    fix(
      {
        "tsconfig.json": tsconfig({ noUnusedLocals: true, noImplicitOverride: true, noEmit: true }),
        "src/tools.ts": TOOLS + PRICE,
        "src/twins.ts": `import { Saw, Tool } from "./tools.js";\n${twin("a")}${twin("b")}`,
        "src/saws.ts": `import { Saw } from "./tools.js";
export abstract class Powered extends Saw { watts = 1; }
export class Jig extends Powered { stroke = 2; }
export class Band extends Powered { loop = 3; }
export class Chain extends Powered { links = 4; }
export function price(saw: Powered): number {
  if (saw instanceof Jig) return saw.stroke;
  if (saw instanceof Band) return saw.loop;
  if (saw instanceof Chain) return saw.links;
  return 1;
}
`,
      },
      parserOptions,
      args,
      env,
    );
    expect(buildErrors()).toEqual([]);
    expect(read("src/tools.ts")).toContain("return tool.price();");
    expect(read("src/saws.ts")).not.toContain("saw.price()");
    expect(read("src/twins.ts")).not.toContain("instanceof");
  });
});

it("goes on to a second pass in a single run", () => {
  const nested = `export function weigh(tool: Tool, other: Tool): number {
  if (tool instanceof Saw) { return (other instanceof Awl ? other.weight : other.weight) + tool.weight; }
  else { return (other instanceof Awl ? other.weight : other.weight) + tool.weight; }
}
`;
  fix({ "src/tools.ts": TOOLS + nested }, "project: true", [], SINGLE_RUN);
  expect(read("src/tools.ts")).not.toContain("instanceof");
  expect(buildErrors()).toEqual([]);
});

it("leaves to the command only the classes that code out of sight can reach", () => {
  const hidden = (TOOLS + PRICE).replaceAll("export ", "").replace("weight", "mass");
  const printed = fix({
    "src/tools.ts": TOOLS + PRICE,
    "src/hidden.ts": `${hidden}export function total(): number { return price(new Saw()); }\n`,
    "app/main.ts": `import { total } from "../src/hidden.js";
import { Saw } from "../src/tools.js";
class Fret extends Saw { price() { return total(); } }`,
  });
  expect(read("src/tools.ts")).toBe(TOOLS + PRICE);
  expect(printed).toContain("polymorph refactor src/tools.ts:6");
  expect(read("src/hidden.ts")).toContain("return tool.price();");
});
