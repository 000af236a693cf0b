import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { run } from "../support/project.js";
import { chain, GEOMETRY, importShapes, MAIN, MONOREPO, SHAPES } from "./fixtures.js";
import {
  buildErrors,
  enterFolder,
  enterProject,
  polymorph,
  read,
  runCommand,
  snapshot,
} from "./support.js";

const THREE_CHAINS = {
  ...GEOMETRY,
  "src/area.ts": `${importShapes()}${chain("area")}\n${chain("size")}`,
  "src/more/weight.ts": importShapes("../shapes.js") + chain("weight"),
  "src/main.ts": MAIN,
};

const GENERATOR = `export function* sizes(shape: Shape) {
  if (shape instanceof Circle) yield shape.radius;
  else if (shape instanceof Square) yield shape.side;
  else if (shape instanceof Line) yield shape.length;
}
`;

function refactorAll(...args: string[]) {
  return polymorph("refactor", "--all", ...args);
}

it.each(["method", "visitor", "match"])(
  "rewrites several chains on one hierarchy to %s, and a second run changes nothing",
  async (target) => {
    enterProject(THREE_CHAINS);
    const { status, stderr } = await refactorAll("--to", target, "--write");
    expect(stderr.match(/^\S+ rewritten \(\w+\)/gm)).toEqual(
      ["src/area.ts:4", "src/area.ts:11", "src/more/weight.ts:4"].map(
        (place) => `${place}: rewritten (${target})`,
      ),
    );
    expect(status).toBe(0);
    expect(run(snapshot("src"))).toEqual(["12 9 0"]);

    const once = snapshot();
    expect(await refactorAll("--write")).toEqual({
      status: 0,
      stdout: "",
      stderr: "0 rewritten, 0 refused. No file changed.\n",
    });
    expect(snapshot()).toEqual(once);
  },
);

it("prints one diff for all rewrites, and writes nothing without --write", async () => {
  enterProject(THREE_CHAINS);
  const before = snapshot();
  const { stdout } = await refactorAll();
  expect(snapshot()).toEqual(before);
  execFileSync("git", ["apply"], { input: stdout });
  expect(Object.values(snapshot()).join()).not.toContain("instanceof");
  expect(run(snapshot("src"))).toEqual(["12 9 0"]);
});

it("keeps to the dispatches under the paths", async () => {
  enterProject(THREE_CHAINS);
  expect((await refactorAll("src/more", "--write")).stderr).toContain("1 rewritten, 0 refused.");
  expect(read("src/area.ts")).toBe(THREE_CHAINS["src/area.ts"]);
});

it("rewrites a dispatch inside the branch of another", async () => {
  const inner = chain("inner").replace("export ", "");
  const area = chain("area").replace(
    "return shape.side ** 2;",
    `{\n${inner}return inner(shape);\n}`,
  );
  enterProject({ ...GEOMETRY, "src/area.ts": importShapes() + area, "src/main.ts": MAIN });
  const { stderr } = await refactorAll("--to", "visitor", "--write");
  expect(stderr).toContain("2 rewritten, 0 refused.");
  expect(run(snapshot("src"))).toEqual(["12 9 0"]);
});

it("leaves a dispatch whose rule is disabled", async () => {
  const comment = "// eslint-disable-next-line polymorph/no-instanceof-chain\n";
  enterProject({
    ...GEOMETRY,
    "src/area.ts": GEOMETRY["src/area.ts"].replace("  if", `${comment}  if`),
  });
  expect((await refactorAll()).stderr).toBe("0 rewritten, 0 refused. No file changed.\n");
});

it("writes the rest when one is refused, and gives its line as it is on disk", async () => {
  enterProject({ ...GEOMETRY, "src/area.ts": `${GEOMETRY["src/area.ts"]}\n${GENERATOR}` });
  expect((await refactorAll("--to", "visitor")).stderr).toContain("src/area.ts:11: refused");

  const { status, stderr } = await refactorAll("--to", "visitor", "--write");
  const line =
    read("src/area.ts")
      .split("\n")
      .findIndex((text) => text.includes("yield")) + 1;
  expect(stderr).toMatch(new RegExp(`^src/area.ts:${line}: refused \\(visitor\\): .*yield`, "m"));
  expect(stderr).toContain("1 rewritten, 1 refused. Changed 2 files.");
  expect(status).toBe(1);
});

it("falls back on a target that works", async () => {
  enterProject({ ...GEOMETRY, "src/area.ts": importShapes() + GENERATOR });
  expect((await refactorAll()).stderr).toContain("1 rewritten, 0 refused.");
});

it("covers the packages of a solution", async () => {
  enterFolder({ ...MONOREPO, "extra/src/size.ts": importShapes("@geo/core") + chain("size") });
  expect((await refactorAll("--write")).stderr).toContain("2 rewritten, 0 refused.");
  expect(buildErrors()).toEqual([]);
});

it("shows progress on a terminal only, and clears it", async () => {
  enterProject(THREE_CHAINS);
  const piped = await refactorAll();
  const { stderr } = await runCommand(["refactor", "--all"], true);
  expect(piped.stderr).not.toContain("\r");
  expect(stderr).toContain("[3/3] 2 rewritten, at src/more/weight.ts");
  expect(stderr.split("\r\u001B[K").at(-1)).toBe(piped.stderr);
});

it("takes 50 dispatches of a file, and says how many are left", async () => {
  const chains = Array.from({ length: 52 }, (_, index) => chain(`area${index}`));
  // `arguments` makes each rewrite a quick refusal.
  enterProject({
    "src/area.ts": SHAPES + chains.join("").replaceAll("return -1", "return arguments.length"),
  });
  const { status, stderr } = await polymorph("refactor", "--all", "--to", "method");
  expect(status).toBe(1);
  expect(stderr).toContain(
    "a run takes 50 dispatches of a file, and this one has 2 more [too-many]",
  );
});
