import { describe, expect, test } from "vitest";
import type ts from "typescript";
import { CHECKS, projectOf } from "../../src/service/diagnose.js";
import { runChecks } from "../../src/core/run.js";
import { ALL_TARGETS, TARGETS } from "../../src/refactorings/targets.js";
import { compileErrors, createProgram, type Files, ROOT } from "../support/project.js";
import { attempt, rewrite } from "../support/rewrite.js";
import { describeProgram, describeVerdict, sampleAt, seedsFrom } from "./cases.js";
import { Compiler, PROFILES } from "./compiler.js";
import { Experiment } from "./experiment.js";

/** The rules of `recommended` that report something, once for each finding. */
function findingsIn(program: ts.Program) {
  return program
    .getSourceFiles()
    .filter(({ fileName, isDeclarationFile }) => fileName.startsWith(ROOT) && !isDeclarationFile)
    .flatMap((file) => runChecks(CHECKS, "recommended", file, projectOf(program)).diagnostics)
    .map(({ check }) => check.name);
}

/** The two rules that name a class with no branch, one before a rewrite and either after it. */
const isGap = (rule: string) => rule === "exhaustive-dispatch" || rule === "no-missing-override";

test.each(ALL_TARGETS)(
  "after %s, on generated programs, `recommended` has nothing new to say",
  async (target) => {
    let count = 0;
    for (const seed of seedsFrom(1, 60)) {
      const sample = sampleAt(seed, "0", target);
      const experiment = new Experiment(sample);
      const verdict = await experiment.attempt(target);
      if (verdict.status !== "rewritten") continue;
      count++;
      const before = findingsIn(experiment.program);
      const after = findingsIn(
        new Compiler(PROFILES[sample.spec.compiler]).programOf(verdict.rewritten),
      );
      const added = after.filter(
        (rule) => !(isGap(rule) ? before.some(isGap) : before.includes(rule)),
      );
      const listing = `Seed ${seed}\n${describeProgram(sample)}\n${describeVerdict(sample, target, verdict)}`;
      expect.soft(added, listing).toEqual([]);
    }
    expect(count).toBeGreaterThan(15);
  },
);

const ROOTS = {
  "an abstract class": { root: "abstract class Tool { worn = false; }", heir: "extends Tool {" },
  "a class that nothing constructs": {
    root: "class Tool { worn = false; }",
    heir: "extends Tool {",
  },
  "an interface": {
    root: "interface Tool { worn: boolean; }",
    heir: "implements Tool { worn = false;",
  },
};
const CHAIN = `if (tool instanceof Saw) console.log(tool.teeth); // here
  else if (tool instanceof Axe) console.log(tool.heft);
  else if (tool instanceof Awl) console.log(tool.point);`;
const SWITCH = `switch (tool.sort) { // here
    case "Saw": console.log((tool as Saw).teeth); break;
    case "Axe": console.log((tool as Axe).heft); break;
    case "Awl": console.log((tool as Awl).point); break;`;
const DISPATCHES = {
  "a chain that throws": `${CHAIN}\n  else throw new Error("unknown tool");`,
  "a chain with no fallback": CHAIN,
  "a switch that throws": `${SWITCH}\n    default: throw new Error("unknown tool");\n  }`,
  "a switch with no fallback": `${SWITCH}\n  }`,
};

describe.each(Object.entries(ROOTS))("below %s", (_, { root, heir }) => {
  describe.each(Object.entries(DISPATCHES))("%s", (_, dispatch) => {
    const isTagged = dispatch.startsWith("switch");
    const tag = root.startsWith("abstract")
      ? "abstract readonly sort: string;"
      : root.startsWith("class")
        ? 'readonly sort: string = "";'
        : "readonly sort: string;";
    const subclass = (name: string, field: string) =>
      `export class ${name} ${heir} ${field} = 1; ${isTagged ? `${root.startsWith("class") ? "override " : ""}readonly sort = "${name}";` : ""} }`;
    const source = `export ${isTagged ? root.replace("}", `${tag} }`) : root}
${subclass("Saw", "teeth")}
${subclass("Axe", "heft")}
${subclass("Awl", "point")}
export function use(tool: Tool): void {
  ${dispatch}
}
const tools: Tool[] = [new Saw(), new Axe(), new Awl()];
for (const tool of tools) use(tool);
`;
    const withNewClass = (files: Files) => ({
      ...files,
      "later.ts": `import { ${heir.startsWith("impl") ? "type " : ""}Tool } from "./main.js";\n${subclass("File", "grit")}`,
    });

    test.each(TARGETS)("the closed %s makes a new class a compile error", (target) => {
      const after = rewrite(source, target, { verified: true });
      expect(findingsIn(createProgram(after))).toEqual([]);
      const later = withNewClass(after);
      // A root that gives its tag a value cannot require one of the union's.
      if (target === "match" && isTagged && root.startsWith("class"))
        expect(findingsIn(createProgram(later))).toEqual(["exhaustive-dispatch"]);
      else expect(compileErrors(later).join("\n")).toMatch(/^later\.ts/);
    });

    // Whoever implements an interface must supply a new member of it, in either form.
    const targets = root.startsWith("interface") ? (["match"] as const) : TARGETS;
    test.each(targets)("the open %s lets a new class compile, and reports it", (target) => {
      const after = rewrite(source, target, { verified: true, form: "open" });
      expect(findingsIn(createProgram(after))).toEqual([]);
      const later = withNewClass(after);
      expect(compileErrors(later)).toEqual([]);
      expect(findingsIn(createProgram(later)).filter(isGap)).toHaveLength(1);
    });

    test.each(TARGETS)("%s keeps a gap in sight", (target) => {
      const { after } = attempt(`${source}${subclass("File", "grit")}`, target, { verified: true });
      expect(findingsIn(createProgram(after)).filter(isGap)).toHaveLength(1);
    });
  });
});
