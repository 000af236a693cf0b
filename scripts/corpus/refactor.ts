import { Command, Option } from "commander";
import { type Target, TARGETS } from "../../src/refactorings/targets.js";
import { type CompileError, compileErrors, newErrors } from "./compile-errors.js";
import { packageOption, selectPackages } from "./options.js";
import type { CorpusPackage } from "./packages.js";
import { layOut, sharedProject, withScratchFolder } from "./project.js";
import { refactorAll, type Tally } from "./refactor-all.js";
import { formatTable } from "./table.js";

interface Result extends Tally {
  readonly name: string;
  readonly target: Target;
  readonly errors: readonly CompileError[];
}

const options = new Command("npm run corpus:refactor --")
  .description("Rewrites every reported dispatch in a copy of each package, and compiles the copy.")
  .addOption(packageOption())
  .addOption(new Option("-t, --to <targets...>", "only these targets").choices(TARGETS))
  .option("-m, --messages", "print what the command says of each dispatch")
  .parse()
  .opts<{ package?: string[]; to?: Target[]; messages?: true }>();

const targets = options.to ?? TARGETS;

function refactorPackage(corpusPackage: CorpusPackage): Result[] {
  const { name } = corpusPackage;
  let before: CompileError[] | undefined;
  return targets.map((target) =>
    withScratchFolder((folder) => {
      console.error(`${name}: ${target}`);
      layOut(corpusPackage, folder);
      const tally = refactorAll(folder, target);
      if (options.messages) console.log(tally.log);
      if (tally.rewritten === 0) return { name, target, ...tally, errors: [] };
      before ??= compileErrors(sharedProject(corpusPackage));
      return { name, target, ...tally, errors: newErrors(before, compileErrors(folder)) };
    }),
  );
}

function row(name: string, target: Target, results: readonly Result[]): string[] {
  const refusals = results.flatMap((result) => result.refusals);
  return [
    name,
    target,
    String(results.reduce((sum, { rewritten }) => sum + rewritten, 0)),
    String(refusals.length),
    String(results.flatMap(({ errors }) => errors).length),
    commonest(refusals),
  ];
}

function commonest(codes: readonly string[]): string {
  return [...new Set(codes)]
    .map((code) => ({ code, count: codes.filter((other) => other === code).length }))
    .sort((a, b) => b.count - a.count)
    .slice(0, 3)
    .map(({ code, count }) => `${code} ${count}`)
    .join(", ");
}

const results = selectPackages(options.package).flatMap(refactorPackage);
console.log(
  formatTable([
    ["package", "target", "rewritten", "refused", "new errors", "commonest refusals"],
    ...results.map((result) => row(result.name, result.target, [result])),
    ...targets.map((target) =>
      row(
        "all",
        target,
        results.filter((result) => result.target === target),
      ),
    ),
  ]),
);

for (const { name, target, errors, refusals } of results) {
  const faults = errors.map(({ file, line, text }) => `${file}:${line}: ${text}`);
  if (refusals.includes("internal")) faults.push("an internal error; see --messages");
  for (const fault of faults) console.error(`${name} --to ${target}: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
