import fs from "node:fs";
import path from "node:path";
import { largeReference } from "./generate.js";
import { formatRatios, median } from "./rounds.js";
import { createTimedLint, plugin, type Timing } from "./timed-lint.js";
import { writeProject } from "./write-project.js";

const SIZES = [800, 8000];
const WARM_UP_EDITS = 2;
const EDITS_A_ROUND = 5;

/** With the service the parser reads a reference from its sources. With `project` it reads the build, and we read the sources. */
const PARSERS = { projectService: { projectService: true }, project: { project: "tsconfig.json" } };

/** What the rules cost at each keystroke in an application, as the project that it references grows. */
export async function measureReferences(rounds: number): Promise<string[][]> {
  const rows = [
    ["parser option", "referenced files", "typed parse", "recommended", "large / small"],
  ];
  for (const [option, parserOptions] of Object.entries(PARSERS)) {
    const sides = SIZES.map((size) => {
      const folder = path.join(writeProject(largeReference(size)), "app");
      const file = path.join(folder, "src/main.ts");
      const lint = createTimedLint(folder, parserOptions, plugin.configs.recommended);
      return { size, file, lint, text: fs.readFileSync(file, "utf8"), timings: [] as Timing[] };
    });
    for (let edit = 0; edit < WARM_UP_EDITS + rounds * EDITS_A_ROUND; edit++) {
      for (const { size, file, lint, text, timings } of sides) {
        const timing = await lint(file, `${text}\nconst edited = ${edit};\n`);
        if (timing.findings === 0) throw new Error(`The chain over ${size} files was not found.`);
        if (edit >= WARM_UP_EDITS) timings.push(timing);
      }
    }
    const small = median(sides[0]?.timings.map(({ rulesMs }) => rulesMs) ?? []);
    for (const { size, timings } of sides) {
      rows.push([
        option,
        String(size),
        `${median(timings.map(({ parseMs }) => parseMs)).toFixed(0)} ms`,
        `${median(timings.map(({ rulesMs }) => rulesMs)).toFixed(1)} ms`,
        size === SIZES[0] ? "" : formatRatios(timings.map(({ rulesMs }) => rulesMs / small)),
      ]);
    }
  }
  return rows;
}
