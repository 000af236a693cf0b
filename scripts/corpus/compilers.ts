// Runs `check` on the corpus with both compilers, and prints each result in which they differ.
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { lintResultOf } from "../../src/cli/check/results.js";
import { commandContextOf, isChecked } from "../../src/service/diagnose.js";
import { openWorkspace } from "../../src/workspace/open.js";
import { displayPath } from "../../src/workspace/paths.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { CORPUS } from "./corpus.js";
import { packageOption, selectPackages } from "./options.js";
import { sharedProject } from "./project.js";

const NATIVE = fileURLToPath(new URL("../../node_modules/@typescript/native", import.meta.url));

/** Each finding of both presets by its place, with its message, fix and suggestions. */
type Findings = Map<string, string>;

function findingsWith(compiler: string, options: object = {}): Findings {
  process.env.POLYMORPH_COMPILER = compiler;
  const { workspace: opened, files } = openWorkspace([], undefined);
  for (const { commandLine } of opened.layout.projects) Object.assign(commandLine.options, options);
  const workspace = Object.keys(options).length > 0 ? new Workspace(opened.layout) : opened;
  const findings: Findings = new Map();
  for (const preset of ["recommended", "strict"] as const) {
    for (const file of files.filter((each) => isChecked(workspace, each))) {
      for (const found of lintResultOf(workspace, file, preset, commandContextOf(undefined))
        .messages) {
        const { line, column, ruleId, message, fix, suggestions } = found;
        const place = `${preset} ${displayPath(file.fileName)}:${line}:${column} ${String(ruleId)}`;
        findings.set(
          place,
          (findings.get(place) ?? "") + JSON.stringify([message, fix, suggestions]),
        );
      }
    }
  }
  workspace.release();
  return findings;
}

function differing(first: Findings, second: Findings): string[] {
  const places = new Set([...first.keys(), ...second.keys()]);
  return [...places].filter((place) => first.get(place) !== second.get(place));
}

/** The part of a text around where it first departs from another. */
function excerpt(text = "nothing", other = ""): string {
  const start = text.split("").findIndex((character, index) => character !== other[index]);
  return text.slice(Math.max(start - 80, 0), start + 200);
}

const options = new Command("npm run corpus:compilers --")
  .description("Compares the findings of TypeScript 6.0 and 7 on published packages.")
  .addOption(packageOption())
  .parse()
  .opts<{ package?: string[] }>();

const total = { findings: 0, reordered: 0, different: 0 };
for (const corpusPackage of selectPackages(options.package, CORPUS)) {
  process.chdir(sharedProject(corpusPackage));
  const [classic, native] = [findingsWith("classic"), findingsWith(NATIVE)];
  const suspects = differing(classic, native);
  // This option makes 6.0 put the members of a union in the order of 7.
  const ordered =
    suspects.length > 0 ? findingsWith("classic", { stableTypeOrdering: true }) : classic;
  const different = suspects.filter((place) => ordered.get(place) !== native.get(place));
  const isInBoth = (place: string): boolean => classic.has(place) && native.has(place);
  const reordered = suspects.length - different.length;
  console.log(
    `${corpusPackage.name}: ${classic.size} findings, ${reordered} differ by union order, ${different.length} otherwise`,
  );
  for (const place of suspects.filter((each) => different.includes(each) || !isInBoth(each))) {
    const [six, seven] = [classic.get(place), native.get(place)];
    const cause = different.includes(place) ? "" : " (by union order)";
    console.log(
      `  ${place}${cause}\n    6.0: ${excerpt(six, seven)}\n    7:   ${excerpt(seven, six)}`,
    );
  }
  total.findings += classic.size;
  total.reordered += reordered;
  total.different += different.length;
}
console.log(
  `all: ${total.findings} findings, ${total.reordered} differ by union order, ${total.different} otherwise`,
);
process.exitCode = total.different > 0 ? 1 : 0;
