import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { chain, GEOMETRY, importShapes, SHAPES } from "./fixtures.js";
import { buildErrors, enterProject, link, polymorph, read } from "./support.js";

const COMPLETE = {
  ...GEOMETRY,
  "src/area.ts": GEOMETRY["src/area.ts"].replace("return -1;", "throw new Error();"),
};

it.each([
  [{ private: true, types: "dist/shapes.d.ts" }, [], "Closed, as every class has a branch"],
  [{ types: "dist/area.d.ts" }, [], "Closed, as every class has a branch"],
  [{ types: "dist/shapes.d.ts" }, [], "Open, as `Shape` is published"],
  [{ exports: { "./*": "./dist/*.js" } }, [], "Open, as `Shape` is published"],
  [
    { exports: { ".": { import: "./dist/esm/shapes.mjs" } } },
    ["--closed"],
    "Closed, as that was asked for",
  ],
  [{}, ["--open"], "Open, as that was asked for"],
])("with the manifest %j and %j, says: %s", async (manifest, flags, note) => {
  enterProject({ ...COMPLETE, "package.json": JSON.stringify(manifest) });
  const { stderr } = await polymorph(
    "refactor",
    "src/area.ts:4",
    "--to",
    "method",
    "--write",
    ...flags,
  );
  expect(stderr).toContain(note);
  expect(read("src/shapes.ts").includes("abstract area(")).toBe(note.startsWith("Closed"));
  expect(buildErrors()).toEqual([]);
});

const withHost = (text: string) => ({
  "src/shapes.ts": SHAPES,
  "src/area.ts": importShapes() + text,
});

const WITH_LOG = chain("area")
  .replace("Shape)", "Shape, log: () => number)")
  .replace("0 *", "log() *");
const WITH_RATE = `${chain("area").replace("0 *", "RATE *")}const RATE = 2;`;

it("leaves a chain alone, with the reason, where no rewrite is better", async () => {
  enterProject(
    withHost(
      chain("area")
        .replace("Shape)", "Shape, a = 1, b = 1, c = 1, d = 1, e = 1)")
        .replace("0 *", "a * b * c * d * e *"),
    ),
  );
  expect(await polymorph("refactor", "--all")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("need 5 parameters"),
  });
  const { stdout } = await polymorph("check");
  expect(stdout).toContain("No rewrite is recommended (");
  expect(stdout).not.toContain("npx polymorph");
});

it.each([
  ["method", "use the caller's `log`", withHost(WITH_LOG)],
  ["method", "use the caller's `RATE`", withHost(WITH_RATE)],
  [
    "method",
    "move test code",
    { "src/shapes.ts": SHAPES, "src/area.test.ts": importShapes() + chain("area") },
  ],
  ["visitor", "as the fallback works", withHost(chain("area"))],
  ["match", "as the fallback works", withHost(chain("area"))],
  [
    "visitor",
    "a new visitor would add more",
    withHost(chain("area").replace("return -1", "throw new Error()")),
  ],
  [
    "match",
    "a new tag would add more",
    withHost(chain("area").replace("return -1", "throw new Error()")),
  ],
])("--to %s makes a rewrite that is not recommended: %s", async (target, reason, files) => {
  enterProject(files);
  const forced = await polymorph(
    "refactor",
    `${Object.keys(files)[1]}:4`,
    "--to",
    target,
    "--write",
  );
  expect(forced.stderr).toMatch(new RegExp(`Not recommended: .*${reason}`));
  expect(buildErrors()).toEqual([]);
});

it.each([[[]], [["--to", "visitor"]]])(
  "--all %j leaves a branch that no value reaches",
  async (flags) => {
    enterProject(
      withHost(
        chain("area").replace("  return -1", "  if (shape instanceof Line) return 7;\n  return -1"),
      ),
    );
    expect(await polymorph("refactor", "--all", ...flags)).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("[unreachable-branch]"),
    });
  },
);

it("runs the project's Prettier on the files that passed it, and on no others", async () => {
  const narrow = `${importShapes().replace(/\{ (.*) \}/, (_, names: string) => `{\n  ${names.replaceAll(", ", ",\n  ")},\n}`)}export function area(
  shape: Shape,
): number {
  if (shape instanceof Circle)
    return shape.radius;
  if (shape instanceof Square)
    return shape.side;
  return -1;
}
`;
  const untidy = `${SHAPES}const  spaced = 1;\n`;
  enterProject({
    "src/shapes.ts": untidy,
    "src/area.ts": narrow,
    ".prettierrc": '{"printWidth":38}',
  });
  link(
    fileURLToPath(new URL("../../node_modules/prettier", import.meta.url)),
    "node_modules/prettier",
  );
  await polymorph("refactor", "src/area.ts:11", "--to", "visitor", "--write");
  expect(read("src/area.ts")).toContain("visitCircle: (circle) =>\n      circle.radius,");
  expect(read("src/shapes.ts")).toContain("const  spaced");
  expect(buildErrors()).toEqual([]);
});
